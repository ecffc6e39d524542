"""The Company model, which holds a company's settings and details, and its logo."""

from datetime import date
from typing import Any
from zoneinfo import ZoneInfo

from django.contrib.postgres.fields import ArrayField
from django.core.validators import MaxLengthValidator, MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone as clock
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from accounting import limits
from accounting.dates import validate_date
from accounting.models.base import SAME_COMPANY, CompanyRecord, Named, Timestamped
from accounting.models.keys import BY_NAME


class DocumentType(models.TextChoices):
    BASIS = "BASIS", _("Invoice or other basis")
    PAYMENT_PROOF = "PAYMENT_PROOF", _("Proof of payment")
    SUPPORTING = "SUPPORTING", _("Supporting document")
    CREDIT_NOTE = "CREDIT_NOTE", _("Credit note")


def usual_documents() -> list[str]:
    return [DocumentType.BASIS.value, DocumentType.PAYMENT_PROOF.value]


_ACCOUNT: dict[str, Any] = {"blank": True, "related_name": "+", **SAME_COMPANY}
_DETAIL: dict[str, Any] = {"blank": True, "default": "", "db_default": ""}
_LONG_DETAIL: dict[str, Any] = {**_DETAIL, "validators": [MaxLengthValidator(limits.COMPANY_DETAILS_LENGTH)]}


class Company(Named, Timestamped):
    currency = models.CharField(_("base currency"), max_length=3, default="KWD")
    timezone = models.CharField(_("time zone"), max_length=64, default="Asia/Kuwait")
    year_start_month = models.PositiveSmallIntegerField(
        _("first month of the fiscal year"),
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(12)],
    )
    language = models.CharField(
        _("language"), max_length=2, choices=[("en", "English"), ("ar", "العربية")], default="en"
    )
    address = models.TextField(_("address"), **_LONG_DETAIL)
    phone = models.CharField(_("phone"), max_length=64, **_DETAIL)
    registration_number = models.CharField(_("registration number"), max_length=64, **_DETAIL)
    tax_number = models.CharField(_("tax number"), max_length=64, **_DETAIL)
    bank_details = models.TextField(
        _("bank details"), help_text=_("Customers' statements show this as the way to pay."), **_LONG_DETAIL
    )
    # The start of the logo's SHA-256, or empty. It puts a change of logo into the change log.
    logo_checksum = models.CharField(_("logo"), max_length=12, editable=False, **_DETAIL)
    require_approval = models.BooleanField(
        _("require approval"),
        default=False,
        help_text=_("A manual entry is posted only after someone other than its author approves it."),
    )
    require_schedule_approval = models.BooleanField(
        _("require approval of recurring journals"),
        default=False,
        db_default=False,
        help_text=_(
            "A recurring journal runs only after someone other than its last editor approves it. "
            "Without this, an accountant can post alone by setting one up."
        ),
    )
    require_two_factor = models.BooleanField(
        _("require two-factor login"),
        default=False,
        db_default=False,
        help_text=_(
            "Members have to turn it on before they can open the books. Existing API tokens keep working."
        ),
    )
    # Only closing and reopening move it. Every period up to it is closed.
    lock_date = models.DateField(_("books locked until"), null=True, blank=True, editable=False)
    retained_earnings_account = models.ForeignKey(
        "accounting.Account",
        models.PROTECT,
        null=True,
        verbose_name=_("retained earnings account"),
        **_ACCOUNT,
    )
    input_tax_account = models.ForeignKey(
        "accounting.Account",
        models.PROTECT,
        null=True,
        verbose_name=_("account for tax on expenses"),
        **_ACCOUNT,
    )
    output_tax_account = models.ForeignKey(
        "accounting.Account",
        models.PROTECT,
        null=True,
        verbose_name=_("account for tax on income"),
        **_ACCOUNT,
    )
    exchange_gain_account = models.ForeignKey(
        "accounting.Account",
        models.PROTECT,
        null=True,
        verbose_name=_("account for exchange gains"),
        **_ACCOUNT,
    )
    exchange_loss_account = models.ForeignKey(
        "accounting.Account",
        models.PROTECT,
        null=True,
        verbose_name=_("account for exchange losses"),
        **_ACCOUNT,
    )
    required_documents = ArrayField(
        models.CharField(max_length=13, choices=DocumentType),
        default=usual_documents,
        blank=True,
        verbose_name=_("documents that make an entry complete"),
    )
    require_complete_entries = models.BooleanField(_("approve only complete entries"), default=False)
    weekend_days = ArrayField(
        models.PositiveSmallIntegerField(choices=list(WEEKDAYS.items())),
        default=list,
        blank=True,
        verbose_name=_("weekend days"),
    )
    holiday_country = models.CharField(
        _("public holidays of"),
        max_length=2,
        blank=True,
        help_text=_("A two-letter country code, such as KW. Leave empty for no public holidays."),
    )
    extra_holidays = ArrayField(
        models.DateField(validators=[validate_date]),
        default=list,
        blank=True,
        verbose_name=_("other holidays"),
        help_text=_("Dates such as 2026-03-24, separated by commas."),
    )
    cancelled_holidays = ArrayField(
        models.DateField(validators=[validate_date]),
        default=list,
        blank=True,
        verbose_name=_("cancelled holidays"),
    )

    class Meta:
        db_table = "companies"
        ordering = BY_NAME
        verbose_name = _("company")
        verbose_name_plural = _("companies")

    @property
    def has_logo(self) -> bool:
        return bool(self.logo_checksum)

    def today(self) -> date:
        return clock.now().astimezone(ZoneInfo(self.timezone)).date()

    def clear_accounts(self) -> None:
        """Empty every setting that names an account, for a company that has no chart yet."""
        for field in self._meta.fields:
            if field.is_relation:
                setattr(self, field.name, None)

    def is_locked_on(self, day: date) -> bool:
        return self.lock_date is not None and day <= self.lock_date


class CompanyLogo(CompanyRecord):
    """A company's logo. It has a table of its own, because every write reads the company's row."""

    media_type = models.CharField(max_length=16)
    content = models.BinaryField()

    class Meta:
        db_table = "company_logos"
        constraints = [models.UniqueConstraint(fields=["company"], name="one_logo_per_company")]
