"""Models for budgets and their lines."""

from datetime import date
from typing import Any

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.dates import months_between
from accounting.models import Account, CostCenter, FiscalYear
from accounting.models.base import AMOUNT, SAME_COMPANY, CompanyRecord, Named, Timestamped, Versioned
from accounting.models.keys import BY_NAME

_LINK: dict[str, Any] = {"on_delete": models.PROTECT, "related_name": "+", **SAME_COMPANY}


class Budget(CompanyRecord, Named, Versioned, Timestamped):
    fiscal_year = models.ForeignKey(FiscalYear, verbose_name=_("fiscal year"), **_LINK)
    # The base currency at the time when the amounts were saved. A company without entries can still change it.
    currency = models.CharField(_("currency"), max_length=3, editable=False, blank=True)
    # The month of each line's first amount. It keeps the amounts in their months if the year's dates change.
    first_month = models.DateField(editable=False, blank=True)

    class Meta:
        db_table = "budgets"
        ordering = ["-first_month", *BY_NAME]
        constraints = [
            models.UniqueConstraint(fields=["company", "fiscal_year", "name"], name="one_budget_per_name")
        ]
        verbose_name = _("budget")
        verbose_name_plural = _("budgets")

    @property
    def periods(self) -> list[tuple[date, date]]:
        """The first and last day of each period that the fiscal year now has."""
        return list(months_between(self.fiscal_year.start_date, self.fiscal_year.end_date))


class BudgetLine(CompanyRecord):
    """What is planned for one account and cost centre, positive on the account's natural side."""

    budget = models.ForeignKey(Budget, models.CASCADE, related_name="lines", **SAME_COMPANY)
    account = models.ForeignKey(Account, **{**_LINK, "db_index": True})
    cost_center = models.ForeignKey(CostCenter, null=True, **{**_LINK, "db_index": True})
    # One for each month from the budget's `first_month` on. Read them through `budgets.services.lines`.
    amounts = ArrayField(models.DecimalField(**AMOUNT))

    class Meta:
        db_table = "budget_lines"
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["budget", "account", "cost_center"], nulls_distinct=False, name="one_line_per_account"
            )
        ]
        verbose_name = _("budget line")
        verbose_name_plural = _("budget lines")
