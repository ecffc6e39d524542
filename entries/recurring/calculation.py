"""Works out the lines of one entry from a template's: formulas, scaling, increases, rates and due dates."""

from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.dates import month_end
from accounting.errors import Problem, Refusal, refusal
from accounting.models import Nature
from accounting.money import ONE, ZERO
from accounting.services.posting import LineInput
from accounting.services.posting.validation import absorb_rounding
from entries.recurring import amounts, formulas
from entries.recurring.line_checks import order_of_work
from entries.recurring.lines import TemplateLine, currencies_of, has_formulas
from entries.recurring.projection import Projection

NEEDS_AMOUNT = _("A formula uses “amount”, so an amount is needed.")


class Occasion(NamedTuple):
    """What an entry's amounts depend on, besides its template and the books."""

    day: date
    amount: Decimal | None = None
    number: int = 1
    factor: Decimal = ONE  # what the increases so far multiply the amounts by
    schedule_id: int | None = None
    is_last: bool = False


def entry_lines(lines: Sequence[TemplateLine], occasion: Occasion, books: Projection) -> list[LineInput]:
    """Returns lines that balance in the base currency, or none if all are zero. It may raise a Refusal."""
    if has_formulas(lines):
        return _Formulas(lines, occasion, books).entry_lines()
    return converted(_sized(lines, occasion, books.company.currency), occasion.day, books)


def converted(lines: Sequence[TemplateLine], day: date, books: Projection) -> list[LineInput]:
    """Converts lines with amounts at the day's rates. A currency that balances also balances once converted."""
    made = [_converted(line, day, books) for line in lines if line.debit or line.credit]
    for currency in currencies_of(made, "") - {books.company.currency}:
        places = [at for at, line in enumerate(made) if line.currency == currency]
        own = [made[at] for at in places]
        if (excess := _net_base(own)) and absorb_rounding(own, excess):
            for at, line in zip(places, own, strict=True):
                made[at] = line
    return made


def rounded(value: Fraction, currency: str) -> Decimal:
    """Rounds half up, which for a negative value is away from zero."""
    if abs(value) >= int(limits.AMOUNT):
        raise refusal("amount", _("An amount must be below 1,000,000,000,000,000."))
    units = int(abs(value) * 10 ** money.PLACES[currency] + Fraction(1, 2))
    return money.from_minor(units if value > 0 else -units, currency)


def _raised(amount: Decimal, factor: Decimal, currency: str) -> Decimal:
    # Thousands of increases give a number too long to round, so it is first cut to what decides the result.
    product = min(money.EXACT.multiply(amount, factor), limits.AMOUNT)
    return rounded(Fraction(product if product > money.FINEST_RATE else ZERO), currency)


def _sized(lines: Sequence[TemplateLine], occasion: Occasion, base: str) -> Sequence[TemplateLine]:
    """Scales each currency's lines to their new total, so that they still balance."""
    if occasion.amount is None and occasion.factor == ONE:
        return lines
    sized: list[TemplateLine] = []
    for currency in dict.fromkeys(line.currency or base for line in lines):
        own = [line for line in lines if (line.currency or base) == currency]
        total = occasion.amount or sum((line.debit for line in own), ZERO)
        sized += amounts.scaled(own, _raised(total, occasion.factor, currency), currency)
    return sized


def _converted(line: TemplateLine, day: date, books: Projection) -> LineInput:
    base, amount = books.company.currency, line.debit or line.credit
    currency = line.currency or base
    rate = books.rate(currency, day)
    return LineInput(
        line.account_id,
        line.debit,
        line.credit,
        currency,
        rate,
        line.description,
        line.description_ar,
        line.cost_center_id,
        line.partner_id,
        due_date=None if line.due_days is None else day + timedelta(line.due_days),
        base_amount=amount if currency == base else money.convert(amount, rate, base),
    )


def _net_base(lines: Sequence[LineInput]) -> Decimal:
    return sum((line.base_debit - line.base_credit for line in lines), ZERO)


class _Formulas:
    def __init__(self, lines: Sequence[TemplateLine], occasion: Occasion, books: Projection) -> None:
        self.lines, self.occasion, self.books = lines, occasion, books
        self.currencies = [line.currency or books.company.currency for line in lines]
        self.finest = finest_currency(lines, books.company.currency)
        # Each line's amount, positive on the side that it is written on.
        self.results = [
            _raised(line.debit or line.credit, occasion.factor, currency)
            for line, currency in zip(lines, self.currencies, strict=True)
        ]

    def entry_lines(self) -> list[LineInput]:
        rest_at = 0
        for at in order_of_work(self.lines):
            if (formula := formulas.parse(self.lines[at].formula)).is_rest:
                rest_at = at
                continue
            try:
                self.results[at] = rounded(formula.value(partial(self._value_of, at)), self.currencies[at])
            except Refusal as refused:
                raise Refusal(*(problem.on_line(at) for problem in refused.problems)) from refused
        known = [
            line.with_balance(result if line.first_side == Nature.DEBIT else -result)
            for line, result in zip(self.lines, self.results, strict=True)
        ]
        return self._with_rest(known, rest_at)

    def _with_rest(self, known: list[TemplateLine], at: int) -> list[LineInput]:
        day, currency = self.occasion.day, self.currencies[at]
        gaps = dict.fromkeys(self.currencies, ZERO)
        for line, own in zip(known, self.currencies, strict=True):
            gaps[own] += line.credit - line.debit
        if not any(gap for own, gap in gaps.items() if own != currency):
            known[at] = known[at].with_balance(gaps[currency])
            return converted(known, day, self.books)
        # Other currencies are out of balance, so the rest is what they leave in the base currency.
        made = converted(known, day, self.books)
        if gap := -_net_base(made):
            amount = rounded(Fraction(gap) / Fraction(self.books.rate(currency, day)), currency)
            rest = _converted(known[at].with_balance(amount), day, self.books)
            place = sum(1 for line in known[:at] if line.debit or line.credit)
            made.insert(place, rest._replace(base_amount=abs(gap) if amount else gap))
        return made

    def _value_of(self, at: int, term: formulas.Term) -> Fraction:
        occasion, currency = self.occasion, self.currencies[at]
        if isinstance(term, formulas.Reading):
            return self.books.read(term, occasion.day, currency, occasion.schedule_id)
        if isinstance(term, formulas.LineResult):
            result, other = Fraction(self.results[term.at]), self.currencies[term.at]
            if other == currency or not result:
                return result
            rates = (Fraction(self.books.rate(each, occasion.day)) for each in (other, currency))
            return result * next(rates) / next(rates)
        if term == formulas.AMOUNT:
            if occasion.amount is None:
                raise Refusal(Problem("amount", NEEDS_AMOUNT))
            return Fraction(_raised(occasion.amount, occasion.factor, self.finest))
        if term == formulas.LAST:
            return Fraction(occasion.is_last)
        return Fraction(occasion.number if term == formulas.RUN_NUMBER else month_end(occasion.day).day)


def finest_currency(lines: Sequence[TemplateLine], base: str) -> str:
    """The lines' currency with the most decimals. An amount that they share may have as many."""
    return max(sorted(currencies_of(lines, base)), key=money.PLACES.__getitem__)
