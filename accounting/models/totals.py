"""The model of the stored totals, which reports read instead of the journal lines."""

from django.db import models

from accounting.models.base import SAME_COMPANY, CompanyRecord
from accounting.models.chart import Account
from accounting.models.company import Company
from accounting.models.journal import CountsAs


class LedgerTotal(CompanyRecord):
    """Posted debits and credits of one account over a day, month or calendar year.

    A cache that a trigger fills as entries are posted, so that reports need not read the lines.
    """

    # Scope and Span are integers to keep the two indexes small and fast. guards.sql repeats their values.
    class Scope(models.IntegerChoices):
        ACCOUNT = 0  # all of the account's lines; scope_id is 0
        PARTNER = 1
        COST_CENTER = 2

    class Span(models.IntegerChoices):
        DAY = 1
        MONTH = 2
        YEAR = 3

    pk = models.CompositePrimaryKey("company", "scope", "span", "start", "account", "scope_id", "counts_as")
    company = models.ForeignKey(Company, models.DO_NOTHING, related_name="+", **SAME_COMPANY)
    scope = models.SmallIntegerField(choices=Scope)
    span = models.SmallIntegerField(choices=Span)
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
