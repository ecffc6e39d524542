"""Models for fiscal years and their monthly periods."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting.dates import month_label, validate_date
from accounting.models.base import SAME_COMPANY, CompanyRecord, Timestamped


class PeriodStatus(models.TextChoices):
    OPEN = "open", pgettext_lazy("period", "Open")
    CLOSED = "closed", pgettext_lazy("period", "Closed")


class FiscalYear(CompanyRecord, Timestamped):
    name = models.CharField(_("name"), max_length=64, blank=True)
    # The middle part of the year's entry numbers: 2026, or 2026B for a second year that starts in 2026.
    code = models.CharField(max_length=8, editable=False, blank=True)
    start_date = models.DateField(_("start date"), validators=[validate_date])
    end_date = models.DateField(_("end date"), validators=[validate_date])
    status = models.CharField(
        _("status"), max_length=6, choices=PeriodStatus, default=PeriodStatus.OPEN, editable=False
    )
    closing_entry = models.ForeignKey(
        "accounting.JournalEntry",
        models.PROTECT,
        null=True,
        blank=True,
        editable=False,
        related_name="+",
        verbose_name=_("closing entry"),
        **SAME_COMPANY,
    )

    class Meta:
        db_table = "fiscal_years"
        ordering = ["start_date"]
        constraints = [models.UniqueConstraint(fields=["company", "code"], name="one_year_per_code")]
        verbose_name = _("fiscal year")
        verbose_name_plural = _("fiscal years")

    def __str__(self) -> str:
        return self.name


class FiscalPeriod(CompanyRecord):
    fiscal_year = models.ForeignKey(
        FiscalYear, models.CASCADE, related_name="periods", verbose_name=_("fiscal year"), **SAME_COMPANY
    )
    period_number = models.PositiveSmallIntegerField(_("period number"))
    start_date = models.DateField(_("start date"))
    end_date = models.DateField(_("end date"))
    status = models.CharField(_("status"), max_length=6, choices=PeriodStatus, default=PeriodStatus.OPEN)

    class Meta:
        db_table = "fiscal_periods"
        ordering = ["start_date"]
        constraints = [
            models.UniqueConstraint(fields=["fiscal_year", "period_number"], name="one_period_per_number"),
            models.UniqueConstraint(fields=["company", "end_date"], name="one_period_per_end"),
        ]
        verbose_name = _("fiscal period")
        verbose_name_plural = _("fiscal periods")

    def __str__(self) -> str:
        return month_label(self.start_date)
