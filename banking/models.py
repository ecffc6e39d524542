"""Bank accounts, the lines of their statements, and the records that tie those lines to the journal."""

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from accounting import limits, money
from accounting.dates import validate_date
from accounting.models import Account, CostCenter, JournalEntry, JournalLine, User
from accounting.models.base import AMOUNT, SAME_COMPANY, CompanyRecord, Timestamped
from accounting.models.keys import CodeOrder, NameOrder
from entries.models import Import
from partners.models import Partner

if TYPE_CHECKING:  # django-stubs would type the values of a MoneyField as Decimal.
    MoneyField: Any
else:
    from djmoney.models.fields import MoneyField

_LINK: dict[str, Any] = {"on_delete": models.DO_NOTHING, "related_name": "+", **SAME_COMPANY}
_INDEXED_LINK: dict[str, Any] = {**_LINK, "db_index": True}
_CHOICE: dict[str, Any] = {"null": True, "blank": True, **_LINK}
_BY: dict[str, Any] = {"on_delete": models.PROTECT, "null": True, "related_name": "+", "db_index": False}
# A balance is a sum of amounts, so it may have more digits than one amount.
_BALANCE: dict[str, Any] = {"max_digits": 24, "decimal_places": 3}


class BankAccount(CompanyRecord, Timestamped):
    """A bank, cash or card account that is checked against statements. Its currency is its ledger account's."""

    account = models.ForeignKey(Account, verbose_name=_("ledger account"), **_LINK)
    bank_name = models.CharField(_("bank"), max_length=limits.NAME_LENGTH, blank=True)
    account_number = models.CharField(_("account number"), max_length=64, blank=True)
    iban = models.CharField(_("IBAN"), max_length=64, blank=True)
    fee_account = models.ForeignKey(
        Account,
        verbose_name=_("account for bank fees"),
        help_text=_("It is suggested for a small difference between a payment and its invoices."),
        **_CHOICE,
    )
    # The import options that its last file was read with, and that file's account number.
    reading = models.JSONField(default=dict, editable=False)

    named_with = ("account",)

    class Meta:
        db_table = "bank_accounts"
        ordering = [CodeOrder("account__code"), "id"]
        constraints = [models.UniqueConstraint(fields=["account"], name="one_bank_account_per_account")]
        verbose_name = _("bank account")
        verbose_name_plural = _("bank accounts")

    def __str__(self) -> str:
        return str(self.account)

    @property
    def currency(self) -> str:
        return self.account.currency or self.company.currency

    @property
    def is_foreign(self) -> bool:
        return self.currency != self.company.currency


class Reconciliation(CompanyRecord):
    """Says that the books agreed with the bank's balance on a date. The matches up to that date are then fixed."""

    bank_account = models.ForeignKey(BankAccount, verbose_name=_("bank account"), **_LINK)
    date = models.DateField(_("date"), validators=[validate_date])
    statement_balance = models.DecimalField(_("balance on the statement"), **_BALANCE)
    # Whether journal lines were ticked off by hand, so that its days have no bank lines of their own.
    is_from_paper = models.BooleanField(_("from a paper statement"), default=False)
    created_by = models.ForeignKey(User, verbose_name=_("finished by"), editable=False, **_BY)
    created_at = models.DateTimeField(_("finished at"), auto_now_add=True)

    named_with = ("bank_account__account",)

    class Meta:
        db_table = "reconciliations"
        ordering = ["-date", "-id"]
        constraints = [
            models.UniqueConstraint(fields=["bank_account", "date"], name="one_reconciliation_per_day")
        ]
        verbose_name = _("reconciliation")
        verbose_name_plural = _("reconciliations")

    def __str__(self) -> str:
        return f"{self.bank_account} · \u2066{self.date}\u2069"


class BankMatch(CompanyRecord):
    """Says that some bank lines and some journal lines, whose sums agree, are the same movement of money."""

    bank_account = models.ForeignKey(BankAccount, **_LINK)
    date = models.DateField()  # The latest date of its lines. Before it, the match does not count.
    booked_entry = models.ForeignKey(JournalEntry, null=True, **_LINK)  # If it was made from the bank line.
    reconciliation = models.ForeignKey(Reconciliation, null=True, **_INDEXED_LINK)
    created_by = models.ForeignKey(User, **_BY)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        db_table = "bank_matches"
        verbose_name = _("bank match")
        verbose_name_plural = _("bank matches")


class ClearedLine(CompanyRecord):
    """A posted journal line that has reached the bank. The primary key lets it do so only once.

    It belongs to a match or, if it was ticked off or was in the bank's opening balance, to a reconciliation.
    """

    line = models.OneToOneField(JournalLine, primary_key=True, **_LINK)
    bank_account = models.ForeignKey(BankAccount, **_LINK)
    match = models.ForeignKey(BankMatch, null=True, **{**_INDEXED_LINK, "related_name": "cleared_lines"})
    reconciliation = models.ForeignKey(Reconciliation, null=True, **_INDEXED_LINK)
    # Copies of the line's date and of its amount in the bank account's currency. Money in is positive.
    date = models.DateField()
    amount = models.DecimalField(**AMOUNT)
    cleared_on = models.DateField()

    class Meta:
        db_table = "cleared_lines"
        ordering = ["line_id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(match=None, reconciliation__isnull=False)
                | Q(match__isnull=False, reconciliation=None),
                name="line_is_cleared_in_one_way",
            )
        ]
        indexes = [models.Index(fields=["bank_account", "cleared_on"], name="cleared_lines_by_day")]
        verbose_name = _("cleared line")
        verbose_name_plural = _("cleared lines")


class BankLine(CompanyRecord):
    """One movement that the bank has booked. It is stored once, however many statements show it."""

    class Status(models.TextChoices):
        OPEN = "open", pgettext_lazy("bank line", "Open")
        MATCHED = "matched", pgettext_lazy("bank line", "Matched")

    bank_account = models.ForeignKey(BankAccount, verbose_name=_("bank account"), **_LINK)
    date = models.DateField(_("date"))
    # Money in is positive.
    amount = MoneyField(
        _("amount"), currency_field_name="currency", currency_choices=None, default_currency=None, **AMOUNT
    )
    text = models.CharField(_("bank's text"), max_length=limits.DESCRIPTION_LENGTH, blank=True)
    reference = models.CharField(_("reference"), max_length=limits.NAME_LENGTH, blank=True)
    status = models.CharField(_("status"), max_length=7, choices=Status, default=Status.OPEN)
    match = models.ForeignKey(BankMatch, null=True, **{**_INDEXED_LINK, "related_name": "bank_lines"})
    # The draft that was made from this line. Posting it matches the line.
    draft = models.ForeignKey(JournalEntry, null=True, verbose_name=_("Draft"), **_INDEXED_LINK)

    currency: str

    class Meta:
        db_table = "bank_lines"
        ordering = ["date", "id"]
        constraints = [
            models.CheckConstraint(
                condition=Q(status="open", match=None) | Q(status="matched", match__isnull=False, draft=None),
                name="status_follows_match",
            ),
            models.CheckConstraint(condition=~Q(amount=0), name="bank_line_moves_money"),
        ]
        indexes = [
            models.Index(fields=["bank_account", "date", "id"], name="bank_lines_by_date"),
            models.Index(
                fields=["bank_account", "amount"], condition=Q(status="open"), name="bank_lines_open"
            ),
        ]
        verbose_name = _("bank line")
        verbose_name_plural = _("bank lines")

    def __str__(self) -> str:
        return f"\u2066{self.date} · {money.with_code(self.value, self.currency)}\u2069"

    @property
    def value(self) -> Decimal:
        """The amount without its currency."""
        return self.amount.amount

    @property
    def direction(self) -> str:
        """Whether money was received or paid, in the words that rules and payments use."""
        return (
            ReconciliationRule.Direction.RECEIVED if self.value > 0 else ReconciliationRule.Direction.PAID
        ).value

    @property
    def waiting_draft(self) -> JournalEntry | None:
        """The draft that was made from this line, unless it has been cancelled."""
        return self.draft if self.draft and self.draft.is_unposted else None


class BankStatement(CompanyRecord):
    """An unbroken stretch of an account's history, as one imported file showed it."""

    bank_account = models.ForeignKey(BankAccount, **_INDEXED_LINK)
    source = models.ForeignKey(Import, **_INDEXED_LINK)
    format = models.CharField(max_length=8)
    first_date = models.DateField()
    last_date = models.DateField()
    opening_balance = models.DecimalField(null=True, **_BALANCE)
    closing_balance = models.DecimalField(null=True, **_BALANCE)
    closing_date = models.DateField()
    # Whether the file stated both balances, and its lines lead from one to the other.
    adds_up = models.BooleanField()

    class Meta:
        db_table = "bank_statements"
        ordering = ["closing_date", "id"]
        verbose_name = _("bank statement")
        verbose_name_plural = _("bank statements")


class StatementRow(CompanyRecord):
    """Says that a statement shows a bank line. A statement's rows have their ids in the bank's order."""

    statement = models.ForeignKey(BankStatement, **_INDEXED_LINK)
    line = models.ForeignKey(BankLine, **{**_INDEXED_LINK, "related_name": "rows"})
    bank_id = models.CharField(max_length=limits.NAME_LENGTH, blank=True)
    balance = models.DecimalField(null=True, **_BALANCE)  # After this line.

    class Meta:
        db_table = "statement_rows"


class ReconciliationRule(CompanyRecord, Timestamped):
    """Suggests an account for the bank lines that have certain words."""

    class Direction(models.TextChoices):
        RECEIVED = "received", _("Money in")
        PAID = "paid", _("Money out")

    name = models.CharField(_("name"), max_length=limits.NAME_LENGTH)
    description_pattern = models.CharField(
        _("words in the bank's text"),
        max_length=limits.NAME_LENGTH,
        help_text=_("Whole words, in this order. A * stands for any text, as in: PHONE * BILL"),
    )
    bank_account = models.ForeignKey(
        BankAccount, verbose_name=_("bank account"), help_text=_("Leave empty for all of them."), **_CHOICE
    )
    direction = models.CharField(_("direction"), max_length=8, choices=Direction, blank=True)
    amount_min = models.DecimalField(_("smallest amount"), null=True, blank=True, **AMOUNT)
    amount_max = models.DecimalField(_("largest amount"), null=True, blank=True, **AMOUNT)
    account = models.ForeignKey(Account, verbose_name=_("account"), **_LINK)
    partner = models.ForeignKey(Partner, verbose_name=_("partner"), **_CHOICE)
    cost_center = models.ForeignKey(CostCenter, verbose_name=_("cost centre"), **_CHOICE)
    auto_post = models.BooleanField(
        _("post by itself"),
        default=False,
        help_text=_("“Match automatically” then posts its lines, unless the company requires approval."),
    )
    is_active = models.BooleanField(_("active"), default=True)

    class Meta:
        db_table = "reconciliation_rules"
        ordering = [NameOrder("name"), "id"]
        verbose_name = _("bank rule")
        verbose_name_plural = _("bank rules")

    def __str__(self) -> str:
        return self.name
