"""The service for bank rules, and the test of whether a rule fits a bank line."""

import re
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Role
from accounting.services.posting import LineInput
from accounting.services.posting.references import References
from accounting.services.records import RecordService, Values
from banking.models import BankLine, ReconciliationRule
from banking.services.suggestions.words import words_of

_WORDS_OF_A_PROPOSAL = 4


class RuleService(RecordService[ReconciliationRule]):
    model = ReconciliationRule

    def check(
        self, actor: Actor, record: ReconciliationRule, before: ReconciliationRule | None, values: Values
    ) -> Iterator[Problem]:
        if record.auto_post or (before and before.auto_post):
            actor.require(Role.ACCOUNTANT)  # Otherwise a bookkeeper could decide what gets posted.
        bounds = {
            name: bound
            for name in ("amount_min", "amount_max")
            if (bound := getattr(record, name)) is not None
        }
        if not (bounds or words_of(record.description_pattern)):
            yield Problem("description_pattern", _("Give at least one word, or a range of amounts."))
        for name, bound in bounds.items():
            if bound < money.ZERO:
                yield Problem(name, _("Give the amount without a sign, and choose the direction."))
        if len(bounds) == 2 and bounds["amount_min"] > bounds["amount_max"]:
            yield Problem("amount_max", _("This is less than the smallest amount."))
        if record.is_active:
            line = LineInput(
                record.account_id, partner_id=record.partner_id, cost_center_id=record.cost_center_id
            )
            yield from References(actor.company, [line]).problems(line)
        if record.bank_account and record.bank_account.account_id == record.account_id:
            message = _("This is the bank's own account. Choose where the money came from or went to.")
            yield Problem("account_id", message)

    def check_delete(self, actor: Actor, record: ReconciliationRule) -> Iterable[Problem]:
        if record.auto_post and not actor.can(Role.ACCOUNTANT):
            yield Problem("id", _("Only an accountant or an owner can delete a rule that posts by itself."))


class Pattern:
    """A rule's words, ready to be looked for. It uses no regular expression, so no pattern can be slow."""

    def __init__(self, text: str) -> None:
        parts = f" {text} ".split("*")
        self._parts = [
            f"{' ' * _is_gap(part[0])}{' '.join(words)}{' ' * _is_gap(part[-1])}"
            for part in parts
            if (words := words_of(part))
        ]

    def __len__(self) -> int:
        return sum(len(part.strip()) for part in self._parts)

    def is_in(self, words: Iterable[str]) -> bool:
        text, at = f" {' '.join(words)} ", 0
        for part in self._parts:
            if (found := text.find(part, at)) < 0:
                return False
            at = found + len(part.rstrip())
        return True


def _is_gap(character: str) -> bool:
    return not character.isalnum()


def admits(rule: ReconciliationRule, line: BankLine) -> bool:
    """Whether the line has the rule's bank account, direction and amount. Its words are not looked at."""
    return (
        rule.bank_account_id in (None, line.bank_account_id)
        and rule.account_id != line.bank_account.account_id
        and rule.direction in ("", line.direction)
        and (rule.amount_min is None or rule.amount_min <= abs(line.value))
        and (rule.amount_max is None or abs(line.value) <= rule.amount_max)
    )


def proposed_pattern(text: str) -> str:
    """A pattern that fits this text: its first words, with * in place of numbers, which change from line to line."""
    kept: list[str] = []
    for word in text.replace("*", " ").split():
        if len(kept) - kept.count("*") == _WORDS_OF_A_PROPOSAL:
            break
        if not re.search(r"\d", word):
            kept.append(word)
        elif kept[-1:] != ["*"]:
            kept.append("*")
    return " ".join(kept).strip("* ") or text


rules = RuleService()
