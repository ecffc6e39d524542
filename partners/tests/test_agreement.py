"""On seeded books, every report agrees with every other and with a plain model, on every date."""

from collections import Counter, defaultdict
from datetime import date, timedelta
from decimal import Decimal
from random import Random

import pytest

from accounting.errors import Refusal
from accounting.models import JournalLine
from accounting.reports.totals import Dates
from accounting.services import journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE
from partners.reports.aging import Bucket, aging, open_items
from partners.reports.balances import balances, statement
from partners.services import netting
from partners.sides import Side
from partners.tests import model
from partners.tests.dealing import add_control_account

FIRST, DAYS, STEPS = date(2025, 12, 5), 40, 130
CONTROLS = {Side.RECEIVABLE: [RECEIVABLE, "1398"], Side.PAYABLE: [PAYABLE, "2198"]}
SIGNS = {Side.RECEIVABLE: 1, Side.PAYABLE: -1}
REFERENCES = ["", "", "A", "a", "B", "C", "فاتورة"]
DOLLARS = {"currency": "USD", "exchange_rate": Decimal("0.30715")}


class SeededBook:
    """Entries in no order of date, over a year end."""

    def __init__(self, books, seed):
        self.books, self.random, self.reversible, self.seen = books, Random(seed), [], Counter()
        add_control_account(books, "1398", "receivable")
        add_control_account(books, "2198", "payable")
        self.terms = {books.partner(f"P{days}", payment_terms_days=days).pk: days for days in (0, 7, 30)}
        for _ in range(STEPS):
            self.random.choices([self._post, self._reverse, self._net], [12, 1, 3])[0]()

    def _day(self):
        return FIRST + timedelta(self.random.randrange(DAYS))

    def _post(self):
        random, when = self.random, self._day()
        money = DOLLARS if random.random() < 0.2 else {}
        lines = [self._line(when, money) for _ in range(random.choice([1, 1, 1, 2, 4]))]
        if excess := sum(line.debit - line.credit for line in lines):
            # A partner on any other account is no debt.
            bank = self.books.cr if excess > 0 else self.books.dr
            lines.append(bank(BANK, abs(excess), partner_id=lines[0].partner_id, **money))
        entry = self.books.draft(
            when,
            *lines,
            reference=random.choice(REFERENCES),
            entry_type="opening" if random.random() < 0.1 else "standard",
            reverse_on=when + timedelta(random.randint(1, 9)) if random.random() < 0.05 else None,
            post=random.random() < 0.9,
        )
        if entry.status == "posted" and not entry.reverse_on:
            self.reversible.append(entry)

    def _line(self, when, money):
        random = self.random
        side, is_debt = random.choice(list(Side)), random.random() < 0.62
        return (self.books.dr if is_debt == (side == Side.RECEIVABLE) else self.books.cr)(
            random.choice(CONTROLS[side]),
            random.choice([100, Decimal(random.randint(1, 30_000)) / 100]),
            partner_id=random.choice(list(self.terms)),
            due_date=random.choice([None, when + timedelta(random.randint(-100, 30))]),
            settles=random.choice(REFERENCES) if not is_debt or random.random() < 0.2 else "",
            **money,
        )

    def _reverse(self):
        if self.reversible:
            entry = self.reversible.pop(self.random.randrange(len(self.reversible)))
            journal.reverse(self.books.owner, entry.pk, max(entry.date, self._day()))

    def _net(self):
        partner, when, lines = self.random.choice(list(self.terms)), self._day(), self.lines()
        limit = model.nettable(*(lines[side, partner] for side in Side), when)
        assert netting.position(self.books.company, partner, when).nettable == limit
        with pytest.raises(Refusal):
            netting.net(self.books.owner, partner, limit + Decimal("0.001"), when)
        if limit:
            amount = self.random.choice([limit, min(limit, Decimal(25))])
            self.reversible.append(netting.net(self.books.owner, partner, amount, when))
            after = self.lines()
            assert model.nettable(*(after[side, partner] for side in Side), when) == limit - amount
            self.seen["netting"] += 1

    def lines(self):
        """The posted lines for the model, by side and partner."""
        found = defaultdict(list)
        posted = JournalLine.objects.of(self.books.company).filter(journal_entry__status="posted")
        for side, codes in CONTROLS.items():
            rows = posted.filter(account__code__in=codes).select_related("journal_entry")
            for line in rows.order_by("journal_entry_id", "line_number"):
                entry, amount = line.journal_entry, SIGNS[side] * (line.base_debit - line.base_credit)
                due = line.due_date or entry.date + timedelta(self.terms[line.partner_id])
                facts = entry.pk, entry.reversal_of_id, entry.date, due, entry.reference, line.settles
                found[side, line.partner_id].append(model.Line(*facts, amount, left=amount))
        return found

    def check_balances(self, side, on, owed):
        company, start = self.books.company, min(on, self._day())
        by_partner, by_account = Counter(), Counter()
        for row in balances(company, side, on):
            by_partner[row.partner.id] += row.balance
            by_account[row.account.code] += row.balance
        trial = {row.account.code: row.columns for row in self.books.trial_balance(start, on).rows}
        for code in CONTROLS[side]:
            debit, credit = trial[code][-2:] if code in trial else (0, 0)
            assert by_account[code] == SIGNS[side] * (debit - credit)
        for partner, balance in owed.items():
            ledger = statement(company, side, partner, Dates(start, on))
            running = [ledger.opening_balance, *(line.running_balance for line in ledger)]
            assert by_partner[partner] == ledger.closing_balance == running[-1] == balance

    def check_aging(self, side, on, owed, expected):
        report, items = aging(self.books.company, side, on), open_items(self.books.company, side, on)
        assert {row.partner.id: row.balance for row in report.rows} == {
            pk: due for pk, due in owed.items() if due
        }
        assert report.balance == sum(report.amounts.values()) == sum(owed.values())
        for row in report.rows:
            assert row.amounts == {
                name: sum(left for *_, bucket, _amount, left in expected[row.partner.id] if bucket == name)
                for name in Bucket.values
            }
        for partner, listed in expected.items():
            assert Counter(listed) == Counter(
                (item.journal_entry_id, item.due_date, item.bucket, item.amount, item.open_amount)
                for item in items
                if item.partner.id == partner
            )
        self.seen.update(item.bucket for item in items)


@pytest.mark.parametrize("seed", range(2))
def test_aging_balances_statements_and_trial_balance_agree_on_every_date(books, seed):
    book = SeededBook(books, seed)
    lines = book.lines()
    for on in (FIRST + timedelta(days) for days in (*range(-1, DAYS + 9), 80, 200)):
        for side in Side:
            owed = {partner: model.balance(lines[side, partner], on) for partner in book.terms}
            book.check_balances(side, on, owed)
            book.check_aging(side, on, owed, {pk: model.open_items(lines[side, pk], on) for pk in book.terms})

    assert set(book.seen) == {"netting", *Bucket.values}
    assert any(line.reverses for each in lines.values() for line in each)
