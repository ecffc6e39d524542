from decimal import Decimal

import django.db.models.deletion
from django.db import migrations, models

from accounting.schema import same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0004_closing_and_approval"),
        ("partners", "0002_closing_and_approval"),
    ]

    operations = [
        migrations.RemoveConstraint(
            model_name="journalline",
            name="line_is_on_one_side",
        ),
        migrations.RemoveIndex(
            model_name="journalline",
            name="lines_by_settles",
        ),
        migrations.AddField(
            model_name="account",
            name="currency",
            field=models.CharField(
                blank=True,
                db_default="",
                default="",
                help_text="With a code such as USD, all of its lines are in that currency. Leave empty to allow any.",
                max_length=3,
                verbose_name="currency",
            ),
        ),
        migrations.AddField(
            model_name="account",
            name="revalue",
            field=models.BooleanField(
                db_default=False,
                default=False,
                help_text="For a loan or deposit in a foreign currency. Cash and control accounts are always revalued.",
                verbose_name="revalue at month end",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="exchange_gain_account",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.account",
                verbose_name="account for exchange gains",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="exchange_loss_account",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.account",
                verbose_name="account for exchange losses",
            ),
        ),
        migrations.AddField(
            model_name="journalline",
            name="document_date",
            field=models.DateField(null=True, verbose_name="document date"),
        ),
        migrations.AddField(
            model_name="journalline",
            name="reference",
            field=models.CharField(blank=True, db_default="", max_length=255, verbose_name="reference"),
        ),
        migrations.AddField(
            model_name="journalline",
            name="settles_line_id",
            field=models.BigIntegerField(null=True),
        ),
        migrations.AlterField(
            model_name="journalentry",
            name="source",
            field=models.CharField(
                choices=[
                    ("manual", "Manual"),
                    ("schedule", "Recurring journal"),
                    ("import", "Import"),
                    ("year_end", "Year end"),
                    ("netting", "Netting"),
                    ("review", "Income or expense"),
                    ("payment", "Payment"),
                    ("exchange", "Exchange difference"),
                    ("revaluation", "Revaluation"),
                ],
                default="manual",
                max_length=32,
                verbose_name="source",
            ),
        ),
        migrations.AddIndex(
            model_name="journalline",
            index=models.Index(fields=["company", "currency"], name="lines_by_currency"),
        ),
        migrations.AddConstraint(
            model_name="journalline",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    ("base_debit__range", (0, Decimal("1000000000000000"))),
                    ("debit__range", (0, Decimal("1000000000000000"))),
                    ("base_credit__range", (0, Decimal("1000000000000000"))),
                    ("credit__range", (0, Decimal("1000000000000000"))),
                    models.Q(
                        models.Q(
                            models.Q(("debit__gt", 0), ("base_debit__gt", 0), _connector="OR"),
                            ("base_credit", 0),
                            ("credit", 0),
                        ),
                        models.Q(
                            models.Q(("credit__gt", 0), ("base_credit__gt", 0), _connector="OR"),
                            ("base_debit", 0),
                            ("debit", 0),
                        ),
                        _connector="OR",
                    ),
                ),
                name="line_is_on_one_side",
            ),
        ),
        same_company("companies", "exchange_gain_account_id", "accounts", company_column="id"),
        same_company("companies", "exchange_loss_account_id", "accounts", company_column="id"),
    ]
