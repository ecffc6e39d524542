"""The Partner model: a customer, vendor, employee, bank or other business."""

from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models.base import SAME_COMPANY, CompanyRecord, Named, Timestamped
from partners.limits import MAX_PAYMENT_TERMS_DAYS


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
    tax_number = models.CharField(_("tax number"), max_length=64, blank=True)
    payment_terms_days = models.PositiveSmallIntegerField(
        _("payment terms in days"),
        default=0,
        validators=[MaxValueValidator(MAX_PAYMENT_TERMS_DAYS)],
        help_text=_("An item without a due date of its own falls due this many days after its date."),
    )

    class Meta:
        db_table = "partners"
        ordering = ["name", "id"]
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
