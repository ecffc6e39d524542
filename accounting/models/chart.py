"""Models for the chart of accounts, cost centres and exchange rates."""

import uuid

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting import limits
from accounting.dates import validate_date
from accounting.models.base import RATE, SAME_COMPANY, CompanyRecord, Named, Timestamped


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
        _("cash or bank account"), default=False, help_text=_("It counts as cash on the home page.")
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
    status = models.CharField(_("status"), max_length=8, choices=Status, default=Status.ACTIVE)

    class Meta:
        db_table = "accounts"
        ordering = ["code"]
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
        ordering = ["code"]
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
