"""The guide for spreading a prepaid expense, or revenue received in advance, over the days that it covers."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.dates import months_between
from accounting.errors import Problem, refuse_any
from accounting.models import Account, Classification, Company
from accounting.models.chart import PROFIT_AND_LOSS
from entries.limits import MAX_GUIDED_RUNS
from entries.models import Frequency
from entries.recurring.guides import base
from entries.recurring.guides.base import MONTH_END, Design, Guide
from entries.recurring.lines import TemplateLine


@dataclass(frozen=True, kw_only=True)
class Prepayment(Guide):
    amount: Decimal
    start_date: date  # the first day covered
    end_date: date  # the last day covered
    prepaid_account_id: int
    account_id: int  # an expense, or a revenue
    cost_center_id: int | None = None

    def design(self, company: Company) -> Design:
        prepaid, account = base.accounts_of(
            company, prepaid_account_id=self.prepaid_account_id, account_id=self.account_id
        )
        refuse_any(self._problems(prepaid, account, prepaid.currency or company.currency))
        change = self.amount if account.classification == Classification.EXPENSES else -self.amount
        line = TemplateLine(account.pk, cost_center_id=self.cost_center_id, currency=prepaid.currency)
        terms = {
            "frequency": Frequency.MONTHLY,
            "day_of_month": MONTH_END,
            "start_date": self.start_date,
            "spread_total": self.amount,
            "spread_from": self.start_date,
            "spread_to": self.end_date,
        }
        other = TemplateLine(prepaid.pk, currency=prepaid.currency)
        return Design(
            terms,
            [("account_id", line.with_balance(change)), ("prepaid_account_id", other.with_balance(-change))],
        )

    def _problems(self, prepaid: Account, account: Account, currency: str) -> Iterator[Problem]:
        yield from base.classification_problems("account_id", account, *PROFIT_AND_LOSS)
        is_revenue = account.classification == Classification.REVENUE
        held_among = Classification.LIABILITIES if is_revenue else Classification.ASSETS
        yield from base.classification_problems("prepaid_account_id", prepaid, held_among)
        if problem := money.positive_amount_problem("amount", self.amount, currency):
            yield problem
        if self.end_date < self.start_date:
            yield Problem("end_date", _("The end date is before the start date."))
        elif sum(1 for _month in months_between(self.start_date, self.end_date)) > MAX_GUIDED_RUNS:
            yield Problem("end_date", _("This covers more than {most:,} months."), most=MAX_GUIDED_RUNS)
