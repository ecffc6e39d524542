"""Keeps the base amounts that a draft was given, such as a payment's, when its lines are sent again.

Forms and programs send a line's amount and rate, but never its base amount.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from accounting.models import Company
from accounting.services.posting.inputs import EntryInput, LineInput
from accounting.services.posting.references import References
from accounting.services.posting.validation import checked_lines


class Figures(NamedTuple):
    """What a line's base amount is computed from."""

    debit: Decimal
    credit: Decimal
    currency: str
    exchange_rate: Decimal | None

    @classmethod
    def of(cls, line: LineInput) -> Figures:
        return cls(line.debit, line.credit, line.currency.upper(), line.exchange_rate)


def given_base_amounts(company: Company, stored: EntryInput) -> dict[Figures, list[Decimal]]:
    """The stored base amounts that converting the lines again would not give.

    Lines with the same figures have one list, in the order of the lines.
    """
    bare = [line._replace(base_amount=None) if line.debit or line.credit else line for line in stored.lines]
    computed, _problems = checked_lines(bare, References(company), stored.date, follows_history=True)
    if len(computed) != len(stored.lines):
        computed = bare
    given = {
        Figures.of(line)
        for line, again in zip(stored.lines, computed, strict=True)
        if line.base_amount != again.base_amount or not (line.debit or line.credit)
    }
    amounts = defaultdict(list)
    for line in stored.lines:
        if line.base_amount is not None and Figures.of(line) in given:
            amounts[Figures.of(line)].append(line.base_amount)
    return dict(amounts)


def with_given_base_amounts(
    company: Company, lines: Sequence[LineInput], stored: EntryInput
) -> Iterator[LineInput]:
    """A line that keeps its amount, currency and rate keeps the base amount that it was given."""
    given = given_base_amounts(company, stored)
    for line in lines:
        amounts = given.get(Figures.of(line)) if line.base_amount is None else None
        yield line._replace(base_amount=amounts.pop(0)) if amounts else line
