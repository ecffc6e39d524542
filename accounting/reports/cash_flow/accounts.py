"""What the cash flow statement needs to know about a company's accounts."""

import re

from accounting.models import AccountGroup, Activity, Classification, Company
from accounting.models.chart import CASH_NAME, PROFIT_AND_LOSS
from accounting.reports.chart import Chart, ChartAccount

_ARABIC_CASH_NAME = re.compile(r"\b(?:ال)?(?:صندوق|بنك|مصرف|نقد|خزين)")


class CashAccounts:
    def __init__(self, company: Company) -> None:
        self.chart = chart = Chart(company)
        accounts = chart.accounts.values()
        current = (AccountGroup.CURRENT_ASSETS, AccountGroup.CURRENT_LIABILITIES)
        may_be_cash = [
            each
            for each in accounts
            if chart.group_of(each.id) in current and not (each.control or each.is_header)
        ]
        self.cash = {each.id for each in may_be_cash if each.is_cash}
        # An imported chart may mark no account as cash. The statement then says which ones it has taken.
        self.is_by_name = not self.cash
        if self.is_by_name:
            self.cash = {each.id for each in may_be_cash if _is_named_like_cash(each)}
        self.activities = {
            each.id: chart.activity_of(each.id) for each in accounts if each.id not in self.cash
        }
        self.operating = {pk for pk, activity in self.activities.items() if activity == Activity.OPERATING}
        self.profit_and_loss = {each.id for each in accounts if each.classification in PROFIT_AND_LOSS}
        self.exchange = {
            company.exchange_gain_account_id,
            company.exchange_loss_account_id,
        } & self.profit_and_loss
        self.contra = {each.id for each in accounts if each.is_contra}
        self.other_income = {
            pk for pk in self.operating - self.exchange if chart.group_of(pk) == AccountGroup.OTHER_INCOME
        }

    def is_assumed_operating(self, pk: int) -> bool:
        """Whether an asset or a liability is operating only because nobody has said what it is."""
        chart = self.chart
        is_said = chart[pk].control or chart.given_group(pk) or chart.given_activity(pk)
        return pk in self.operating and pk not in self.profit_and_loss and not is_said


def _is_named_like_cash(account: ChartAccount) -> bool:
    names = f"{account.name} {account.name_ar}"
    return account.classification == Classification.ASSETS and any(
        pattern.search(names) for pattern in (CASH_NAME, _ARABIC_CASH_NAME)
    )
