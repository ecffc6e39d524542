"""Validates and sets the amount, items and settlement rate of an income or expense."""

import datetime
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from djmoney.money import Money

from accounting import dates, limits, money
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.services.records import Values
from accounting.text import text_problem
from entries.limits import MAX_ITEMS
from entries.models import EntryItem, FinancialEntry


class Item(NamedTuple):
    item_type: str
    amount_cents: int
    description: str = ""


class Fx(NamedTuple):
    currency: str
    rate: Decimal
    date: datetime.date | None = None  # by default the date of the income or expense
    source: str = ""


def items_of(entry: FinancialEntry) -> list[Item]:
    return (
        [Item(item.item_type, item.amount_cents, item.description) for item in entry.items.all()]
        if entry.pk
        else []
    )


def fx_of(entry: FinancialEntry) -> Fx | None:
    if entry.fx_rate is None:
        return None
    return Fx(entry.fx_currency or "", entry.fx_rate, entry.fx_date, entry.fx_source)


def set_amounts(
    entry: FinancialEntry, before: FinancialEntry | None, values: Values, base_currency: str
) -> None:
    """Sets the amount and settlement from `currency`, `amount_cents` and `fx` in `values`.

    Any of the three that is not given keeps its earlier value.
    """
    currency = (values.get("currency") or (before.currency if before else base_currency)).upper()
    if problem := money.currency_problem("currency", currency):
        raise Refusal(problem)
    if before and currency != before.currency:
        if before.fx_rate is not None:
            raise refusal("currency", _("The currency cannot change once the entry has a settlement rate."))
        # The same number of minor units could be a very different amount in the new currency.
        if "amount_cents" not in values:
            raise refusal("amount_cents", _("Give the amount in the new currency."))
    cents = values.get("amount_cents", before and before.amount_cents)
    if cents is None:
        raise refusal("amount_cents", _("This field is required."))
    amount = money.from_minor(cents, currency)
    if problem := money.positive_amount_problem("amount_cents", amount, currency):
        raise Refusal(problem)
    entry.amount = Money(amount, currency)
    _set_settlement(entry, fx_of(before) if before else None, values.get("fx"))


def _set_settlement(entry: FinancialEntry, stored: Fx | None, given: Fx | None) -> None:
    if given:
        given = given._replace(currency=given.currency.upper(), date=given.date or (stored or entry).date)
    if stored and given and given != stored:
        raise refusal("fx", _("The settlement rate is recorded once, and does not change."))
    if (fx := stored or given) is None:
        return
    refuse_any(problem for problem in _fx_problems(fx, entry.currency) if problem)
    settled = money.convert(entry.total, fx.rate, fx.currency)
    if problem := money.amount_problem("fx.rate", settled, fx.currency):
        raise Refusal(problem)
    entry.fx_settlement = Money(settled, fx.currency)
    entry.fx_rate, entry.fx_date, entry.fx_source = fx.rate, fx.date, fx.source


def _fx_problems(fx: Fx, own_currency: str) -> Iterator[Problem | None]:
    yield money.currency_problem("fx.currency", fx.currency)
    yield money.rate_problem("fx.rate", fx.rate)
    yield text_problem("fx.source", fx.source, limits.NAME_LENGTH)
    if fx.date and not dates.in_range(fx.date):
        yield Problem("fx.date", dates.OUT_OF_RANGE)
    if fx.currency == own_currency and fx.rate != 1:
        yield Problem("fx.rate", _("The rate from a currency to itself is 1."))


def item_problems(entry: FinancialEntry, items: Sequence[Item]) -> Iterator[Problem]:
    if len(items) > MAX_ITEMS:
        raise refusal("items", _("At most {most:,} are allowed."), most=MAX_ITEMS)
    sums = dict.fromkeys(EntryItem.Type.values, 0)
    for index, item in enumerate(items):
        amount = money.from_minor(item.amount_cents, entry.currency)
        if item.item_type not in sums:
            raise refusal(f"items.{index}.item_type", _("Choose one of: {choices}."), choices=", ".join(sums))
        if problem := money.amount_problem(
            f"items.{index}.amount_cents", amount, entry.currency
        ) or text_problem(f"items.{index}.description", item.description, limits.DESCRIPTION_LENGTH):
            raise Refusal(problem)
        sums[item.item_type] += item.amount_cents
    net = sums["PRODUCT"] + sums["SERVICE"] - sums["DISCOUNT"]
    if net < 0:
        yield Problem("items", _("The discounts are more than the products and services."))
    elif items and net + sums["TAX"] != entry.amount_cents:
        yield Problem(
            "items",
            _(
                "With discounts subtracted, the items add up to {items} {currency}, but the amount is {amount}."
            ),
            items=money.grouped(money.from_minor(net + sums["TAX"], entry.currency), entry.currency),
            amount=money.grouped(entry.total, entry.currency),
            currency=entry.currency,
        )


def store_items(entry: FinancialEntry, items: Sequence[Item]) -> None:
    EntryItem.objects.bulk_create(
        EntryItem(
            company_id=entry.company_id,
            entry=entry,
            item_type=item.item_type,
            description=item.description,
            amount=Money(money.from_minor(item.amount_cents, entry.currency), entry.currency),
        )
        for item in items
    )
