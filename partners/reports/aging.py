"""Computes the aging: which open items make up each partner's balance on a date, and how late they are.

Payments are matched to invoices when the report runs, not when they are posted, so a back-dated entry
needs no repair. For the report's date, the steps are:

1. An entry and its reversal are both left out.
2. A refund or an invoice is matched with the credits whose reference it names in `settles`.
3. A payment is matched with the entries whose reference it names in `settles`.
4. What is left of all payments settles the oldest items. So the open items are the newest ones, as
   many as add up to the balance.

Each step takes the oldest item first and, within a day, the one that is due first. In the same way, a
balance in the partner's favour is made up of the newest payments.
"""

import datetime
from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.language import localized
from accounting.models import Company
from accounting.money import ZERO
from accounting.replica import reader
from accounting.transactions import snapshot
from partners.reports.balances import PartnerName, names, partner_movements
from partners.sides import Side


class Bucket(models.TextChoices):
    CURRENT = "current", _("Not yet due")
    DAYS_1_30 = "days_1_30", _("1 to 30 days")
    DAYS_31_60 = "days_31_60", _("31 to 60 days")
    DAYS_61_90 = "days_61_90", _("61 to 90 days")
    OVER_90 = "over_90", _("Over 90 days")
    UNAPPLIED = "unapplied", _("Unapplied")


OVERDUE = (Bucket.DAYS_1_30, Bucket.DAYS_31_60, Bucket.DAYS_61_90, Bucket.OVER_90)

_NEWEST_FIRST = "date DESC, due DESC, journal_entry_id DESC, id DESC"
_FACTS = "id, partner_id, date, journal_entry_id, due, reference, settles, balance, amount"


def _matched(lines: str, debts_by: str, credits_by: str) -> str:
    """Return SQL that matches debts with credits, and selects the lines that have an amount left.

    A debt and a credit match if the debt's column `debts_by` equals the credit's `credits_by`. Each such
    group's net is found first, since it is usually zero, and is then assigned to its newest lines. Only
    window functions are used: with stale statistics, joins here would be planned as nested loops.
    """
    name = f"CASE WHEN rest > 0 THEN {debts_by} ELSE {credits_by} END"
    return f"""
        SELECT {_FACTS}, rest FROM {lines} WHERE {name} = ''
        UNION ALL
        SELECT {_FACTS}, sign(net) * least(abs(rest), abs(net) - newer) FROM (
            SELECT *, abs(sum(rest) OVER (PARTITION BY partner_id, name ORDER BY {_NEWEST_FIRST}) - rest) AS newer
            FROM (SELECT *, sum(rest) OVER (PARTITION BY partner_id, name) AS net
                  FROM (SELECT *, {name} COLLATE "C" AS name FROM {lines}) named WHERE name <> '') netted
            WHERE net <> 0 AND (net > 0) = (rest > 0)
        ) stacked WHERE newer < abs(net)
    """


# In this query a debt is positive and a credit negative. Step 2 runs only for the few partners with refunds.
_OPEN = f"""
    WITH owing AS (
        SELECT given.id, balance, coalesce(past.changed_at, '{{}}') AS changed_at, past.days || payment_terms_days AS terms
        FROM unnest(%(partners)s::bigint[], %(balances)s::numeric[]) AS given (id, balance)
        JOIN partners ON partners.company_id = %(company)s AND partners.id = given.id
        LEFT JOIN (SELECT partner_id, array_agg(last_posting + 1 ORDER BY last_posting) AS changed_at,
                          array_agg(days ORDER BY last_posting) AS days
                   FROM past_terms WHERE company_id = %(company)s GROUP BY 1) past ON past.partner_id = given.id
    ), live AS (
        SELECT line.id, partner_id, line.date, journal_entry_id, reference, settles, balance, amount, amount AS rest,
               -- The terms are those that the partner had when the entry was posted.
               coalesce(due_date, line.date + terms[width_bucket(posting_sequence, changed_at) + 1]) AS due
        FROM journal_entry_lines line
        JOIN owing ON owing.id = partner_id
        JOIN journal_entries entry ON entry.id = journal_entry_id,
        LATERAL (SELECT %(sign)s * (base_debit - base_credit)) signed (amount)
        WHERE line.company_id = %(company)s AND account_id = ANY(%(accounts)s::bigint[]) AND line.date <= %(date)s
          AND entry.company_id = %(company)s AND entry.status = 'posted' AND entry.reversal_of_id IS NULL
          AND NOT EXISTS (SELECT FROM journal_entries reversal
                          WHERE reversal.reversal_of_id = entry.id AND reversal.date <= %(date)s)
    ), refunding AS (SELECT DISTINCT partner_id FROM live WHERE settles <> '' AND amount > 0
    ), with_refunds AS (SELECT * FROM live WHERE (partner_id IN (TABLE refunding)) IS TRUE
    ), refunded AS NOT MATERIALIZED (
        SELECT {_FACTS}, rest FROM live WHERE (partner_id IN (TABLE refunding)) IS FALSE
        UNION ALL {_matched("with_refunds", debts_by="settles", credits_by="reference")}
    ), paid AS ({_matched("refunded", debts_by="reference", credits_by="settles")}
    ), stacked AS (
        SELECT *, abs(sum(rest) OVER (PARTITION BY partner_id ORDER BY {_NEWEST_FIRST}) - rest) AS newer
        FROM paid WHERE (rest > 0) = (balance > 0)
    ), open AS (
        SELECT id, partner_id, date, journal_entry_id, amount, CASE WHEN balance > 0 THEN due END AS due_date,
               sign(balance) * least(abs(rest), abs(balance) - newer) AS open_amount,
               CASE WHEN balance < 0 THEN 'unapplied' WHEN due >= %(date)s THEN 'current'
                    WHEN %(date)s - due <= 30 THEN 'days_1_30' WHEN %(date)s - due <= 60 THEN 'days_31_60'
                    WHEN %(date)s - due <= 90 THEN 'days_61_90' ELSE 'over_90' END AS bucket
        FROM stacked WHERE newer < abs(balance)
    )
"""
_BY_BUCKET = f"{_OPEN} SELECT partner_id, bucket, sum(open_amount) FROM open GROUP BY 1, 2"
_ITEMS = f"""{_OPEN}
    SELECT partner_id, journal_entry_id, entry_number, open.date, due_date, %(date)s - due_date, reference,
           description, description_ar, amount, open_amount, bucket
    FROM open JOIN journal_entries entry ON entry.id = journal_entry_id
    ORDER BY open.date, due_date, entry.id, open.id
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
    """Return the balances by age of the partners whose balance is not zero."""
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
    """Return the open items, ordered by partner and then oldest first."""
    partners, found = _open(_ITEMS, company, side, as_of, partner_id)
    items = defaultdict(list)
    for pk, *facts in found:
        items[pk].append(facts)
    return [OpenItem(partner, *facts) for partner, _balance in partners for facts in items[partner.id]]


def _open(
    query: str, company: Company, side: Side, as_of: datetime.date, partner_id: int | None
) -> tuple[list[tuple[PartnerName, Decimal]], list[Any]]:
    """Run an aging query. Return the partners that have a balance, with that balance, and the rows."""
    with snapshot(), reader().cursor() as cursor:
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
        # Aging all partners is the only report that reads enough lines to gain from parallel workers.
        if partner_id is None:
            cursor.execute("SET LOCAL max_parallel_workers_per_gather = DEFAULT")
            # A merge join would read in partner order, jumping to another page for each line and entry.
            cursor.execute("SET LOCAL enable_mergejoin = off")
        cursor.execute(query, parameters)
        return [(partner, owing[partner.id]) for partner in names(company, owing)], cursor.fetchall()
