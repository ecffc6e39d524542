"""The models for income and expenses, with their items, notes and documents.

An income or expense records money that moved between parties. After review it is posted to the ledger.
"""

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting import limits, money
from accounting.dates import validate_date
from accounting.models import Account, CostCenter, DocumentType, JournalEntry, User
from accounting.models.base import AMOUNT, RATE, CompanyRecord, Timestamped, Versioned
from partners.models import Partner

if TYPE_CHECKING:  # django-stubs would type the values of a MoneyField as Decimal.
    MoneyField: Any
else:
    from djmoney.models.fields import MoneyField

_BY: dict[str, Any] = {"related_name": "+", "db_index": False, "editable": False}
_OPTIONAL: dict[str, Any] = {"blank": True, "related_name": "+", "db_constraint": False}
# The services validate currency codes. Field choices would tie the migrations to one version of the list.
_MONEY: dict[str, Any] = {**AMOUNT, "currency_choices": None, "default_currency": None}


class FinancialEntry(CompanyRecord, Timestamped, Versioned):
    class Type(models.TextChoices):
        INCOME = "INCOME", _("Income")
        EXPENSE = "EXPENSE", _("Expense")

    class Status(models.TextChoices):
        PENDING = "PENDING", pgettext_lazy("review", "Pending")
        UNDER_REVIEW = "UNDER_REVIEW", pgettext_lazy("review", "Under review")
        COMPLETED = "COMPLETED", pgettext_lazy("review", "Completed")
        REJECTED = "REJECTED", pgettext_lazy("review", "Rejected")
        VOIDED = "VOIDED", pgettext_lazy("review", "Voided")
        CANCELLED = "CANCELLED", pgettext_lazy("review", "Cancelled")  # No workflow sets this status.

    class Relation(models.TextChoices):
        REFUND = "REFUND", pgettext_lazy("relation", "Refund")
        REIMBURSEMENT = "REIMBURSEMENT", pgettext_lazy("relation", "Reimbursement")
        CORRECTION = "CORRECTION", pgettext_lazy("relation", "Correction")

    entry_type = models.CharField(_("type"), max_length=7, choices=Type)
    status = models.CharField(
        _("status"), max_length=12, choices=Status, default=Status.PENDING, editable=False
    )
    status_reason = models.CharField(
        _("reason"), max_length=limits.DESCRIPTION_LENGTH, blank=True, editable=False
    )
    date = models.DateField(_("date"), validators=[validate_date])
    amount = MoneyField(_("amount"), currency_field_name="currency", **_MONEY)
    from_party = models.ForeignKey(Partner, models.PROTECT, verbose_name=_("paid by"), null=True, **_OPTIONAL)
    to_party = models.ForeignKey(Partner, models.PROTECT, verbose_name=_("paid to"), null=True, **_OPTIONAL)
    reference = models.CharField(_("reference"), max_length=limits.NAME_LENGTH, blank=True)
    description = models.CharField(_("description"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    external_source = models.CharField(_("source system"), max_length=limits.NAME_LENGTH, blank=True)
    external_id = models.CharField(_("id in the source system"), max_length=limits.NAME_LENGTH, blank=True)
    related_entry = models.ForeignKey(
        "self", models.PROTECT, null=True, editable=False, related_name="followers", db_constraint=False
    )
    relation_type = models.CharField(max_length=13, choices=Relation, blank=True, editable=False)

    fx_settlement = MoneyField(
        _("settlement amount"),
        currency_field_name="fx_currency",
        null=True,
        blank=True,
        editable=False,
        **_MONEY,
    )
    fx_rate = models.DecimalField(_("rate"), null=True, blank=True, editable=False, **RATE)
    fx_date = models.DateField(null=True, blank=True, editable=False)
    fx_source = models.CharField(max_length=limits.NAME_LENGTH, blank=True, editable=False)

    reconciled_at = models.DateTimeField(_("reconciled at"), null=True, blank=True, editable=False)
    reconciled_by = models.ForeignKey(User, models.PROTECT, verbose_name=_("reconciled by"), null=True, **_BY)
    created_by = models.ForeignKey(User, models.PROTECT, verbose_name=_("created by"), null=True, **_BY)

    category_account = models.ForeignKey(
        Account, models.PROTECT, editable=False, verbose_name=_("category account"), null=True, **_OPTIONAL
    )
    payment_account = models.ForeignKey(
        Account, models.PROTECT, editable=False, verbose_name=_("payment account"), null=True, **_OPTIONAL
    )
    cost_center = models.ForeignKey(
        CostCenter, models.PROTECT, editable=False, verbose_name=_("cost centre"), null=True, **_OPTIONAL
    )
    journal_entry = models.OneToOneField(
        JournalEntry,
        models.DO_NOTHING,
        null=True,
        editable=False,
        related_name="financial_entry",
        verbose_name=_("journal entry"),
        db_constraint=False,
    )
    # The account and amounts that its tax was booked with, so that refunds can reverse exactly those.
    tax_account = models.ForeignKey(Account, models.PROTECT, editable=False, null=True, **_OPTIONAL)
    booked_tax = models.DecimalField(default=0, editable=False, **AMOUNT)
    booked_base_tax = models.DecimalField(default=0, editable=False, **AMOUNT)

    currency: str
    fx_currency: str | None

    class Meta:
        db_table = "financial_entries"
        ordering = ["-date", "-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "external_source", "external_id"],
                condition=~Q(external_id=""),
                name="one_entry_per_external_id",
            )
        ]
        indexes = [
            models.Index(fields=["company", "date", "id"], name="financial_entries_by_date"),
            models.Index(fields=["company", "status", "date"], name="financial_entries_by_status"),
        ]
        verbose_name = _("income or expense")
        verbose_name_plural = _("income and expenses")

    def __str__(self) -> str:
        return f"{self.entry_type[:3]}-{self.pk}"

    @property
    def total(self) -> Decimal:
        return self.amount.amount

    @property
    def amount_cents(self) -> int:
        return money.to_minor(self.total, self.currency)

    @property
    def is_income(self) -> bool:
        return self.entry_type == self.Type.INCOME

    @property
    def is_editable(self) -> bool:
        return self.status in (self.Status.PENDING, self.Status.REJECTED)

    @property
    def is_reconciled(self) -> bool:
        return self.reconciled_at is not None

    @property
    def counterparty_id(self) -> int | None:
        """The partner that the company dealt with: the payer of an income, or the payee of an expense."""
        return self.from_party_id if self.is_income else self.to_party_id

    @property
    def agent_id(self) -> int | None:
        """The partner who paid or collected on the company's behalf, or None if the company did so itself."""
        return self.to_party_id if self.is_income else self.from_party_id

    @property
    def depends_on_original(self) -> bool:
        """Whether this is a refund or reimbursement.

        Those take their type, parties, currency and rate from their original.
        """
        return self.relation_type in (self.Relation.REFUND, self.Relation.REIMBURSEMENT)


class EntryItem(CompanyRecord):
    class Type(models.TextChoices):
        PRODUCT = "PRODUCT", _("Product")
        SERVICE = "SERVICE", _("Service")
        TAX = "TAX", _("Tax")
        DISCOUNT = "DISCOUNT", _("Discount")

    entry = models.ForeignKey(FinancialEntry, models.CASCADE, related_name="items", db_constraint=False)
    item_type = models.CharField(_("type"), max_length=8, choices=Type)
    description = models.CharField(_("description"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    amount = MoneyField(
        _("amount"), currency_field_name="currency", **_MONEY
    )  # positive, also for a discount

    currency: str

    class Meta:
        db_table = "entry_items"
        ordering = ["id"]

    @property
    def amount_cents(self) -> int:
        return money.to_minor(self.amount.amount, self.currency)

    @property
    def signed_amount(self) -> Decimal:
        return -self.amount.amount if self.item_type == self.Type.DISCOUNT else self.amount.amount


class EntryNote(CompanyRecord):
    entry = models.ForeignKey(FinancialEntry, models.PROTECT, related_name="notes", db_constraint=False)
    text = models.TextField(_("note"))
    author = models.ForeignKey(User, models.PROTECT, null=True, **_BY)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "entry_notes"
        ordering = ["id"]


class EntryDocument(CompanyRecord):
    class Status(models.TextChoices):
        PENDING = "PENDING", pgettext_lazy("review", "Pending")
        APPROVED = "APPROVED", _("Approved")
        REJECTED = "REJECTED", pgettext_lazy("review", "Rejected")

    entry = models.ForeignKey(FinancialEntry, models.PROTECT, related_name="documents", db_constraint=False)
    document_type = models.CharField(_("type"), max_length=13, choices=DocumentType)
    file = models.FileField(max_length=limits.NAME_LENGTH)
    file_name = models.CharField(_("file name"), max_length=limits.NAME_LENGTH)
    # The media type is detected from the file's first bytes, never taken from the sender.
    media_type = models.CharField(max_length=32)
    size = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    status = models.CharField(_("status"), max_length=8, choices=Status, default=Status.PENDING)
    status_reason = models.CharField(_("reason"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    uploaded_by = models.ForeignKey(User, models.PROTECT, null=True, **_BY)
    created_at = models.DateTimeField(auto_now_add=True)
    reviewed_by = models.ForeignKey(User, models.PROTECT, null=True, **_BY)
    reviewed_at = models.DateTimeField(null=True)

    class Meta:
        db_table = "entry_documents"
        ordering = ["id"]
        verbose_name = _("document")
        verbose_name_plural = _("documents")

    def __str__(self) -> str:
        return self.file_name
