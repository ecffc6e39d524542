"""The guide for sharing an account's movement of each month among cost centres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import Problem, refuse_any
from accounting.models import Account, Company, CostCenter
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.services.records import not_found
from entries.limits import MAX_ALLOCATION_SHARES
from entries.models import Frequency
from entries.recurring.formulas import REST, quoted
from entries.recurring.guides import base
from entries.recurring.guides.base import CREDIT, DEBIT, MONTH_END, Design, Guide, number
from entries.recurring.lines import TemplateLine


class Share(NamedTuple):
    cost_center_id: int
    weight: Decimal  # a percentage, an area or a headcount


@dataclass(frozen=True, kw_only=True)
class CostAllocation(Guide):
    account_id: int
    start_date: date  # the first run is at the end of this month
    shares: Sequence[Share]
    cost_center_id: int | None = None  # whose lines are shared; by default those without a cost centre

    def design(self, company: Company) -> Design:
        (account,) = base.accounts_of(company, account_id=self.account_id)
        codes = dict(CostCenter.objects.of(company).values_list("pk", "code"))
        refuse_any(self._problems(account, codes))
        source = TemplateLine(
            account.pk,
            cost_center_id=self.cost_center_id,
            side=CREDIT if account.nature == DEBIT else DEBIT,
            formula=f"movement({quoted(account.code)}, {quoted(codes.get(self.cost_center_id or 0, ''))})",
        )
        whole = number(sum((share.weight for share in self.shares), ZERO))
        # The largest share takes the rounding difference, since it is changed least by it.
        largest = max(self.shares, key=lambda share: share.weight)
        targets = [
            TemplateLine(
                account.pk,
                cost_center_id=share.cost_center_id,
                side=account.nature,
                formula=REST if share is largest else f"line(1) * {number(share.weight)} / {whole}",
            )
            for share in self.shares
        ]
        terms = {"frequency": Frequency.MONTHLY, "day_of_month": MONTH_END, "start_date": self.start_date}
        return Design(terms, [("account_id", source), *(("shares", line) for line in targets)])

    def _problems(self, account: Account, codes: dict[int, str]) -> Iterator[Problem]:
        yield from base.classification_problems("account_id", account, *PROFIT_AND_LOSS)
        if self.cost_center_id is not None and self.cost_center_id not in codes:
            yield not_found("cost_center_id", CostCenter, self.cost_center_id)
        chosen = [share.cost_center_id for share in self.shares]
        yield from (not_found("shares", CostCenter, pk) for pk in chosen if pk not in codes)
        if not 0 < len(set(chosen)) == len(chosen) <= MAX_ALLOCATION_SHARES:
            message = _("Give a share to each of 1 to {most} different cost centres.")
            yield Problem("shares", message, most=MAX_ALLOCATION_SHARES)
        if self.cost_center_id in chosen:
            yield Problem("shares", _("The cost centre whose lines are shared cannot take a share itself."))
        if any(money.rate_problem("shares", share.weight) for share in self.shares):
            message = _("A share is above zero and below {most:,}, with at most {places} decimals.")
            yield Problem("shares", message, most=limits.RATE, places=limits.RATE_PLACES)
