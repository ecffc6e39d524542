"""A company's accounts as a tree, light enough to load for every report."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from accounting.language import localized
from accounting.models import Account, AccountGroup, Activity, Classification, Company, Nature
from accounting.models.chart import GROUPS_OF
from accounting.services.chart import natural_side

# Where an account stands if neither it nor a header has a group. Revenue without one is the sales.
_USUAL_GROUPS: dict[str, str] = {
    Classification.ASSETS: AccountGroup.CURRENT_ASSETS,
    Classification.LIABILITIES: AccountGroup.CURRENT_LIABILITIES,
    Classification.EXPENSES: AccountGroup.OPERATING_EXPENSES,
}
_USUAL_ACTIVITIES: dict[str, Activity] = {
    AccountGroup.NON_CURRENT_ASSETS: Activity.INVESTING,
    AccountGroup.NON_CURRENT_LIABILITIES: Activity.FINANCING,
    Classification.EQUITY: Activity.FINANCING,
}


class ChartAccount(NamedTuple):
    id: int
    code: str
    name: str
    name_ar: str
    classification: str
    nature: str
    account_type: str
    parent_id: int | None
    control: str
    is_cash: bool = False
    group: str = ""  # its own; `Chart.group_of` also follows the headers
    cash_flow: str = ""

    def __str__(self) -> str:
        return f"{self.code} · {self.local_name}"

    @property
    def local_name(self) -> str:
        return localized(self.name, self.name_ar)

    @property
    def is_header(self) -> bool:
        return self.account_type == Account.Type.HEADER

    @property
    def is_contra(self) -> bool:
        """Whether it lowers its classification's total, as sales returns and accumulated depreciation do."""
        return self.nature != natural_side(self.classification)

    def natural(self, net_debit: Decimal) -> Decimal:
        """The balance, positive on the account's natural side."""
        return net_debit if self.nature == Nature.DEBIT else -net_debit


class Chart:
    def __init__(self, company: Company) -> None:
        rows = Account.objects.of(company).values_list(*ChartAccount._fields)
        self.accounts: dict[int, ChartAccount] = {}
        self._children = defaultdict[int | None, list[ChartAccount]](list)
        for row in rows:
            self.add(ChartAccount(*row))

    def add(self, account: ChartAccount) -> None:
        self.accounts[account.id] = account
        self._children[account.parent_id].append(account)

    def __getitem__(self, pk: int) -> ChartAccount:
        if pk not in self.accounts:
            raise Account.DoesNotExist
        return self.accounts[pk]

    def walk(self, parent_id: int | None = None) -> Iterator[tuple[ChartAccount, int]]:
        """Yield each account under a parent with its depth: parents before children, siblings by code."""
        pending = [(child, 0) for child in reversed(self._children[parent_id])]
        while pending:
            account, depth = pending.pop()
            yield account, depth
            pending += [(child, depth + 1) for child in reversed(self._children.get(account.id, ()))]

    def family(self, pk: int) -> list[int]:
        """The ids of an account and all of its descendants."""
        return [pk, *(account.id for account, _depth in self.walk(pk))]

    def lineage(self, pk: int | None) -> Iterator[int]:
        """The ids of an account and all of its ancestors."""
        while pk is not None:
            yield pk
            pk = self.accounts[pk].parent_id

    def given_group(self, pk: int) -> str:
        """The account's own group, or else that of the nearest header whose group fits it. It may be empty."""
        fitting = GROUPS_OF[self[pk].classification]
        return next((group for each in self.lineage(pk) if (group := self[each].group) in fitting), "")

    def group_of(self, pk: int) -> str:
        """The group that the statements show the account in. It is empty for sales and for equity."""
        return self.given_group(pk) or _USUAL_GROUPS.get(self[pk].classification, "")

    def given_activity(self, pk: int) -> str:
        return next((activity for each in self.lineage(pk) if (activity := self[each].cash_flow)), "")

    def activity_of(self, pk: int) -> Activity:
        """The account's section of the cash flow statement. If it was given none, its group decides."""
        usual = _USUAL_ACTIVITIES.get(self.group_of(pk) or self[pk].classification, Activity.OPERATING)
        return Activity(self.given_activity(pk) or usual)
