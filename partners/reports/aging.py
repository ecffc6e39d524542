"""Which items make up each partner's balance on a date, and how late they are.

Nothing is matched when it is posted, so a back-dated entry needs no repair. On any date:

1. An entry and its reversal both drop out.
2. A payment goes to the entries whose reference it names, oldest first.
3. What is left of all payments goes to the oldest items. So the open ones are the newest, as many
   as add up to the balance.

A credit balance is made up, in the same way, of the newest payments.
"""

import datetime
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import connection, models
from django.utils.translation import gettext_lazy as _

from accounting.language import localized
from accounting.models import Company
from accounting.money import ZERO
from accounting.transactions import snapshot
from partners.reports.balances import PartnerName, names, partner_movements
from partners.reports.sides import Side


class Bucket(models.TextChoices):
    CURRENT = "current", _("Not yet due")
    DAYS_1_30 = "days_1_30", _("1 to 30 days")
    DAYS_31_60 = "days_31_60", _("31 to 60 days")
    DAYS_61_90 = "days_61_90", _("61 to 90 days")
    OVER_90 = "over_90", _("Over 90 days")
    UNAPPLIED = "unapplied", _("Unapplied")


OVERDUE = (Bucket.DAYS_1_30, Bucket.DAYS_31_60, Bucket.DAYS_61_90, Bucket.OVER_90)

# Amounts are turned so that a partner's balance is positive: `items` raise it, `offsets` lower it.
_OPEN = """
    WITH owing AS (
        SELECT given.id, abs(given.balance) AS balance, sign(given.balance) AS direction, payment_terms_days
        FROM unnest(%(partners)s::bigint[], %(balances)s::numeric[]) AS given (id, balance)
        JOIN partners ON partners.company_id = %(company)s AND partners.id = given.id
    ), live AS (
        SELECT line.id, partner_id, line.date, journal_entry_id, due_date,
               direction * %(sign)s * (base_debit - base_credit) AS amount,
               CASE WHEN %(sign)s * (base_debit - base_credit) > 0 THEN entry.reference ELSE settles END AS name
        FROM journal_entry_lines line
        JOIN owing ON owing.id = partner_id
        JOIN journal_entries entry ON entry.id = journal_entry_id
        WHERE line.company_id = %(company)s AND account_id = ANY(%(accounts)s::bigint[]) AND line.date <= %(date)s
          AND entry.company_id = %(company)s AND entry.status = 'posted' AND entry.reversal_of_id IS NULL
          AND NOT EXISTS (SELECT FROM journal_entries reversal
                          WHERE reversal.reversal_of_id = entry.id AND reversal.date <= %(date)s)
    ), offsets AS (
        SELECT partner_id, name, -sum(amount) AS amount FROM live WHERE amount < 0 AND name <> '' GROUP BY 1, 2
    ), items AS (
        SELECT live.*, least(live.amount, sum(live.amount) OVER oldest_first - coalesce(offsets.amount, 0)) AS unsettled
        FROM live LEFT JOIN offsets USING (partner_id, name) WHERE live.amount > 0
        WINDOW oldest_first AS (PARTITION BY partner_id, name COLLATE "C" ORDER BY date, journal_entry_id, id)
    ), stacked AS (
        SELECT *, sum(unsettled) OVER newest_first - unsettled AS newer FROM items WHERE unsettled > 0
        WINDOW newest_first AS (PARTITION BY partner_id ORDER BY date DESC, journal_entry_id DESC, id DESC)
    ), open AS (
        SELECT stacked.id, partner_id, date, journal_entry_id, direction * amount AS amount,
               direction * least(unsettled, balance - newer) AS open_amount, due.day AS due_date,
               CASE WHEN direction < 0 THEN 'unapplied' WHEN due.day >= %(date)s THEN 'current'
                    WHEN %(date)s - due.day <= 30 THEN 'days_1_30' WHEN %(date)s - due.day <= 60 THEN 'days_31_60'
                    WHEN %(date)s - due.day <= 90 THEN 'days_61_90' ELSE 'over_90' END AS bucket
        FROM stacked JOIN owing ON owing.id = partner_id,
        LATERAL (SELECT CASE WHEN direction > 0 THEN coalesce(due_date, date + payment_terms_days) END) due (day)
        WHERE newer < balance
    )
"""
_BY_BUCKET = f"{_OPEN} SELECT partner_id, bucket, sum(open_amount) FROM open GROUP BY 1, 2"
_ITEMS = f"""{_OPEN}
    SELECT partner_id, journal_entry_id, entry_number, open.date, due_date, %(date)s - due_date, reference,
           description, description_ar, amount, open_amount, bucket
    FROM open JOIN journal_entries entry ON entry.id = journal_entry_id ORDER BY open.date, entry.id, open.id
"""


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

    @property
    def local_description(self) -> str:
        return localized(self.description, self.description_ar)


def aging(company: Company, side: Side, as_of: datetime.date, partner_id: int | None = None) -> Aging:
    """Of the partners who have a balance."""
    partners, found = _open(_BY_BUCKET, company, side, as_of, partner_id)
    rows = {
        partner.id: AgingRow(partner, dict.fromkeys(Bucket.values, ZERO), balance)
        for partner, balance in partners
    }
    for pk, bucket, amount in found:
        rows[pk].amounts[bucket] = amount
    return Aging(list(rows.values()))


def open_items(
    company: Company, side: Side, as_of: datetime.date, partner_id: int | None = None
) -> list[OpenItem]:
    """By partner, oldest first."""
    partners, found = _open(_ITEMS, company, side, as_of, partner_id)
    items = defaultdict(list)
    for pk, *facts in found:
        items[pk].append(facts)
    return [OpenItem(partner, *facts) for partner, _balance in partners for facts in items[partner.id]]


def _open(
    query: str, company: Company, side: Side, as_of: datetime.date, partner_id: int | None
) -> tuple[list[tuple[PartnerName, Decimal]], list[Any]]:
    """The partners with their balances, and the query's rows."""
    with snapshot(), connection.cursor() as cursor:
        moved = partner_movements(company, side, as_of, partner_id)
        net: dict[int, Decimal] = defaultdict(Decimal)
        for (_account, pk), movement in moved.items():
            net[pk] += side.sign * movement.closing
        owing = {pk: balance for pk, balance in net.items() if balance}
        parameters: dict[str, Any] = {
            "company": company.pk,
            "date": as_of,
            "sign": side.sign,
            "accounts": list({account for account, _partner in moved}),
            "partners": list(owing),
            "balances": list(owing.values()),
        }
        cursor.execute(query, parameters)
        return [(partner, owing[partner.id]) for partner in names(company, owing)], cursor.fetchall()
