"""Chooses each open bank line's suggestion. The number of queries does not depend on the number of lines."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.utils.translation import gettext

from accounting.language import isolated
from accounting.models import Company, CostCenter
from accounting.transactions import snapshot
from banking.models import BankAccount, BankLine, ReconciliationRule
from banking.services import rules
from banking.services.bank_accounts import bank_accounts_of
from banking.services.suggestions import history, posted
from banking.services.suggestions.clues import ClueFinder
from banking.services.suggestions.drafts import Drafts
from banking.services.suggestions.invoices import Invoices
from banking.services.suggestions.learning import Learner
from banking.services.suggestions.suggestion import Kind, Suggestion, worded
from banking.services.suggestions.transfers import Transfers
from entries.imports.outcome import excerpt
from partners.services.payment_input import postable_accounts

# A suggestion of this confidence or less does not stand in the way of a better one of a later kind.
_WEAK = 0.45


def suggestions_for(company: Company, lines: Iterable[BankLine]) -> dict[int, Suggestion]:
    """Suggestions by line id. A line that is matched, waits for its draft or is like nothing known has none.

    Read the lines with `matching.bank_lines_of`.
    """
    waiting = [line for line in lines if line.match_id is None and not line.waiting_draft]
    if not waiting:
        return {}
    with snapshot():
        finder = _Finder(company, waiting)
    return {line.pk: found for line in waiting if (found := finder.best(line))}


class _Finder:
    def __init__(self, company: Company, lines: Sequence[BankLine]) -> None:
        self._banks: dict[int, BankAccount] = bank_accounts_of(company).in_bulk()
        self._accounts = postable_accounts(company).in_bulk()
        self._cost_centers = set(
            CostCenter.objects.of(company).filter(is_active=True).values_list("pk", flat=True)
        )
        self._clues = ClueFinder(company)
        by_bank = defaultdict(list)
        for line in lines:
            by_bank[line.bank_account_id].append(line)
        self._matches: dict[int, Suggestion] = {}
        for pk, own in by_bank.items():
            self._matches |= posted.matches(self._banks[pk], own, self._clues)
        self._drafts = Drafts(company, self._banks.values())
        self._transfers = Transfers(company, self._banks, lines)
        self._invoices = Invoices(company, self._clues, self._accounts)
        active = ReconciliationRule.objects.of(company).filter(is_active=True).order_by("pk")
        usable = (rule for rule in active if self._can_take(rule.account_id, rule.partner_id))
        # Of several rules that fit a line, the one with the most letters in its pattern wins.
        self._rules = sorted(
            ((rules.Pattern(rule.description_pattern), rule) for rule in usable),
            key=lambda each: -len(each[0]),
        )
        self._learner = Learner(history.past_lines(company, self._accounts))

    def best(self, line: BankLine) -> Suggestion | None:
        found = self._best(line)
        self._clues.forget(line)
        if found and found.kind != Kind.MATCH and (number := self._drafts.like(line)):
            doubt = worded(
                gettext("But the draft {number} has this amount, and may be its entry."), number=number
            )
            confidence = min(found.confidence, _WEAK)
            return replace(found, confidence=confidence, reason=f"{found.reason} {doubt}", rule=None)
        return found

    def _best(self, line: BankLine) -> Suggestion | None:
        match = self._matches.get(line.pk)
        if match and match.confidence > _WEAK:
            return match
        payment = self._invoices.named(line, self._banks[line.bank_account_id])
        if match and not (payment and payment.is_confident):
            return match
        # Equal amounts in two banks may be chance, which an invoice that the text names is not.
        transfer = self._transfers.of(line)
        if transfer and not (payment and payment.is_confident):
            return transfer
        if payment and payment.confidence > _WEAK:
            return payment
        if ruled := self._by_rule(line):
            return ruled
        learned = self._learned(line)
        if (
            learned
            and learned.is_confident
            and not (payment and self._accounts[learned.account_id or 0].control)
        ):
            return learned
        return payment or self._invoices.by_amount(line) or learned

    def _can_take(self, account_id: int, partner_id: int | None) -> bool:
        return account_id in self._accounts and bool(partner_id or not self._accounts[account_id].control)

    def _by_rule(self, line: BankLine) -> Suggestion | None:
        words = self._clues.of(line).words
        for pattern, rule in self._rules:
            if pattern.is_in(words) and rules.admits(rule, line):
                reason = worded(gettext("The rule “{name}” fits."), name=rule.name)
                return self._entry(rule.account_id, rule.partner_id, rule.cost_center_id, 0.95, reason, rule)
        return None

    def _learned(self, line: BankLine) -> Suggestion | None:
        if (guess := self._learner.guess(line.date, line.value, line.text)) is None:
            return None
        past = guess.example
        account = self._accounts[past.account_id]
        if account.pk == line.bank_account.account_id or not self._can_take(account.pk, past.partner_id):
            return None
        # Texts that are alike may still be those of two customers.
        named = self._clues.of(line).partner_ids
        if past.partner_id and named and past.partner_id not in named:
            return None
        if account.currency not in ("", line.currency, line.bank_account.company.currency):
            return None
        message = gettext(
            "Similar past lines that went to this account: {count}. One was “{text}”, booked on {date}."
        )
        reason = worded(message, count=guess.count, text=excerpt(past.text), date=past.date)
        return self._entry(
            account.pk, past.partner_id, past.cost_center_id, round(guess.confidence, 3), reason
        )

    def _entry(
        self,
        account_id: int,
        partner_id: int | None,
        cost_center_id: int | None,
        confidence: float,
        reason: str,
        rule: ReconciliationRule | None = None,
    ) -> Suggestion:
        names = [self._accounts[account_id], *([self._clues.partner_name(partner_id)] if partner_id else [])]
        return Suggestion(
            Kind.TRANSFER if self._transfers.is_bank(account_id) else Kind.ENTRY,
            confidence,
            reason,
            " · ".join(map(isolated, names)),
            account_id=account_id,
            partner_id=partner_id,
            cost_center_id=cost_center_id if cost_center_id in self._cost_centers else None,
            rule=rule,
        )
