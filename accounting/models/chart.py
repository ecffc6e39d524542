"""Models for the chart of accounts, cost centres and exchange rates."""

import re
import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting import limits
from accounting.dates import validate_date
from accounting.models.base import RATE, SAME_COMPANY, CompanyRecord, Named, Timestamped
from accounting.models.keys import BY_CODE


class Classification(models.TextChoices):
    ASSETS = "assets", _("Assets")
    LIABILITIES = "liabilities", _("Liabilities")
    EQUITY = "equity", _("Equity")
    REVENUE = "revenue", _("Revenue")
    EXPENSES = "expenses", _("Expenses")


PROFIT_AND_LOSS = (Classification.REVENUE, Classification.EXPENSES)


class Nature(models.TextChoices):
    DEBIT = "debit", _("Debit")
    CREDIT = "credit", _("Credit")


class Control(models.TextChoices):
    RECEIVABLE = "receivable", _("Receivable")
    PAYABLE = "payable", _("Payable")


class AccountGroup(models.TextChoices):
    """Where an account stands on the balance sheet or the income statement."""

    CURRENT_ASSETS = "current_assets", _("Current assets")
    NON_CURRENT_ASSETS = "non_current_assets", _("Non-current assets")
    CURRENT_LIABILITIES = "current_liabilities", _("Current liabilities")
    NON_CURRENT_LIABILITIES = "non_current_liabilities", _("Non-current liabilities")
    COST_OF_SALES = "cost_of_sales", _("Cost of sales")
    OPERATING_EXPENSES = "operating_expenses", _("Operating expenses")
    OTHER_INCOME = "other_income", _("Other income")
    FINANCE_COSTS = "finance_costs", _("Finance costs")
    INCOME_TAX = "income_tax", _("Income tax")


_PROFIT_GROUPS = (
    AccountGroup.COST_OF_SALES,
    AccountGroup.OPERATING_EXPENSES,
    AccountGroup.OTHER_INCOME,
    AccountGroup.FINANCE_COSTS,
    AccountGroup.INCOME_TAX,
)
# The groups that each classification can have. A revenue may reduce a cost, as a purchase discount does.
GROUPS_OF: dict[str, tuple[AccountGroup, ...]] = {
    Classification.ASSETS: (AccountGroup.CURRENT_ASSETS, AccountGroup.NON_CURRENT_ASSETS),
    Classification.LIABILITIES: (AccountGroup.CURRENT_LIABILITIES, AccountGroup.NON_CURRENT_LIABILITIES),
    Classification.EQUITY: (),
    Classification.REVENUE: _PROFIT_GROUPS,
    Classification.EXPENSES: _PROFIT_GROUPS,
}


class Activity(models.TextChoices):
    """A section of the cash flow statement."""

    OPERATING = "operating", _("Operating activities")
    INVESTING = "investing", _("Investing activities")
    FINANCING = "financing", _("Financing activities")


# An asset with such a name is taken for cash where nothing else says so.
CASH_NAME = re.compile(
    r"\b(?:bank|cash|checking|chequing|savings|wallet|current account|girokonto|بنك|نقد)", re.I
)


class Account(CompanyRecord, Named, Timestamped):
    class Type(models.TextChoices):
        HEADER = "header", pgettext_lazy("account type", "Header")
        DETAIL = "detail", pgettext_lazy("account type", "Detail")

    class Status(models.TextChoices):
        ACTIVE = "active", _("Active")
        INACTIVE = "inactive", _("Inactive")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    code = models.CharField(_("code"), max_length=32)
    parent = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="children",
        verbose_name=_("parent account"),
        **SAME_COMPANY,
    )
    classification = models.CharField(_("classification"), max_length=11, choices=Classification)
    nature = models.CharField(
        _("nature"),
        max_length=6,
        choices=Nature,
        blank=True,
        help_text=_("Leave empty to follow the classification."),
    )
    account_type = models.CharField(
        _("type"),
        max_length=6,
        choices=Type,
        default=Type.DETAIL,
        help_text=_("Entries go to detail accounts; a header adds up the accounts under it."),
    )
    control = models.CharField(
        _("control account"),
        max_length=10,
        choices=Control,
        blank=True,
        help_text=_("Every line on a control account names a partner."),
    )
    is_cash = models.BooleanField(
        _("cash or bank account"),
        default=False,
        help_text=_("It counts as cash on the home page and in the cash flow statement."),
    )
    currency = models.CharField(
        _("currency"),
        max_length=3,
        blank=True,
        default="",
        db_default="",
        help_text=_(
            "With a code such as USD, all of its lines are in that currency. Leave empty to allow any."
        ),
    )
    revalue = models.BooleanField(
        _("revalue at month end"),
        default=False,
        db_default=False,
        help_text=_(
            "For a loan or deposit in a foreign currency. Cash and control accounts are always revalued."
        ),
    )
    group = models.CharField(
        _("statement group"),
        max_length=23,
        choices=AccountGroup,
        blank=True,
        default="",
        db_default="",
        help_text=_(
            "Its place on the balance sheet or the income statement. Leave empty to follow its header."
        ),
    )
    cash_flow = models.CharField(
        _("cash flow section"),
        max_length=9,
        choices=Activity,
        blank=True,
        default="",
        db_default="",
        help_text=_(
            "Where money paid or received for this account is shown. Leave empty to follow its header."
        ),
    )
    status = models.CharField(_("status"), max_length=8, choices=Status, default=Status.ACTIVE)

    class Meta:
        db_table = "accounts"
        ordering = BY_CODE
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_account_per_code")]
        verbose_name = _("account")
        verbose_name_plural = _("accounts")

    @property
    def is_header(self) -> bool:
        return self.account_type == self.Type.HEADER


class CostCenter(CompanyRecord, Named, Timestamped):
    code = models.CharField(_("code"), max_length=32)
    is_active = models.BooleanField(_("active"), default=True)

    class Meta:
        db_table = "cost_centers"
        ordering = BY_CODE
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_cost_center_per_code")]
        verbose_name = _("cost centre")
        verbose_name_plural = _("cost centres")


class ExchangeRate(CompanyRecord, Timestamped):
    currency = models.CharField(_("currency"), max_length=3)
    date = models.DateField(_("date"), validators=[validate_date])
    rate = models.DecimalField(
        _("rate"), help_text=_("Units of the base currency for one unit of this currency."), **RATE
    )
    source = models.CharField(_("source"), max_length=limits.NAME_LENGTH, blank=True)

    class Meta:
        db_table = "exchange_rates"
        ordering = ["-date", "currency"]
        constraints = [
            models.UniqueConstraint(fields=["company", "currency", "date"], name="one_rate_per_day")
        ]
        verbose_name = _("exchange rate")
        verbose_name_plural = _("exchange rates")

    def __str__(self) -> str:
        return f"{self.currency} {self.date}"
