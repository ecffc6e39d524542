from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models import Account, Company, Control, Nature


class Side(models.TextChoices):
    RECEIVABLE = "ar", _("Receivables")
    PAYABLE = "ap", _("Payables")

    @property
    def nature(self) -> Nature:
        """The side on which a debt stands, whatever the nature of any one control account."""
        return Nature.DEBIT if self == Side.RECEIVABLE else Nature.CREDIT

    @property
    def sign(self) -> int:
        """Turns a net debit into this side's balance."""
        return 1 if self == Side.RECEIVABLE else -1

    def account_ids(self, company: Company) -> list[int]:
        """The active ones first, each by code."""
        control = Control.RECEIVABLE if self == Side.RECEIVABLE else Control.PAYABLE
        accounts = Account.objects.of(company).filter(control=control).order_by("status", "code")
        return list(accounts.values_list("pk", flat=True))
