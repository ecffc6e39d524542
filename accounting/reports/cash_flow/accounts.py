"""What the cash flow statement needs to know about a company's accounts."""

from accounting.models import AccountGroup, Activity, Classification, Company
from accounting.models.chart import CASH_NAME, PROFIT_AND_LOSS
from accounting.reports.chart import Chart, ChartAccount


class CashAccounts:
    def __init__(self, company: Company) -> None:
        self.chart = chart = Chart(company)
        accounts = chart.accounts.values()
        sides = (Classification.ASSETS, Classification.LIABILITIES)
        self.cash = {each.id for each in accounts if each.is_cash and each.classification in sides}
        # An imported chart may mark no account as cash. The statement then says which ones it has taken.
        self.is_by_name = not self.cash
        if self.is_by_name:
            self.cash = {each.id for each in accounts if self._is_named_like_cash(each)}
        self.activities = {
            each.id: chart.activity_of(each.id) for each in accounts if each.id not in self.cash
        }
        self.operating = {pk for pk, activity in self.activities.items() if activity == Activity.OPERATING}
        self.profit_and_loss = {each.id for each in accounts if each.classification in PROFIT_AND_LOSS}
        self.exchange = {
            company.exchange_gain_account_id,
            company.exchange_loss_account_id,
        } & self.profit_and_loss
        self.other_income = {
            pk for pk in self.operating - self.exchange if chart.group_of(pk) == AccountGroup.OTHER_INCOME
        }

    def is_assumed_operating(self, pk: int) -> bool:
        """Whether an asset or a liability is operating only because nobody has said what it is."""
        chart = self.chart
        is_said = chart[pk].control or chart.given_group(pk) or chart.given_activity(pk)
        return pk in self.operating and pk not in self.profit_and_loss and not is_said

    @staticmethod
    def _is_named_like_cash(account: ChartAccount) -> bool:
        may_be = account.classification == Classification.ASSETS and not (
            account.is_header or account.control
        )
        return may_be and bool(CASH_NAME.search(f"{account.name} {account.name_ar}"))
