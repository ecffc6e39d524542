"""Models for journal entries, their lines and the head of the hash chain.

Only the posting service writes these tables, and database triggers guard them (see guards.sql).
"""

import uuid
from typing import Any

from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVectorField
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.models.access import User
from accounting.models.base import (
    AMOUNT,
    RATE,
    SAME_COMPANY,
    CompanyRecord,
    Described,
    Timestamped,
    Versioned,
)
from accounting.models.chart import Account, CostCenter
from accounting.models.company import Company
from accounting.models.periods import FiscalYear


class EntryType(models.TextChoices):
    STANDARD = "standard", _("Standard")
    OPENING = "opening", _("Opening")
    CLOSING = "closing", _("Closing")
    REVERSAL = "reversal", _("Reversal")
    NETTING = "netting", _("Netting")


class EntryStatus(models.TextChoices):
    DRAFT = "draft", _("Draft")
    APPROVED = "approved", _("Approved")
    POSTED = "posted", _("Posted")
    CANCELLED = "cancelled", _("Cancelled")


UNPOSTED = (EntryStatus.DRAFT, EntryStatus.APPROVED)


class EntrySource(models.TextChoices):
    MANUAL = "manual", _("Manual")
    SCHEDULE = "schedule", _("Recurring journal")
    IMPORT = "import", _("Import")
    YEAR_END = "year_end", _("Year end")
    NETTING = "netting", _("Netting")
    REVIEW = "review", _("Income or expense")
    PAYMENT = "payment", _("Payment")
    EXCHANGE = "exchange", _("Exchange difference")
    REVALUATION = "revaluation", _("Revaluation")
    MERGE = "merge", _("Merge of partners")


class CountsAs(models.TextChoices):
    """How reports treat an entry. A reversal counts as whatever it reverses."""

    MOVEMENT = "movement"
    OPENING = "opening"
    CLOSING = "closing"


# Users are never deleted, so these foreign keys need neither a database constraint nor an index.
_BY: dict[str, Any] = {"null": True, "related_name": "+", "db_constraint": False, "db_index": False}


class JournalEntry(CompanyRecord, Described, Timestamped, Versioned):
    company = models.ForeignKey(Company, models.PROTECT, related_name="+", editable=False, **SAME_COMPANY)
    uuid = models.UUIDField(default=uuid.uuid4, unique=True, editable=False)
    fiscal_year = models.ForeignKey(
        FiscalYear, models.DO_NOTHING, related_name="+", verbose_name=_("fiscal year"), **SAME_COMPANY
    )
    number = models.PositiveIntegerField()
    entry_number = models.CharField(_("entry number"), max_length=32)
    date = models.DateField(_("date"))
    entry_type = models.CharField(_("type"), max_length=8, choices=EntryType, default=EntryType.STANDARD)
    counts_as = models.CharField(max_length=8, choices=CountsAs, default=CountsAs.MOVEMENT)
    source = models.CharField(_("source"), max_length=32, choices=EntrySource, default=EntrySource.MANUAL)
    reference = models.CharField(_("reference"), max_length=limits.NAME_LENGTH, blank=True)
    status = models.CharField(_("status"), max_length=9, choices=EntryStatus, default=EntryStatus.DRAFT)
    reverse_on = models.DateField(
        _("reverse on"),
        null=True,
        blank=True,
        help_text=_("For an accrual: its reversal is posted together with it, with this date."),
    )
    reversal_of = models.ForeignKey(
        "self",
        models.DO_NOTHING,
        null=True,
        related_name="reversals",
        verbose_name=_("reversal of"),
        **SAME_COMPANY,
    )
    # The entry that was reversed to make way for this one. It is no part of the hash.
    corrects = models.ForeignKey("self", models.DO_NOTHING, null=True, related_name="+", **SAME_COMPANY)
    recurring_entry = models.ForeignKey(
        "entries.RecurringEntry",
        models.DO_NOTHING,
        null=True,
        related_name="+",
        verbose_name=_("recurring journal"),
        **SAME_COMPANY,
    )
    line_count = models.PositiveIntegerField(_("lines"))
    # The sum of the debits, which equals the sum of the credits, in the base currency.
    total = models.DecimalField(_("amount"), max_digits=24, decimal_places=3)
    created_by = models.ForeignKey(User, models.DO_NOTHING, verbose_name=_("created by"), **_BY)
    # Whoever last wrote the entry by hand. With require_approval, someone else has to approve it.
    author = models.ForeignKey(User, models.DO_NOTHING, verbose_name=_("author"), **_BY)
    # Whoever last changed its lines, other than their descriptions. They may not approve it either.
    lines_author = models.ForeignKey(User, models.DO_NOTHING, **_BY)
    approved_by = models.ForeignKey(User, models.DO_NOTHING, verbose_name=_("approved by"), **_BY)
    approved_at = models.DateTimeField(_("approved at"), null=True)
    posted_by = models.ForeignKey(User, models.DO_NOTHING, verbose_name=_("posted by"), **_BY)
    posted_at = models.DateTimeField(_("posted at"), null=True)
    posting_sequence = models.BigIntegerField(_("posting sequence"), null=True)
    hash = models.CharField(max_length=64, blank=True)

    class Meta:
        db_table = "journal_entries"
        ordering = ["-date", "-id"]
        constraints = [
            # The lines' foreign key refers to these columns, so their company and date match the entry's.
            models.UniqueConstraint(fields=["company", "date", "id"], name="entries_by_date"),
            models.UniqueConstraint(fields=["company", "fiscal_year", "number"], name="one_entry_per_number"),
            models.UniqueConstraint(
                fields=["company", "posting_sequence"],
                condition=Q(posting_sequence__isnull=False),
                name="one_entry_per_sequence",
            ),
            models.UniqueConstraint(
                fields=["reversal_of"], condition=Q(reversal_of__isnull=False), name="reversed_at_most_once"
            ),
            models.CheckConstraint(
                condition=Q(status="posted", posting_sequence__isnull=False, posted_at__isnull=False)
                | Q(status__in=["draft", "approved", "cancelled"], posting_sequence__isnull=True),
                name="only_posted_entries_are_chained",
            ),
        ]
        indexes = [
            models.Index(
                fields=["company", "date"],
                condition=Q(status__in=["draft", "approved"]),
                name="entries_unposted",
            ),
            models.Index(
                fields=["company", "date"], condition=Q(counts_as="opening"), name="entries_opening"
            ),
            models.Index(
                fields=["recurring_entry"],
                condition=Q(recurring_entry__isnull=False),
                name="entries_of_schedule",
            ),
            models.Index(
                fields=["company", "reference"], condition=~Q(reference=""), name="entries_by_reference"
            ),
        ]
        verbose_name = _("journal entry")
        verbose_name_plural = _("journal entries")

    def __str__(self) -> str:
        return self.entry_number

    @property
    def is_unposted(self) -> bool:
        return self.status in UNPOSTED

    @property
    def reversed_by(self) -> JournalEntry | None:
        return next(iter(self.reversals.all()), None)


class JournalLine(CompanyRecord, Described):
    company = models.ForeignKey(Company, models.PROTECT, related_name="+", editable=False, **SAME_COMPANY)
    journal_entry = models.ForeignKey(JournalEntry, models.DO_NOTHING, related_name="lines", **SAME_COMPANY)
    # A copy of the entry's date, so that one index can order an account's ledger.
    date = models.DateField(_("date"))
    line_number = models.PositiveIntegerField()
    account = models.ForeignKey(
        Account, models.DO_NOTHING, related_name="+", verbose_name=_("account"), **SAME_COMPANY
    )
    debit = models.DecimalField(_("debit"), **AMOUNT)
    credit = models.DecimalField(_("credit"), **AMOUNT)
    currency = models.CharField(_("currency"), max_length=3)
    exchange_rate = models.DecimalField(_("exchange rate"), **RATE)
    base_debit = models.DecimalField(**AMOUNT)
    base_credit = models.DecimalField(**AMOUNT)
    cost_center = models.ForeignKey(
        CostCenter,
        models.DO_NOTHING,
        null=True,
        related_name="+",
        verbose_name=_("cost centre"),
        **SAME_COMPANY,
    )
    partner = models.ForeignKey(
        "partners.Partner",
        models.DO_NOTHING,
        null=True,
        related_name="+",
        verbose_name=_("partner"),
        **SAME_COMPANY,
    )
    due_date = models.DateField(_("due date"), null=True)
    settles = models.CharField(_("settles"), max_length=limits.NAME_LENGTH, blank=True)
    # These two let one entry hold many invoices. Where they are empty, the entry's reference and date apply.
    reference = models.CharField(_("reference"), max_length=limits.NAME_LENGTH, blank=True, db_default="")
    document_date = models.DateField(_("document date"), null=True)
    # The id of the very line that a payment is for, since several items may have the name in `settles`.
    settles_line_id = models.BigIntegerField(null=True)

    named_with = ("journal_entry",)

    class Meta:
        db_table = "journal_entry_lines"
        ordering = ["line_number"]
        constraints = [
            models.UniqueConstraint(fields=["journal_entry", "line_number"], name="one_line_per_number"),
            models.CheckConstraint(
                # The upper bounds also keep out NaN, which PostgreSQL sorts above every number.
                condition=Q(debit__range=(0, limits.AMOUNT), base_debit__range=(0, limits.AMOUNT))
                & Q(credit__range=(0, limits.AMOUNT), base_credit__range=(0, limits.AMOUNT))
                # An exchange difference has a base amount only, and leaves the foreign balance as it is.
                & (
                    (Q(debit__gt=0) | Q(base_debit__gt=0)) & Q(credit=0, base_credit=0)
                    | (Q(credit__gt=0) | Q(base_credit__gt=0)) & Q(debit=0, base_debit=0)
                ),
                name="line_is_on_one_side",
            ),
        ]
        indexes = [
            models.Index(fields=["company", "account", "date", "journal_entry"], name="lines_of_account"),
            models.Index(
                fields=["company", "partner", "date", "journal_entry"],
                condition=Q(partner__isnull=False),
                name="lines_of_partner",
            ),
            models.Index(
                fields=["company", "cost_center", "account", "date"],
                condition=Q(cost_center__isnull=False),
                name="lines_of_cost_center",
            ),
            models.Index(fields=["company", "currency"], name="lines_by_currency"),
        ]
        verbose_name = _("journal line")
        verbose_name_plural = _("journal lines")

    def __str__(self) -> str:
        entry = self.journal_entry
        return " · ".join(filter(None, (self.reference or entry.reference, entry.entry_number)))


class EntryWords(models.Model):
    """What the journal's search finds an entry by. It is a cache that the database fills (see entry_words.sql)."""

    journal_entry = models.OneToOneField(
        JournalEntry, models.DO_NOTHING, primary_key=True, related_name="index", db_constraint=False
    )
    words = SearchVectorField()

    class Meta:
        db_table = "entry_words"
        # New words wait in a list of this many kB. Every search reads it, and the posting that fills it merges it.
        indexes = [GinIndex(fields=["words"], name="entries_by_words", gin_pending_list_limit=512)]

    def __str__(self) -> str:
        return str(self.words)


class LedgerHead(models.Model):
    """The head of a company's hash chain. Writers lock this row, which serves as the company's lock."""

    company = models.OneToOneField(Company, models.PROTECT, primary_key=True, related_name="+")
    sequence = models.BigIntegerField(default=0)
    hash = models.CharField(max_length=64, default="0" * 64)

    class Meta:
        db_table = "ledger_heads"

    def __str__(self) -> str:
        return self.hash
