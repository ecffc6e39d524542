import uuid

import django.core.validators
import django.db.models.deletion
import djmoney.models.fields
from django.conf import settings
from django.db import migrations, models

import accounting.dates


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounting", "0001_initial"),
        ("partners", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    "kind",
                    models.CharField(
                        choices=[("accounts", "Chart of accounts"), ("journal", "Journal")],
                        max_length=8,
                        verbose_name="kind",
                    ),
                ),
                ("file", models.FileField(max_length=255, upload_to="", verbose_name="file")),
                ("file_name", models.CharField(max_length=255, verbose_name="file name")),
                ("sha256", models.CharField(max_length=64)),
                ("dry_run", models.BooleanField(default=False, verbose_name="dry run")),
                ("options", models.JSONField(default=dict)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        max_length=7,
                        verbose_name="status",
                    ),
                ),
                ("progress", models.PositiveSmallIntegerField(default=0, verbose_name="progress")),
                ("columns", models.JSONField(default=dict)),
                ("ignored_columns", models.JSONField(default=list)),
                ("created", models.PositiveIntegerField(default=0, verbose_name="created")),
                ("counts", models.JSONField(default=dict)),
                ("preview", models.JSONField(default=dict)),
                ("errors", models.JSONField(default=list)),
                (
                    "created_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="created by",
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("started_at", models.DateTimeField(null=True, verbose_name="started at")),
                ("finished_at", models.DateTimeField(null=True, verbose_name="finished at")),
            ],
            options={
                "verbose_name": "import",
                "verbose_name_plural": "imports",
                "db_table": "imports",
                "ordering": ["-id"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("status__in", ["waiting", "running"])),
                        fields=["status"],
                        name="imports_unfinished",
                    )
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("dry_run", False), ("status", "done")),
                        fields=("company", "kind", "sha256"),
                        name="file_is_imported_once",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="EntryTemplate",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                ("deleted_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("name_ar", models.CharField(blank=True, max_length=255, verbose_name="Arabic name")),
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
                (
                    "description_ar",
                    models.CharField(blank=True, max_length=2000, verbose_name="Arabic description"),
                ),
                (
                    "entry_type",
                    models.CharField(
                        blank=True,
                        help_text="A label of your own, such as payroll.",
                        max_length=64,
                        verbose_name="category",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                ("made_for_schedule", models.BooleanField(default=False, editable=False)),
            ],
            options={
                "verbose_name": "entry template",
                "verbose_name_plural": "entry templates",
                "db_table": "entry_templates",
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="EntryTemplateLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
                (
                    "description_ar",
                    models.CharField(blank=True, max_length=2000, verbose_name="Arabic description"),
                ),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False)),
                (
                    "entry_template",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lines",
                        to="entries.entrytemplate",
                    ),
                ),
                ("line_number", models.PositiveIntegerField()),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                ("debit", models.DecimalField(decimal_places=3, max_digits=18, verbose_name="debit")),
                ("credit", models.DecimalField(decimal_places=3, max_digits=18, verbose_name="credit")),
                (
                    "cost_center",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.costcenter",
                    ),
                ),
                (
                    "partner",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="partners.partner",
                    ),
                ),
            ],
            options={
                "verbose_name": "template line",
                "verbose_name_plural": "template lines",
                "db_table": "entry_template_lines",
                "ordering": ["line_number"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("entry_template", "line_number"), name="one_template_line_per_number"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="RecurringEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                ("deleted_at", models.DateTimeField(blank=True, editable=False, null=True)),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("name_ar", models.CharField(blank=True, max_length=255, verbose_name="Arabic name")),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "entry_template",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="schedules",
                        to="entries.entrytemplate",
                        verbose_name="entry template",
                    ),
                ),
                (
                    "frequency",
                    models.CharField(
                        choices=[
                            ("daily", "Daily"),
                            ("weekly", "Weekly"),
                            ("monthly", "Monthly"),
                            ("quarterly", "Quarterly"),
                            ("yearly", "Yearly"),
                        ],
                        max_length=9,
                        verbose_name="frequency",
                    ),
                ),
                (
                    "interval",
                    models.PositiveSmallIntegerField(
                        default=1,
                        help_text="2 means every second day, week, month, quarter or year.",
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000),
                        ],
                        verbose_name="interval",
                    ),
                ),
                (
                    "day_of_month",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="31 means the month's last day. Leave empty for the day of the start date.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(31),
                        ],
                        verbose_name="day of the month",
                    ),
                ),
                (
                    "day_of_week",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        choices=[
                            (0, "Monday"),
                            (1, "Tuesday"),
                            (2, "Wednesday"),
                            (3, "Thursday"),
                            (4, "Friday"),
                            (5, "Saturday"),
                            (6, "Sunday"),
                        ],
                        null=True,
                        verbose_name="day of the week",
                    ),
                ),
                (
                    "start_date",
                    models.DateField(validators=[accounting.dates.validate_date], verbose_name="start date"),
                ),
                (
                    "end_date",
                    models.DateField(
                        blank=True,
                        null=True,
                        validators=[accounting.dates.validate_date],
                        verbose_name="end date",
                    ),
                ),
                (
                    "max_executions",
                    models.PositiveIntegerField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(100000),
                        ],
                        verbose_name="number of runs",
                    ),
                ),
                (
                    "weekend_rule",
                    models.CharField(
                        choices=[
                            ("none", "Keep the date"),
                            ("previous", "Previous working day"),
                            ("next", "Next working day"),
                        ],
                        default="none",
                        max_length=8,
                        verbose_name="on weekends and holidays",
                    ),
                ),
                (
                    "memo_template",
                    models.CharField(
                        blank=True,
                        help_text="May hold {date} {month} {quarter} {year} {n} {name}. Leave empty for the template's name.",
                        max_length=2000,
                        verbose_name="memo",
                    ),
                ),
                (
                    "memo_template_ar",
                    models.CharField(blank=True, max_length=2000, verbose_name="Arabic memo"),
                ),
                (
                    "auto_post",
                    models.BooleanField(
                        default=False,
                        help_text="Otherwise each run leaves a draft.",
                        verbose_name="post automatically",
                    ),
                ),
                (
                    "auto_reverse",
                    models.BooleanField(
                        default=False,
                        help_text="For accruals: on the first day of the next month.",
                        verbose_name="reverse automatically",
                    ),
                ),
                (
                    "spread_total",
                    models.DecimalField(
                        blank=True,
                        decimal_places=3,
                        help_text="For prepayments and depreciation: shared among the runs, with the lines as proportions.",
                        max_digits=18,
                        null=True,
                        verbose_name="total to spread",
                    ),
                ),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                (
                    "next_execution_date",
                    models.DateField(blank=True, editable=False, verbose_name="next run"),
                ),
                (
                    "execution_count",
                    models.PositiveIntegerField(default=0, editable=False, verbose_name="runs so far"),
                ),
                (
                    "last_executed_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="last run"),
                ),
                (
                    "last_journal_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.journalentry",
                    ),
                ),
                ("spread_base_count", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "spread_base_amount",
                    models.DecimalField(decimal_places=3, default=0, editable=False, max_digits=28),
                ),
                ("last_error", models.TextField(blank=True, editable=False)),
                ("last_error_ar", models.TextField(blank=True, editable=False)),
            ],
            options={
                "verbose_name": "recurring journal",
                "verbose_name_plural": "recurring journals",
                "db_table": "recurring_entries",
                "ordering": ["-is_active", "next_execution_date", "id"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("deleted_at", None), ("is_active", True)),
                        fields=["company", "next_execution_date"],
                        name="schedules_running",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="Occurrence",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.company",
                    ),
                ),
                (
                    "recurring_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="occurrences",
                        to="entries.recurringentry",
                    ),
                ),
                ("scheduled_date", models.DateField(verbose_name="scheduled date")),
                (
                    "outcome",
                    models.CharField(
                        choices=[("created", "Created"), ("skipped", "Skipped")],
                        max_length=7,
                        verbose_name="outcome",
                    ),
                ),
                (
                    "journal_entry",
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
                    "amount",
                    models.DecimalField(decimal_places=3, default=0, max_digits=24, verbose_name="amount"),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
            ],
            options={
                "verbose_name": "occurrence",
                "verbose_name_plural": "occurrences",
                "db_table": "occurrences",
                "ordering": ["scheduled_date"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("recurring_entry", "scheduled_date"), name="one_occurrence_per_date"
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="FinancialEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                (
                    "entry_type",
                    models.CharField(
                        choices=[("INCOME", "Income"), ("EXPENSE", "Expense")],
                        max_length=7,
                        verbose_name="type",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("PENDING", "Pending"),
                            ("UNDER_REVIEW", "Under review"),
                            ("COMPLETED", "Completed"),
                            ("REJECTED", "Rejected"),
                            ("VOIDED", "Voided"),
                            ("CANCELLED", "Cancelled"),
                        ],
                        default="PENDING",
                        editable=False,
                        max_length=12,
                        verbose_name="status",
                    ),
                ),
                (
                    "status_reason",
                    models.CharField(blank=True, editable=False, max_length=2000, verbose_name="reason"),
                ),
                ("date", models.DateField(validators=[accounting.dates.validate_date], verbose_name="date")),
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
                (
                    "from_party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="partners.partner",
                        verbose_name="paid by",
                    ),
                ),
                (
                    "to_party",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="partners.partner",
                        verbose_name="paid to",
                    ),
                ),
                ("reference", models.CharField(blank=True, max_length=255, verbose_name="reference")),
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
                (
                    "external_source",
                    models.CharField(blank=True, max_length=255, verbose_name="source system"),
                ),
                (
                    "external_id",
                    models.CharField(blank=True, max_length=255, verbose_name="id in the source system"),
                ),
                (
                    "related_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="followers",
                        to="entries.financialentry",
                    ),
                ),
                (
                    "relation_type",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("REFUND", "Refund"),
                            ("REIMBURSEMENT", "Reimbursement"),
                            ("CORRECTION", "Correction"),
                        ],
                        editable=False,
                        max_length=13,
                    ),
                ),
                (
                    "fx_currency",
                    djmoney.models.fields.CurrencyField(
                        default=None, editable=False, max_length=3, null=True
                    ),
                ),
                (
                    "fx_settlement",
                    djmoney.models.fields.MoneyField(
                        blank=True,
                        currency_choices=None,
                        currency_field_name="fx_currency",
                        decimal_places=3,
                        editable=False,
                        max_digits=18,
                        null=True,
                        verbose_name="settlement amount",
                    ),
                ),
                (
                    "fx_rate",
                    models.DecimalField(
                        blank=True,
                        decimal_places=12,
                        editable=False,
                        max_digits=22,
                        null=True,
                        verbose_name="rate",
                    ),
                ),
                ("fx_date", models.DateField(blank=True, editable=False, null=True)),
                ("fx_source", models.CharField(blank=True, editable=False, max_length=255)),
                (
                    "reconciled_at",
                    models.DateTimeField(blank=True, editable=False, null=True, verbose_name="reconciled at"),
                ),
                (
                    "reconciled_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="reconciled by",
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
                        verbose_name="created by",
                    ),
                ),
                (
                    "category_account",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.account",
                        verbose_name="category account",
                    ),
                ),
                (
                    "payment_account",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.account",
                        verbose_name="payment account",
                    ),
                ),
                (
                    "cost_center",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.costcenter",
                        verbose_name="cost centre",
                    ),
                ),
                (
                    "journal_entry",
                    models.OneToOneField(
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="financial_entry",
                        to="accounting.journalentry",
                        verbose_name="journal entry",
                    ),
                ),
                (
                    "tax_account",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                (
                    "booked_tax",
                    models.DecimalField(decimal_places=3, default=0, editable=False, max_digits=18),
                ),
                (
                    "booked_base_tax",
                    models.DecimalField(decimal_places=3, default=0, editable=False, max_digits=18),
                ),
            ],
            options={
                "verbose_name": "income or expense",
                "verbose_name_plural": "income and expenses",
                "db_table": "financial_entries",
                "ordering": ["-date", "-id"],
                "indexes": [
                    models.Index(fields=["company", "date", "id"], name="financial_entries_by_date"),
                    models.Index(fields=["company", "status", "date"], name="financial_entries_by_status"),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("external_id", ""), _negated=True),
                        fields=("company", "external_source", "external_id"),
                        name="one_entry_per_external_id",
                    )
                ],
            },
        ),
        migrations.CreateModel(
            name="EntryItem",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    "entry",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="items",
                        to="entries.financialentry",
                    ),
                ),
                (
                    "item_type",
                    models.CharField(
                        choices=[
                            ("PRODUCT", "Product"),
                            ("SERVICE", "Service"),
                            ("TAX", "Tax"),
                            ("DISCOUNT", "Discount"),
                        ],
                        max_length=8,
                        verbose_name="type",
                    ),
                ),
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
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
            ],
            options={
                "db_table": "entry_items",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="EntryNote",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    "entry",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="notes",
                        to="entries.financialentry",
                    ),
                ),
                ("text", models.TextField(verbose_name="note")),
                (
                    "author",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "db_table": "entry_notes",
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="EntryDocument",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    "entry",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="entries.financialentry",
                    ),
                ),
                (
                    "document_type",
                    models.CharField(
                        choices=[
                            ("BASIS", "Invoice or other basis"),
                            ("PAYMENT_PROOF", "Proof of payment"),
                            ("SUPPORTING", "Supporting document"),
                            ("CREDIT_NOTE", "Credit note"),
                        ],
                        max_length=13,
                        verbose_name="type",
                    ),
                ),
                ("file", models.FileField(max_length=255, upload_to="")),
                ("file_name", models.CharField(max_length=255, verbose_name="file name")),
                ("media_type", models.CharField(max_length=32)),
                ("size", models.PositiveIntegerField()),
                ("sha256", models.CharField(max_length=64)),
                (
                    "status",
                    models.CharField(
                        choices=[("PENDING", "Pending"), ("APPROVED", "Approved"), ("REJECTED", "Rejected")],
                        default="PENDING",
                        max_length=8,
                        verbose_name="status",
                    ),
                ),
                ("status_reason", models.CharField(blank=True, max_length=2000, verbose_name="reason")),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "reviewed_by",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("reviewed_at", models.DateTimeField(null=True)),
            ],
            options={
                "verbose_name": "document",
                "verbose_name_plural": "documents",
                "db_table": "entry_documents",
                "ordering": ["id"],
            },
        ),
    ]
