"""Computes the aging: which open items make up each partner's balance on a date, and how late they are."""

import datetime
import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.language import in_both_languages, localized
from accounting.models import Company
from accounting.money import ZERO
from accounting.replica import reader
from accounting.transactions import snapshot
from partners.models import Partner
from partners.reports.balances import PartnerName, names
from partners.reports.outstanding import OUTSTANDING
from partners.sides import Side


class Bucket(models.TextChoices):
    CURRENT = "current", _("Not yet due")
    DAYS_1_30 = "days_1_30", _("1 to 30 days")
    DAYS_31_60 = "days_31_60", _("31 to 60 days")
    DAYS_61_90 = "days_61_90", _("61 to 90 days")
    OVER_90 = "over_90", _("Over 90 days")
    UNAPPLIED = "unapplied", _("Unapplied")
    REVALUATION = "revaluation", _("Revaluation")


OVERDUE = (Bucket.DAYS_1_30, Bucket.DAYS_31_60, Bucket.DAYS_61_90, Bucket.OVER_90)

_BY_BUCKET = f"{OUTSTANDING} SELECT partner_id, bucket, sum(open_amount) FROM aged GROUP BY 1, 2"
_UNORDERED_ITEMS = f"""{OUTSTANDING}
    SELECT partner_id, kind, journal_entry_id, entry_number, document_date, due, %(date)s - due, name,
           description, description_ar, CASE WHEN kind = 'item' THEN whole ELSE open_amount END, open_amount, bucket,
           CASE WHEN kind = 'item' THEN line_id END, account_id, currency, rest
    FROM (SELECT *, CASE WHEN bucket <> 'unapplied' THEN due_date END AS due FROM aged) shown,
    LATERAL (SELECT name, %(sign)s * CASE WHEN %(currency)s::text IS NULL THEN base_amount ELSE amount END AS whole
             FROM items WHERE company_id = %(company)s AND line_id = shown.line_id OFFSET 0) item,
    LATERAL (SELECT entry_number, description, description_ar FROM journal_entries
             WHERE id = journal_entry_id OFFSET 0) entry
    WHERE kind <> 'revaluation'
"""
_OLDEST_FIRST = "document_date, due, journal_entry_id, line_id, kind"
_ITEMS = f"{_UNORDERED_ITEMS} ORDER BY {_OLDEST_FIRST}"
_ITEMS_BY_PARTNER = f"{_UNORDERED_ITEMS} ORDER BY %(order)s::jsonb -> partner_id::text, {_OLDEST_FIRST}"
_UNAPPLIED = f"""{OUTSTANDING}
    SELECT partner_id, line_id, -rest FROM aged WHERE bucket = 'unapplied' AND kind = 'item'
    ORDER BY document_date, line_id
"""
# Rows that are no journal lines are described by what they are.
_DESCRIPTIONS = {"difference": _("Exchange difference"), "across": _("Allocated across accounts")}


class AgingRow(NamedTuple):
    partner: PartnerName
    amounts: dict[str, Decimal]  # by bucket
    balance: Decimal

    @property
    def overdue(self) -> Decimal:
        return sum((self.amounts[bucket] for bucket in OVERDUE), ZERO)


@dataclass(frozen=True)
class Aging:
    rows: list[AgingRow]

    @property
    def amounts(self) -> dict[str, Decimal]:
        return {bucket: sum((row.amounts[bucket] for row in self.rows), ZERO) for bucket in Bucket.values}

    @property
    def balance(self) -> Decimal:
        return sum((row.balance for row in self.rows), ZERO)


class OpenItem(NamedTuple):
    partner: PartnerName
    journal_entry_id: int
    entry_number: str
    date: datetime.date
    due_date: datetime.date | None
    days_past_due: int | None  # negative before it is due
    reference: str
    description: str
    description_ar: str
    amount: Decimal
    open_amount: Decimal
    bucket: str
    line_id: int | None = None  # None for a row that cannot be allocated, such as an exchange difference.
    account_id: int | None = None
    currency: str = ""
    open_foreign_amount: Decimal = ZERO  # in `currency`

    @property
    def local_description(self) -> str:
        return localized(self.description, self.description_ar)


def aging(
    company: Company,
    side: Side,
    as_of: datetime.date,
    partner_id: int | None = None,
    *,
    account_id: int | None = None,
    currency: str | None = None,
) -> Aging:
    """Return the balances by age of the partners who have anything outstanding.

    With `currency`, only the items in that currency count, in their own amounts.
    """
    found = _outstanding(_BY_BUCKET, company, side, as_of, partner_id, account_id, currency)
    empty = dict.fromkeys(Bucket.values, ZERO)
    rows = (AgingRow(partner, empty | dict(sums), sum(dict(sums).values(), ZERO)) for partner, sums in found)
    return Aging([row for row in rows if any(row.amounts.values())])


def open_items(
    company: Company,
    side: Side,
    as_of: datetime.date,
    partner_id: int | None = None,
    *,
    account_id: int | None = None,
    currency: str | None = None,
) -> list[OpenItem]:
    """Return the open items, ordered by partner and then oldest first."""
    found = _outstanding(_ITEMS, company, side, as_of, partner_id, account_id, currency)
    return [_item(partner, *row) for partner, rows in found for row in rows]


@contextmanager
def streamed_open_items(company: Company, side: Side, as_of: datetime.date) -> Iterator[Iterator[OpenItem]]:
    """As `open_items`, but the items stay in the database until they are read, within this block."""
    with snapshot(), reader().chunked_cursor() as cursor:
        everyone = set(Partner.objects.of(company).values_list("pk", flat=True))
        partners = {partner.id: partner for partner in names(company, everyone)}
        order = json.dumps({pk: place for place, pk in enumerate(partners)})
        cursor.execute(_ITEMS_BY_PARTNER, _parameters(company, side, as_of) | {"order": order})
        yield (_item(partners[partner_id], *facts) for partner_id, *facts in cursor)


def unapplied(company: Company, side: Side, as_of: datetime.date) -> list[tuple[PartnerName, int, Decimal]]:
    """Return the payments and credits that the aging shows as unapplied, without exchange differences.

    Each is given as its partner, its line's id, and the unapplied amount in its own currency.
    """
    found = _outstanding(_UNAPPLIED, company, side, as_of, None, None, None)
    return [(partner, line_id, rest) for partner, rows in found for line_id, rest in rows]


def _item(partner: PartnerName, kind: str, *facts: Any) -> OpenItem:
    item = OpenItem(partner, *facts)
    if kind not in _DESCRIPTIONS:
        return item
    english, arabic = in_both_languages(_DESCRIPTIONS[kind])
    return item._replace(description=english, description_ar=arabic)


def _outstanding(
    query: str,
    company: Company,
    side: Side,
    as_of: datetime.date,
    partner_id: int | None,
    account_id: int | None,
    currency: str | None,
) -> list[tuple[PartnerName, list[Any]]]:
    """Run a query whose first column is a partner's id. Return each partner with the rest of their rows."""
    with snapshot(), reader().cursor() as cursor:
        cursor.execute(query, _parameters(company, side, as_of, partner_id, account_id, currency))
        rows = defaultdict(list)
        for row in cursor.fetchall():
            rows[row[0]].append(row[1:])
        return [(partner, rows[partner.id]) for partner in names(company, rows)]


def _parameters(
    company: Company,
    side: Side,
    as_of: datetime.date,
    partner_id: int | None = None,
    account_id: int | None = None,
    currency: str | None = None,
) -> dict[str, Any]:
    return {
        "company": company.pk,
        "base": company.currency,
        "places": money.PLACES[company.currency],
        "date": as_of,
        "sign": side.sign,
        "accounts": [pk for pk in side.account_ids(company) if account_id in (None, pk)],
        "one_account": account_id is not None,
        "partner": partner_id,
        "currency": currency or None,
    }
