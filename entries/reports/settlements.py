"""Works out when receivables and payables turn into cash, for the forecast.

On each control account, a partner pays or is paid what has fallen due, less their unapplied payments, credit
notes and scheduled payments up to that day. So nothing is paid twice, and an advance is never paid back.
"""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from django.db.models import F, QuerySet

from accounting import limits
from accounting.models import Account, Company
from accounting.money import ZERO
from entries.limits import MAX_PLANNED_LINES
from entries.recurring.plan import too_much_to_plan
from entries.reports.expected import Expected, Plan, draft_lines
from partners.forms.payment_defaults import usual_account_id
from partners.models import Partner
from partners.reports.aging import open_items
from partners.sides import Side


class _Claim(NamedTuple):
    """A line on a control account. A debit is positive."""

    account_id: int
    partner_id: int
    day: date
    due_date: date | None  # None if the partner's terms apply.
    amount: Decimal


def cash_accounts(company: Company) -> QuerySet[Account]:
    """The accounts that can take the open items, whose amounts are in the base currency."""
    return Account.objects.of(company).filter(
        is_cash=True, control="", status=Account.Status.ACTIVE, currency__in=["", company.currency]
    )


def usual_cash_account(company: Company) -> Account | None:
    """The one of them that the payment form would propose."""
    offered = cash_accounts(company).in_bulk()
    return offered.get(usual_account_id(company, list(offered.values())))


def settlements(company: Company, plan: Plan, cash_account_id: int) -> Iterator[Expected]:
    """Both sides of each payment to come. What is overdue is paid today."""
    today = company.today()
    signs = {pk: side.sign for side in Side for pk in side.account_ids(company)}
    terms = dict(Partner.objects.with_deleted(company).values_list("pk", "payment_terms_days"))
    changes: dict[tuple[int, int], dict[date, Decimal]] = defaultdict(lambda: defaultdict(Decimal))
    for claim in chain(_open(company), _drafted(company, signs), _planned(plan, signs)):
        owed, day = signs[claim.account_id] * claim.amount, claim.day
        if owed > 0:
            day = max(day, claim.due_date or day + timedelta(terms[claim.partner_id]))
        changes[claim.account_id, claim.partner_id][max(day, today)] += owed
    for (account_id, _partner_id), by_day in changes.items():
        due = paid = ZERO
        for day, change in sorted(by_day.items()):
            due += change
            if payment := max(due, ZERO) - paid:
                paid += payment
                yield Expected(account_id, day, None, -signs[account_id] * payment)
                yield Expected(cash_account_id, day, None, signs[account_id] * payment)


def _open(company: Company) -> Iterator[_Claim]:
    """An item with a post-dated payment is not open, since that payment moves the cash itself.

    An exchange difference has no line of its own, and is no money that anyone pays.
    """
    for side in Side:
        for item in open_items(company, side, limits.LAST_DATE):
            if item.line_id and item.account_id:
                amount = side.sign * item.open_amount
                day = min(item.date, item.due_date or item.date)
                yield _Claim(item.account_id, item.partner.id, day, item.due_date, amount)


def _drafted(company: Company, signs: dict[int, int]) -> Iterator[_Claim]:
    """An entry that reverses itself is an accrual, which nobody pays."""
    lines = draft_lines(company).filter(
        account__in=signs, partner__isnull=False, journal_entry__reverse_on=None
    )
    amounts = lines.annotate(amount=F("base_debit") - F("base_credit"))
    return map(_Claim._make, amounts.values_list("account", "partner", "date", "due_date", "amount"))


def _planned(plan: Plan, signs: dict[int, int]) -> Iterator[_Claim]:
    work = 0
    for lines, runs in plan.series:
        days = [day for day, reverse_on in runs if reverse_on is None]
        for line in lines:
            if line.account_id not in signs or line.partner_id is None:
                continue
            if (work := work + len(days)) > MAX_PLANNED_LINES:
                raise too_much_to_plan("until")
            amount = line.base_debit - line.base_credit
            yield from (_Claim(line.account_id, line.partner_id, day, line.due_date, amount) for day in days)
