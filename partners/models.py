"""Partners, their items, and the allocations that say which item pays which."""

from decimal import Decimal
from typing import Any

from django.core.validators import MaxLengthValidator, MaxValueValidator
from django.db import models
from django.db.models import F, Q
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.limits import NAME_LENGTH
from accounting.models import Account, Company, JournalEntry, JournalLine, User
from accounting.models.base import AMOUNT, SAME_COMPANY, CompanyRecord, Named, Timestamped
from accounting.models.keys import BY_NAME
from partners.limits import MAX_ADDRESS_LENGTH, MAX_PAYMENT_TERMS_DAYS

_SET_BY_MERGING: dict[str, Any] = {"null": True, "blank": True, "editable": False, "related_name": "+"}


class Partner(CompanyRecord, Named, Timestamped):
    """Anyone the company deals with. A partner of any kind may have both receivables and payables."""

    class Kind(models.TextChoices):
        CUSTOMER = "customer", _("Customer")
        VENDOR = "vendor", _("Vendor")
        EMPLOYEE = "employee", _("Employee")
        BANK = "bank", _("Bank")
        BUSINESS = "business", _("Business")

    code = models.CharField(_("code"), max_length=32, blank=True)
    kind = models.CharField(_("kind"), max_length=8, choices=Kind, default=Kind.BUSINESS)
    email = models.EmailField(_("email"), blank=True)
    phone = models.CharField(_("phone"), max_length=64, blank=True, default="", db_default="")
    address = models.TextField(
        _("address"),
        blank=True,
        default="",
        db_default="",
        validators=[MaxLengthValidator(MAX_ADDRESS_LENGTH)],
    )
    tax_number = models.CharField(_("tax number"), max_length=64, blank=True)
    payment_terms_days = models.PositiveSmallIntegerField(
        _("payment terms in days"),
        default=0,
        validators=[MaxValueValidator(MAX_PAYMENT_TERMS_DAYS)],
        help_text=_("An item without a due date of its own falls due this many days after its date."),
    )
    is_active = models.BooleanField(
        _("active"),
        default=True,
        db_default=True,
        help_text=_(
            "Turn this off to retire the partner. Their history stays, and what is open can be paid."
        ),
    )
    merged_into = models.ForeignKey(
        "self", models.PROTECT, verbose_name=_("merged into"), **_SET_BY_MERGING, **SAME_COMPANY
    )
    # These two hold a merge that waits for a second person, in a company that requires approval.
    merge_proposed_into = models.ForeignKey(
        "self", models.PROTECT, verbose_name=_("merge proposed into"), **_SET_BY_MERGING, **SAME_COMPANY
    )
    merge_proposed_by = models.ForeignKey(
        User, models.PROTECT, verbose_name=_("merge proposed by"), db_index=False, **_SET_BY_MERGING
    )

    class Meta:
        db_table = "partners"
        ordering = BY_NAME
        constraints = [
            models.UniqueConstraint(
                fields=["company", "code"], condition=~models.Q(code=""), name="one_partner_per_code"
            )
        ]
        verbose_name = _("partner")
        verbose_name_plural = _("partners")


class PastTerms(CompanyRecord):
    """Payment terms that a partner once had. They still give the due dates of the items posted under them."""

    partner = models.ForeignKey(Partner, models.CASCADE, related_name="+", **SAME_COMPANY)
    last_posting = models.BigIntegerField()  # The company's posting sequence when the terms changed.
    days = models.PositiveSmallIntegerField()

    class Meta:
        db_table = "past_terms"
        ordering = ["last_posting"]
        constraints = [
            models.UniqueConstraint(fields=["partner", "last_posting"], name="one_terms_per_posting")
        ]


# These links are checked by triggers, since a foreign key would need one more index on the journal.
_LINK: dict[str, Any] = {"on_delete": models.DO_NOTHING, "related_name": "+", **SAME_COMPANY}
_OPEN = Q(closed_on=None)
# Such an item needs no look at the allocations, and the aging only adds it up.
UNTOUCHED = Q(first_allocated_on=None, floats=True)


class Item(CompanyRecord):
    """A posted line on a control account, with the dates on which it was paid or reversed.

    This is a cache that triggers keep and `verify` recomputes. A reversal has no items: it closes those of its entry.
    """

    class Kind(models.TextChoices):
        JOURNAL = "journal"
        REVIEW = "review"
        PAYMENT = "payment"
        NETTING = "netting"
        # These two have a base amount only, and are never allocated.
        DIFFERENCE = "difference"
        REVALUATION = "revaluation"

    company = models.ForeignKey(Company, **_LINK)
    line = models.OneToOneField(JournalLine, primary_key=True, **_LINK)
    journal_entry = models.ForeignKey(JournalEntry, **_LINK)
    partner = models.ForeignKey(Partner, **_LINK)
    account = models.ForeignKey(Account, **_LINK)
    kind = models.CharField(max_length=11, choices=Kind)
    name = models.CharField(max_length=NAME_LENGTH)
    settles = models.CharField(max_length=NAME_LENGTH)
    # Whether the aging shows this line, if it is a payment, against the oldest items.
    floats = models.BooleanField()
    date = models.DateField()
    document_date = models.DateField()
    due_date = models.DateField()
    currency = models.CharField(max_length=3, db_collation="C")
    # Both are negative for a credit.
    amount = models.DecimalField(**AMOUNT)
    base_amount = models.DecimalField(**AMOUNT)
    reversed_on = models.DateField(null=True)
    first_allocated_on = models.DateField(null=True)
    # From this day on nothing of it is open.
    closed_on = models.DateField(null=True)

    class Meta:
        db_table = "items"
        indexes = [
            models.Index(
                fields=["company", "account", "partner", "currency", "document_date", "date"],
                include=["amount", "base_amount", "line"],
                condition=_OPEN & UNTOUCHED,
                name="items_untouched",
            ),
            models.Index(
                fields=["company", "account", "partner"], condition=_OPEN & ~UNTOUCHED, name="items_touched"
            ),
            models.Index(
                fields=["company", "closed_on", "date", "partner"],
                condition=Q(closed_on__gt=F("date")),
                name="items_closed",
            ),
            models.Index(fields=["partner", "name"], condition=~Q(name=""), name="items_by_name"),
            models.Index(
                fields=["partner", "settles"], condition=_OPEN & ~Q(settles=""), name="items_waiting"
            ),
        ]

    def __str__(self) -> str:
        return self.name or str(self.journal_entry)


class Allocation(CompanyRecord):
    """Says that one item pays another, from `date` until the day before `ended_on`. It is never deleted."""

    company = models.ForeignKey(Company, **_LINK)
    partner = models.ForeignKey(Partner, verbose_name=_("partner"), **_LINK)
    debit_line = models.ForeignKey(JournalLine, verbose_name=_("debit line"), **_LINK)
    credit_line = models.ForeignKey(JournalLine, verbose_name=_("credit line"), **_LINK)
    debit_account = models.ForeignKey(Account, **_LINK)
    credit_account = models.ForeignKey(Account, **_LINK)
    # In the lines' currency, or in the base currency if only one of them is foreign.
    amount = models.DecimalField(_("amount"), **AMOUNT)
    currency = models.CharField(_("currency"), max_length=3)
    crosses_currencies = models.BooleanField(default=False)
    # What it takes of each line, in that line's currency and in the base currency.
    debit_amount = models.DecimalField(**AMOUNT)
    credit_amount = models.DecimalField(**AMOUNT)
    debit_base = models.DecimalField(**AMOUNT)
    credit_base = models.DecimalField(**AMOUNT)
    date = models.DateField(_("date"))
    ended_on = models.DateField(_("ended on"), null=True)
    # Whether a user ended it, as opposed to a reversal.
    released = models.BooleanField(_("released"), default=False)
    # The line that made it by its `settles`, or by being a netting. It is empty if a user made it.
    named_by = models.ForeignKey(JournalLine, null=True, **_LINK)
    exchange_entry = models.ForeignKey(
        JournalEntry, null=True, verbose_name=_("Exchange difference"), **_LINK
    )
    # The dates of the exchange entry and of its reversal.
    booked_on = models.DateField(null=True)
    booking_reversed_on = models.DateField(null=True)

    named_with = ("partner",)

    class Meta:
        db_table = "allocations"
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(debit_amount__gt=0, credit_amount__gt=0, debit_base__gte=0, credit_base__gte=0)
                & (Q(amount=F("debit_amount")) | Q(amount=F("credit_amount"))),
                name="allocation_is_positive",
            ),
            models.CheckConstraint(
                condition=Q(ended_on=None, released=False)
                | Q(ended_on__isnull=False, ended_on__gte=F("date")),
                name="allocation_ends_after_it_starts",
            ),
            models.UniqueConstraint(
                fields=["exchange_entry"],
                condition=Q(exchange_entry__isnull=False),
                name="one_allocation_per_exchange_entry",
            ),
        ]
        indexes = [
            models.Index(fields=["debit_line"], name="allocations_of_debit"),
            models.Index(fields=["credit_line"], name="allocations_of_credit"),
            models.Index(fields=["company", "partner", "id"], name="allocations_of_partner"),
            # The three below find the few allocations that reports have to read.
            models.Index(
                fields=["company"],
                condition=~Q(debit_base=F("credit_base"))
                & (Q(booked_on=None) | Q(booked_on__gt=F("date")) | Q(booking_reversed_on__gt=F("ended_on"))),
                name="allocations_unbooked",
            ),
            models.Index(
                fields=["company"],
                condition=~Q(debit_account=F("credit_account")),
                name="allocations_across_accounts",
            ),
            models.Index(
                fields=["company"], condition=Q(crosses_currencies=True), name="allocations_converted"
            ),
        ]
        verbose_name = _("allocation")
        verbose_name_plural = _("allocations")

    def __str__(self) -> str:
        return f"{money.with_code(self.amount, self.currency)} · {self.partner}"

    @property
    def gain(self) -> Decimal:
        """The exchange difference in the base currency. A loss is negative."""
        return self.credit_base - self.debit_base
