import django.db.models.deletion
import djmoney.models.fields
from django.conf import settings
from django.db import migrations, models

import accounting.dates


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounting", "0005_payments_and_currencies"),
        ("entries", "0005_undoing_imports"),
        ("partners", "0004_allocate_earlier_payments"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="BankAccount",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                ("bank_name", models.CharField(blank=True, max_length=255, verbose_name="bank")),
                (
                    "account_number",
                    models.CharField(blank=True, max_length=64, verbose_name="account number"),
                ),
                ("iban", models.CharField(blank=True, max_length=64, verbose_name="IBAN")),
                ("reading", models.JSONField(default=dict, editable=False)),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                        verbose_name="ledger account",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "fee_account",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        help_text="It is suggested for a small difference between a payment and its invoices.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                        verbose_name="account for bank fees",
                    ),
                ),
            ],
            options={
                "verbose_name": "bank account",
                "verbose_name_plural": "bank accounts",
                "db_table": "bank_accounts",
                "ordering": ["account__code"],
            },
        ),
        migrations.CreateModel(
            name="BankMatch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "bank_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                    ),
                ),
                (
                    "booked_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalentry",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "verbose_name": "bank match",
                "verbose_name_plural": "bank matches",
                "db_table": "bank_matches",
            },
        ),
        migrations.CreateModel(
            name="BankLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("currency", djmoney.models.fields.CurrencyField(default=None, editable=False, max_length=3)),
                (
                    "amount",
                    djmoney.models.fields.MoneyField(
                        currency_choices=None,
                        currency_field_name="currency",
                        decimal_places=3,
                        max_digits=18,
                        verbose_name="amount",
                    ),
                ),
                ("text", models.CharField(blank=True, max_length=2000, verbose_name="bank's text")),
                ("reference", models.CharField(blank=True, max_length=255, verbose_name="reference")),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("matched", "Matched")],
                        default="open",
                        max_length=7,
                        verbose_name="status",
                    ),
                ),
                (
                    "bank_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                        verbose_name="bank account",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "draft",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalentry",
                        verbose_name="Draft",
                    ),
                ),
                (
                    "match",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="bank_lines",
                        to="banking.bankmatch",
                    ),
                ),
            ],
            options={
                "verbose_name": "bank line",
                "verbose_name_plural": "bank lines",
                "db_table": "bank_lines",
                "ordering": ["date", "id"],
            },
        ),
        migrations.CreateModel(
            name="BankStatement",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("format", models.CharField(max_length=8)),
                ("first_date", models.DateField()),
                ("last_date", models.DateField()),
                ("opening_balance", models.DecimalField(decimal_places=3, max_digits=24, null=True)),
                ("closing_balance", models.DecimalField(decimal_places=3, max_digits=24, null=True)),
                ("closing_date", models.DateField()),
                ("adds_up", models.BooleanField()),
                (
                    "bank_account",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="entries.import",
                    ),
                ),
            ],
            options={
                "verbose_name": "bank statement",
                "verbose_name_plural": "bank statements",
                "db_table": "bank_statements",
                "ordering": ["closing_date", "id"],
            },
        ),
        migrations.CreateModel(
            name="Reconciliation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("date", models.DateField(validators=[accounting.dates.validate_date], verbose_name="date")),
                (
                    "statement_balance",
                    models.DecimalField(
                        decimal_places=3, max_digits=24, verbose_name="balance on the statement"
                    ),
                ),
                ("is_from_paper", models.BooleanField(default=False, verbose_name="from a paper statement")),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="finished at")),
                (
                    "bank_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                        verbose_name="bank account",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="finished by",
                    ),
                ),
            ],
            options={
                "verbose_name": "reconciliation",
                "verbose_name_plural": "reconciliations",
                "db_table": "reconciliations",
                "ordering": ["-date", "-id"],
            },
        ),
        migrations.CreateModel(
            name="ClearedLine",
            fields=[
                (
                    "line",
                    models.OneToOneField(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="accounting.journalline",
                    ),
                ),
                ("date", models.DateField()),
                ("amount", models.DecimalField(decimal_places=3, max_digits=18)),
                ("cleared_on", models.DateField()),
                (
                    "bank_account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "match",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="cleared_lines",
                        to="banking.bankmatch",
                    ),
                ),
                (
                    "reconciliation",
                    models.ForeignKey(
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.reconciliation",
                    ),
                ),
            ],
            options={
                "verbose_name": "cleared line",
                "verbose_name_plural": "cleared lines",
                "db_table": "cleared_lines",
                "ordering": ["line_id"],
            },
        ),
        migrations.AddField(
            model_name="bankmatch",
            name="reconciliation",
            field=models.ForeignKey(
                db_constraint=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="banking.reconciliation",
            ),
        ),
        migrations.CreateModel(
            name="ReconciliationRule",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                (
                    "description_pattern",
                    models.CharField(
                        help_text="Whole words, in this order. A * stands for any text, as in: PHONE * BILL",
                        max_length=255,
                        verbose_name="words in the bank's text",
                    ),
                ),
                (
                    "direction",
                    models.CharField(
                        blank=True,
                        choices=[("received", "Money in"), ("paid", "Money out")],
                        max_length=8,
                        verbose_name="direction",
                    ),
                ),
                (
                    "amount_min",
                    models.DecimalField(
                        blank=True, decimal_places=3, max_digits=18, null=True, verbose_name="smallest amount"
                    ),
                ),
                (
                    "amount_max",
                    models.DecimalField(
                        blank=True, decimal_places=3, max_digits=18, null=True, verbose_name="largest amount"
                    ),
                ),
                (
                    "auto_post",
                    models.BooleanField(
                        default=False,
                        help_text="“Match automatically” then posts its lines, unless the company requires approval.",
                        verbose_name="post by itself",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                        verbose_name="account",
                    ),
                ),
                (
                    "bank_account",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        help_text="Leave empty for all of them.",
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankaccount",
                        verbose_name="bank account",
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "cost_center",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.costcenter",
                        verbose_name="cost centre",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="partners.partner",
                        verbose_name="partner",
                    ),
                ),
            ],
            options={
                "verbose_name": "bank rule",
                "verbose_name_plural": "bank rules",
                "db_table": "reconciliation_rules",
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="StatementRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("bank_id", models.CharField(blank=True, max_length=255)),
                ("balance", models.DecimalField(decimal_places=3, max_digits=24, null=True)),
                (
                    "company",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                        verbose_name="company",
                    ),
                ),
                (
                    "line",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="rows",
                        to="banking.bankline",
                    ),
                ),
                (
                    "statement",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="banking.bankstatement",
                    ),
                ),
            ],
            options={
                "db_table": "statement_rows",
            },
        ),
        migrations.AddConstraint(
            model_name="bankaccount",
            constraint=models.UniqueConstraint(fields=("account",), name="one_bank_account_per_account"),
        ),
        migrations.AddIndex(
            model_name="bankline",
            index=models.Index(fields=["bank_account", "date", "id"], name="bank_lines_by_date"),
        ),
        migrations.AddIndex(
            model_name="bankline",
            index=models.Index(
                condition=models.Q(("status", "open")),
                fields=["bank_account", "amount"],
                name="bank_lines_open",
            ),
        ),
        migrations.AddConstraint(
            model_name="bankline",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("match", None), ("status", "open")),
                    models.Q(("draft", None), ("match__isnull", False), ("status", "matched")),
                    _connector="OR",
                ),
                name="status_follows_match",
            ),
        ),
        migrations.AddConstraint(
            model_name="bankline",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount", 0), _negated=True), name="bank_line_moves_money"
            ),
        ),
        migrations.AddConstraint(
            model_name="reconciliation",
            constraint=models.UniqueConstraint(
                fields=("bank_account", "date"), name="one_reconciliation_per_day"
            ),
        ),
        migrations.AddIndex(
            model_name="clearedline",
            index=models.Index(fields=["bank_account", "cleared_on"], name="cleared_lines_by_day"),
        ),
        migrations.AddConstraint(
            model_name="clearedline",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("match", None), ("reconciliation__isnull", False)),
                    models.Q(("match__isnull", False), ("reconciliation", None)),
                    _connector="OR",
                ),
                name="line_is_cleared_in_one_way",
            ),
        ),
    ]
