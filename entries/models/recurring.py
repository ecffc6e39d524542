"""The models for entry templates, schedules (recurring journals) and their occurrences."""

import uuid
from datetime import date
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models.functions import Least
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting import limits
from accounting.dates import validate_date
from accounting.language import localized
from accounting.models import Account, Company, CostCenter, JournalEntry, Nature, User
from accounting.models.base import (
    AMOUNT,
    SAME_COMPANY,
    CompanyRecord,
    Described,
    Named,
    SoftDeleted,
    Timestamped,
)
from accounting.models.keys import BY_NAME
from entries.limits import MAX_EXECUTIONS, MAX_INTERVAL, MAX_LINE_FORMULA_LENGTH
from partners.models import Partner

_BY: dict[str, Any] = {"null": True, "editable": False, "related_name": "+", "db_index": False}


class EntryTemplate(CompanyRecord, Named, Described, Timestamped, SoftDeleted):
    entry_type = models.CharField(
        _("category"), max_length=64, blank=True, help_text=_("A label of your own, such as payroll.")
    )
    is_active = models.BooleanField(_("active"), default=True)
    # True if the template was made from lines given with a schedule. Editing that schedule may change it.
    made_for_schedule = models.BooleanField(default=False, editable=False)
    edited_by = models.ForeignKey(User, models.PROTECT, **_BY)
    # The last editor who changed more than its wording.
    figures_edited_by = models.ForeignKey(User, models.PROTECT, **_BY)

    class Meta:
        db_table = "entry_templates"
        ordering = BY_NAME
        verbose_name = _("entry template")
        verbose_name_plural = _("entry templates")


class EntryTemplateLine(CompanyRecord, Described):
    """A line has a debit or a credit, or else a side and a formula."""

    uuid = models.UUIDField(default=uuid.uuid4, editable=False)
    entry_template = models.ForeignKey(EntryTemplate, models.CASCADE, related_name="lines", **SAME_COMPANY)
    line_number = models.PositiveIntegerField()
    account = models.ForeignKey(Account, models.PROTECT, related_name="+", **SAME_COMPANY)
    debit = models.DecimalField(_("debit"), **AMOUNT)
    credit = models.DecimalField(_("credit"), **AMOUNT)
    cost_center = models.ForeignKey(CostCenter, models.PROTECT, null=True, related_name="+", **SAME_COMPANY)
    partner = models.ForeignKey(Partner, models.PROTECT, null=True, related_name="+", **SAME_COMPANY)
    currency = models.CharField(_("currency"), max_length=3, blank=True, db_default="")
    side = models.CharField(_("side"), max_length=6, choices=Nature, blank=True, db_default="")
    # As it was typed. A FormulaReference says which record each of its codes stood for.
    formula = models.CharField(_("formula"), max_length=MAX_LINE_FORMULA_LENGTH, blank=True, db_default="")
    due_days = models.PositiveSmallIntegerField(_("days until due"), null=True, blank=True)

    class Meta:
        db_table = "entry_template_lines"
        ordering = ["line_number"]
        constraints = [
            models.UniqueConstraint(
                fields=["entry_template", "line_number"], name="one_template_line_per_number"
            )
        ]
        verbose_name = _("template line")
        verbose_name_plural = _("template lines")


class FormulaReference(CompanyRecord):
    """The account or cost centre that a code in a template's formulas stood for when they were saved.

    It lets the formulas follow a change of the code, and keeps the record from being deleted.
    """

    entry_template = models.ForeignKey(
        EntryTemplate, models.CASCADE, related_name="formula_references", db_constraint=False
    )
    code = models.CharField(max_length=32)
    account = models.ForeignKey(Account, models.PROTECT, null=True, related_name="+", **SAME_COMPANY)
    cost_center = models.ForeignKey(CostCenter, models.PROTECT, null=True, related_name="+", **SAME_COMPANY)

    class Meta:
        db_table = "formula_references"
        verbose_name = _("formula of a template")
        verbose_name_plural = _("formulas of templates")

    def __str__(self) -> str:
        return self.code


class Frequency(models.TextChoices):
    DAILY = "daily", _("Daily")
    WEEKLY = "weekly", _("Weekly")
    MONTHLY = "monthly", _("Monthly")
    QUARTERLY = "quarterly", _("Quarterly")
    YEARLY = "yearly", _("Yearly")


class WeekendRule(models.TextChoices):
    NONE = "none", _("Keep the date")
    PREVIOUS = "previous", _("Previous working day")
    NEXT = "next", _("Next working day")


class RecurringEntry(CompanyRecord, Named, Timestamped, SoftDeleted):
    """A schedule: a template, a cadence, and the state of its runs so far."""

    class Status(models.TextChoices):
        ACTIVE = "active", pgettext_lazy("schedule", "Active")
        FAILING = "failing", pgettext_lazy("schedule", "Failing")
        PAUSED = "paused", pgettext_lazy("schedule", "Paused")
        FINISHED = "finished", pgettext_lazy("schedule", "Finished")

    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    entry_template = models.ForeignKey(
        EntryTemplate,
        models.PROTECT,
        related_name="schedules",
        verbose_name=_("entry template"),
        db_constraint=False,
    )
    frequency = models.CharField(_("frequency"), max_length=9, choices=Frequency)
    interval = models.PositiveSmallIntegerField(
        _("interval"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_INTERVAL)],
        help_text=_("2 means every second day, week, month, quarter or year."),
    )
    day_of_month = models.PositiveSmallIntegerField(
        _("day of the month"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(31)],
        help_text=_("31 means the month's last day. Leave empty for the day of the start date."),
    )
    day_of_week = models.PositiveSmallIntegerField(
        _("day of the week"), null=True, blank=True, choices=list(WEEKDAYS.items())
    )
    start_date = models.DateField(_("start date"), validators=[validate_date])
    end_date = models.DateField(_("end date"), null=True, blank=True, validators=[validate_date])
    max_executions = models.PositiveIntegerField(
        _("number of runs"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_EXECUTIONS)],
    )
    weekend_rule = models.CharField(
        _("on weekends and holidays"), max_length=8, choices=WeekendRule, default=WeekendRule.NONE
    )
    memo_template = models.CharField(
        _("memo"),
        max_length=limits.DESCRIPTION_LENGTH,
        blank=True,
        help_text=_(
            "May hold {date} {month} {quarter} {year} {n} {name}. Leave empty for the template's name."
        ),
    )
    memo_template_ar = models.CharField(_("Arabic memo"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    reference_template = models.CharField(
        _("reference"),
        max_length=limits.NAME_LENGTH,
        blank=True,
        db_default="",
        help_text=_(
            "Names each entry, so that an invoice can be paid by name. It is filled in like the memo."
        ),
    )
    auto_post = models.BooleanField(
        _("post automatically"), default=False, help_text=_("Otherwise each run leaves a draft.")
    )
    auto_reverse = models.BooleanField(
        _("reverse automatically"),
        default=False,
        help_text=_("For accruals: on the first day of the next month."),
    )
    spread_total = models.DecimalField(
        _("total to spread"),
        null=True,
        blank=True,
        help_text=_(
            "For prepayments and depreciation: shared among the runs, with the lines as proportions."
        ),
        **AMOUNT,
    )
    spread_from = models.DateField(
        _("spread from"),
        null=True,
        blank=True,
        validators=[validate_date],
        help_text=_("With both dates, the total is shared by days instead of equally."),
    )
    spread_to = models.DateField(_("spread to"), null=True, blank=True, validators=[validate_date])
    amount = models.DecimalField(
        _("amount"),
        null=True,
        blank=True,
        help_text=_("What “amount” stands for in formulas. Lines without formulas are scaled to this total."),
        **AMOUNT,
    )
    increase_percent = models.DecimalField(
        _("increase in percent"),
        max_digits=9,
        decimal_places=3,
        null=True,
        blank=True,
        help_text=_("It compounds, starting from the amounts of the first run."),
    )
    increase_every = models.PositiveIntegerField(
        _("runs between increases"),
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_EXECUTIONS)],
        help_text=_("12 raises a monthly amount once a year."),
    )
    is_active = models.BooleanField(_("active"), default=True)

    # The next scheduled date, before any weekend rule moves it. Once the schedule has finished, it is the
    # date that would have come next.
    next_execution_date = models.DateField(_("next run"), editable=False, blank=True)
    execution_count = models.PositiveIntegerField(_("runs so far"), default=0, editable=False)
    last_executed_at = models.DateTimeField(_("last run"), null=True, blank=True, editable=False)
    last_journal_entry = models.ForeignKey(
        JournalEntry, models.DO_NOTHING, null=True, editable=False, related_name="+", **SAME_COMPANY
    )
    # The number of runs made, their sum and the latest one's date, when the terms of the spread last changed.
    # Only the rest of the total is shared among the remaining runs.
    spread_base_count = models.PositiveIntegerField(default=0, editable=False)
    spread_base_amount = models.DecimalField(max_digits=28, decimal_places=3, default=0, editable=False)
    spread_base_date = models.DateField(null=True, blank=True, editable=False)
    # For a spread by days: the scheduled date of its last run, which is the first on or after `spread_to`.
    spread_last_date = models.DateField(null=True, blank=True, editable=False)
    last_error = models.TextField(blank=True, editable=False)
    last_error_ar = models.TextField(blank=True, editable=False)

    # An edit of the schedule or of its template raises the version and withdraws the approval. A run does not.
    version = models.PositiveIntegerField(default=1, db_default=1, editable=False)
    edited_by = models.ForeignKey(User, models.PROTECT, **_BY)
    # The last editor who changed more than its wording.
    figures_edited_by = models.ForeignKey(User, models.PROTECT, **_BY)
    approved_by = models.ForeignKey(User, models.PROTECT, verbose_name=_("approved by"), **_BY)
    approved_at = models.DateTimeField(_("approved at"), null=True, blank=True, editable=False)
    # For each foreign currency of its lines, the lowest and the highest rate that the approver had before them.
    approved_rates = models.JSONField(null=True, blank=True, editable=False)

    class Meta:
        db_table = "recurring_entries"
        ordering = ["-is_active", "next_execution_date", "id"]
        indexes = [
            models.Index(
                fields=["company", "next_execution_date"],
                condition=models.Q(is_active=True, deleted_at=None),
                name="schedules_running",
            )
        ]
        verbose_name = _("recurring journal")
        verbose_name_plural = _("recurring journals")

    @property
    def runs_left(self) -> int | None:
        return None if self.max_executions is None else max(self.max_executions - self.execution_count, 0)

    @property
    def last_date(self) -> date:
        return min(self.end_date or limits.LAST_DATE, self.spread_last_date or limits.LAST_DATE)

    @property
    def is_finished(self) -> bool:
        return self.runs_left == 0 or self.next_execution_date > self.last_date

    @property
    def status(self) -> RecurringEntry.Status:
        if self.is_active:
            return self.Status.FAILING if self.last_error else self.Status.ACTIVE
        return self.Status.FINISHED if self.is_finished else self.Status.PAUSED

    @classmethod
    def having(cls, status: RecurringEntry.Status) -> models.Q:
        """Returns the query condition that matches schedules with this `status`."""
        finished = models.Q(max_executions__lte=models.F("execution_count")) | models.Q(
            next_execution_date__gt=Least("end_date", "spread_last_date", limits.LAST_DATE)
        )
        if status in (cls.Status.PAUSED, cls.Status.FINISHED):
            return models.Q(is_active=False) & (finished if status == cls.Status.FINISHED else ~finished)
        return models.Q(is_active=True) & (
            models.Q(last_error="") if status == cls.Status.ACTIVE else ~models.Q(last_error="")
        )

    @property
    def local_error(self) -> str:
        return localized(self.last_error, self.last_error_ar)


class Occurrence(CompanyRecord):
    """One date of a schedule that was run or skipped. A unique constraint keeps it from running twice."""

    class Outcome(models.TextChoices):
        CREATED = "created", pgettext_lazy("occurrence", "Created")
        SKIPPED = "skipped", pgettext_lazy("occurrence", "Skipped")

    company = models.ForeignKey(Company, models.PROTECT, related_name="+", editable=False, **SAME_COMPANY)
    recurring_entry = models.ForeignKey(
        RecurringEntry, models.PROTECT, related_name="occurrences", **SAME_COMPANY
    )
    scheduled_date = models.DateField(_("scheduled date"))
    outcome = models.CharField(_("outcome"), max_length=7, choices=Outcome)
    journal_entry = models.ForeignKey(
        JournalEntry, models.DO_NOTHING, null=True, related_name="+", **SAME_COMPANY
    )
    amount = models.DecimalField(_("amount"), max_digits=24, decimal_places=3, default=0)
    # The entry's total in its own currency, if all of its lines are in one foreign currency.
    foreign_amount = models.DecimalField(max_digits=24, decimal_places=3, null=True)
    created_by = models.ForeignKey(User, models.DO_NOTHING, null=True, related_name="+", db_index=False)
    created_at = models.DateTimeField(_("created at"), auto_now_add=True)

    class Meta:
        db_table = "occurrences"
        ordering = ["scheduled_date"]
        constraints = [
            models.UniqueConstraint(
                fields=["recurring_entry", "scheduled_date"], name="one_occurrence_per_date"
            )
        ]
        verbose_name = _("occurrence")
        verbose_name_plural = _("occurrences")
