"""The two sides of a partner's account, receivable and payable, with their signs and control accounts."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from accounting.models import Account, Company, Control, Nature


class Side(models.TextChoices):
    RECEIVABLE = "ar", _("Receivables")
    PAYABLE = "ap", _("Payables")

    @classmethod
    def of_control(cls, control: str) -> Side:
        return cls.RECEIVABLE if control == Control.RECEIVABLE else cls.PAYABLE

    @property
    def nature(self) -> Nature:
        """Debit for receivables and credit for payables, whatever the nature of each control account."""
        return Nature.DEBIT if self == Side.RECEIVABLE else Nature.CREDIT

    @property
    def sign(self) -> int:
        """The factor that turns debits minus credits into this side's balance."""
        return 1 if self == Side.RECEIVABLE else -1

    def account_ids(self, company: Company) -> list[int]:
        """Return the ids of this side's control accounts: active ones first, then in order of code."""
        control = Control.RECEIVABLE if self == Side.RECEIVABLE else Control.PAYABLE
        accounts = Account.objects.of(company).filter(control=control).order_by("status", "code")
        return list(accounts.values_list("pk", flat=True))
