"""Seeded random walks: after every step the books equal an independent model."""

from collections import Counter, defaultdict
from fractions import Fraction
from math import floor
from typing import NamedTuple

import time_machine

from accounting.models import JournalEntry, JournalLine
from accounting.reports import integrity
from entries.models import FinancialEntry
from entries.tests.review_model import DEPENDANT, TODAY, UNITS
from entries.tests.review_walk import WEIGHTS, Walk

SEEDS, STEPS = range(8), 170


class Line(NamedTuple):
    month: int
    code: str
    party: str | None
    currency: str
    rate: Fraction
    units: int
    fils: int


def posted_lines(walk):
    """By journal entry; a reversal's lines are among those of what it reverses."""
    rows = JournalLine.objects.of(walk.books.company).filter(journal_entry__status="posted")
    found = defaultdict(list)
    for (
        pk,
        reverses,
        day,
        code,
        party,
        currency,
        rate,
        debit,
        credit,
        base_debit,
        base_credit,
    ) in rows.values_list(
        *(
            "journal_entry",
            "journal_entry__reversal_of",
            "date",
            "account__code",
            "partner__name",
            "currency",
        ),
        *("exchange_rate", "debit", "credit", "base_debit", "base_credit"),
    ):
        units, fils = int((debit - credit) * UNITS[currency]), int((base_debit - base_credit) * 1000)
        found[reverses or pk].append(Line(day.month, code, party, currency, Fraction(rate), units, fils))
    return found


def sums(pairs):
    found = Counter()
    for key, amount in pairs:
        found[key] += amount
    return {key: amount for key, amount in found.items() if amount}


def check(walk):
    model, company, by_journal = walk.model, walk.books.company, posted_lines(walk)
    ledger = sums((line[:4], line.units) for lines in by_journal.values() for line in lines)
    assert ledger == sums(model.ledger.items())

    rows = FinancialEntry.objects.of(company).values_list("pk", "status", "journal_entry")
    stored = {pk: rest for pk, *rest in rows}
    assert {pk: status for pk, (status, _) in stored.items()} == {
        each.pk: each.status for each in model.entries
    }
    live = JournalEntry.objects.of(company).filter(reversal_of=None).exclude(status="cancelled")
    assert {pk: status == "posted" for pk, status in live.values_list("pk", "status")} == {
        stored[each.pk][1]: bool(each.lines)
        for each in model.entries
        if each.lines or each.status == "UNDER_REVIEW"
    }

    lines = {each: by_journal[stored[each.pk][1]] for each in model.entries if each.lines}
    for entry, own in lines.items():
        assert len(own) == len(entry.lines) * (2 if entry.is_reversed else 1)
        assert {line.rate for line in own} == {entry.rate}
        if entry.is_reversed:
            assert sums(((line.code, line.party), line.fils) for line in own) == {}
        elif entry.relation not in DEPENDANT:
            check_base_amounts(model, entry, lines)


def check_base_amounts(model, entry, lines):
    def fils(units):
        return abs(units) * entry.rate * 1000 / UNITS[entry.currency]

    for code, units in ((entry.payment, entry.cents), (entry.tax_account, entry.tax)):
        booked = sum(abs(line.fils) for line in lines[entry] if line.code == code)
        assert booked == floor(fils(units) + Fraction(1, 2))

    ever = [each for each in model.following(entry, DEPENDANT, ["COMPLETED", "VOIDED"]) if each.lines]
    for line in (line for each in ever for line in lines[each]):
        assert abs(abs(line.fils) - fils(line.units)) <= len(ever) + 1

    if model.is_refunded(entry):  # a refund may have been given another category or payment account
        family = [entry, *model.following(entry, ["REFUND"], ["COMPLETED"])]
        roles = {each: {each.category: "category", each.payment: "payment"} for each in family}
        assert not sums(
            (roles[each].get(line.code, line.code), line.fils) for each in family for line in lines[each]
        )
    repaid = model.repaying(entry, ["COMPLETED"])
    if repaid == ever and sum(each.cents for each in repaid) == entry.cents:
        debt = [line for each in (entry, *repaid) for line in lines[each] if line.code == entry.payment]
        assert sum(line.units for line in debt) or not sum(line.fils for line in debt)


@time_machine.travel(TODAY)
def test_any_sequence_of_steps_leaves_the_books_as_the_model_has_them(new_books):
    outcomes, cases = Counter(), set()
    for seed in SEEDS:
        walk = Walk(new_books(), seed)
        for _ in range(STEPS):
            if walk.step():
                check(walk)
        assert integrity.check(walk.books.company).messages == []
        outcomes += walk.outcomes
        for entry in walk.model.entries:
            cases.add((entry.relation, entry.status, entry.is_reversed))
            in_parts = len(walk.model.following(entry, ["REFUND"], ["COMPLETED"])) > 1
            if in_parts and entry.tax and entry.currency != "KWD" and walk.model.is_refunded(entry):
                cases.add("foreign tax refunded in parts")

    # The walks are worth something only if they get this far.
    assert {name for name in WEIGHTS if not outcomes[name, "refused"]} <= {"create"}
    assert {name for name in WEIGHTS if not outcomes[name, "done"]} == {"edit_draft"}
    assert "foreign tax refunded in parts" in cases
    for relation in ("", "REFUND", "REIMBURSEMENT", "CORRECTION"):
        assert {
            (relation, "COMPLETED", False),
            (relation, "VOIDED", False),
            (relation, "VOIDED", True),
        } <= cases
