from django.db import models

from accounting.models.base import SAME_COMPANY, CompanyRecord
from accounting.models.chart import Account
from accounting.models.company import Company
from accounting.models.journal import CountsAs


class LedgerTotal(CompanyRecord):
    """Posted debits and credits of one account over a day, month or calendar year.

    A cache that a trigger fills as entries are posted, so that reports need not read the lines.
    """

    class Scope(models.TextChoices):
        ACCOUNT = "account"  # all of the account's lines; scope_id is 0
        PARTNER = "partner"
        COST_CENTER = "cost_center"

    class Span(models.TextChoices):
        DAY = "day"
        MONTH = "month"
        YEAR = "year"

    pk = models.CompositePrimaryKey("company", "scope", "span", "start", "account", "scope_id", "counts_as")
    company = models.ForeignKey(Company, models.DO_NOTHING, related_name="+", **SAME_COMPANY)
    scope = models.CharField(max_length=11, choices=Scope, db_collation="C")
    span = models.CharField(max_length=5, choices=Span, db_collation="C")
    start = models.DateField()
    account = models.ForeignKey(Account, models.DO_NOTHING, related_name="+", **SAME_COMPANY)
    scope_id = models.BigIntegerField()
    counts_as = models.CharField(max_length=8, choices=CountsAs, db_collation="C")
    debit = models.DecimalField(max_digits=28, decimal_places=3)
    credit = models.DecimalField(max_digits=28, decimal_places=3)
    line_count = models.BigIntegerField()

    class Meta:
        db_table = "ledger_totals"
        indexes = [
            models.Index(
                fields=["company", "account", "scope_id", "scope", "span", "start"], name="totals_of_account"
            )
        ]
