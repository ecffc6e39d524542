import uuid
from decimal import Decimal

import django.contrib.postgres.fields
import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import accounting.dates
import accounting.models.company


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="User",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="email")),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
                ("is_superuser", models.BooleanField(default=False, verbose_name="operator")),
                ("is_self_registered", models.BooleanField(default=False, editable=False)),
            ],
            options={
                "verbose_name": "user",
                "verbose_name_plural": "users",
                "db_table": "users",
            },
        ),
        migrations.CreateModel(
            name="LoginAttempt",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("login", models.CharField(db_index=True, max_length=64)),
                ("address", models.CharField(max_length=64)),
                ("at", models.DateTimeField(auto_now_add=True, db_index=True)),
            ],
            options={
                "db_table": "login_attempts",
            },
        ),
        migrations.CreateModel(
            name="Company",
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
                ("name_ar", models.CharField(blank=True, max_length=255, verbose_name="Arabic name")),
                ("currency", models.CharField(default="KWD", max_length=3, verbose_name="base currency")),
                (
                    "timezone",
                    models.CharField(default="Asia/Kuwait", max_length=64, verbose_name="time zone"),
                ),
                (
                    "year_start_month",
                    models.PositiveSmallIntegerField(
                        default=1,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(12),
                        ],
                        verbose_name="first month of the fiscal year",
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        choices=[("en", "English"), ("ar", "العربية")],
                        default="en",
                        max_length=2,
                        verbose_name="language",
                    ),
                ),
                (
                    "require_approval",
                    models.BooleanField(
                        default=False,
                        help_text="A manual entry is posted only after someone other than its author approves it.",
                        verbose_name="require approval",
                    ),
                ),
                (
                    "required_documents",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.CharField(
                            choices=[
                                ("BASIS", "Invoice or other basis"),
                                ("PAYMENT_PROOF", "Proof of payment"),
                                ("SUPPORTING", "Supporting document"),
                                ("CREDIT_NOTE", "Credit note"),
                            ],
                            max_length=13,
                        ),
                        blank=True,
                        default=accounting.models.company.usual_documents,
                        size=None,
                        verbose_name="documents that make an entry complete",
                    ),
                ),
                (
                    "require_complete_entries",
                    models.BooleanField(default=False, verbose_name="approve only complete entries"),
                ),
                (
                    "weekend_days",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.PositiveSmallIntegerField(
                            choices=[
                                (0, "Monday"),
                                (1, "Tuesday"),
                                (2, "Wednesday"),
                                (3, "Thursday"),
                                (4, "Friday"),
                                (5, "Saturday"),
                                (6, "Sunday"),
                            ]
                        ),
                        blank=True,
                        default=list,
                        size=None,
                        verbose_name="weekend days",
                    ),
                ),
                (
                    "holiday_country",
                    models.CharField(
                        blank=True,
                        help_text="A two-letter country code, such as KW. Leave empty for no public holidays.",
                        max_length=2,
                        verbose_name="public holidays of",
                    ),
                ),
                (
                    "extra_holidays",
                    django.contrib.postgres.fields.ArrayField(
                        base_field=models.DateField(validators=[accounting.dates.validate_date]),
                        blank=True,
                        default=list,
                        help_text="Dates such as 2026-03-24, separated by commas.",
                        size=None,
                        verbose_name="other holidays",
                    ),
                ),
            ],
            options={
                "verbose_name": "company",
                "verbose_name_plural": "companies",
                "db_table": "companies",
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Membership",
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
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("viewer", "Viewer"),
                            ("bookkeeper", "Bookkeeper"),
                            ("accountant", "Accountant"),
                            ("owner", "Owner"),
                        ],
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
            ],
            options={
                "verbose_name": "member",
                "verbose_name_plural": "members",
                "db_table": "memberships",
                "ordering": ["id"],
                "constraints": [models.UniqueConstraint(fields=("company", "user"), name="one_membership")],
            },
        ),
        migrations.CreateModel(
            name="Invitation",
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
                ("name", models.CharField(max_length=255, verbose_name="name")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("viewer", "Viewer"),
                            ("bookkeeper", "Bookkeeper"),
                            ("accountant", "Accountant"),
                            ("owner", "Owner"),
                        ],
                        max_length=10,
                        verbose_name="role",
                    ),
                ),
                (
                    "invited_by",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="invited by",
                    ),
                ),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("expires_at", models.DateTimeField(editable=False, verbose_name="valid until")),
            ],
            options={
                "verbose_name": "invitation",
                "verbose_name_plural": "invitations",
                "db_table": "invitations",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="ApiToken",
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
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("prefix", models.CharField(editable=False, max_length=8, verbose_name="starts with")),
                ("digest", models.CharField(editable=False, max_length=64, unique=True)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
            ],
            options={
                "verbose_name": "API token",
                "verbose_name_plural": "API tokens",
                "db_table": "api_tokens",
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="IdempotencyRecord",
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
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("key", models.CharField(max_length=255)),
                ("fingerprint", models.CharField(max_length=64)),
                ("status_code", models.PositiveSmallIntegerField(default=0)),
                ("body", models.BinaryField(default=b"")),
                ("created_at", models.DateTimeField(auto_now_add=True, db_index=True)),
            ],
            options={
                "db_table": "idempotency_records",
                "constraints": [
                    models.UniqueConstraint(fields=("company", "user", "key"), name="one_answer_per_key")
                ],
            },
        ),
        migrations.CreateModel(
            name="Change",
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
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="user",
                    ),
                ),
                ("at", models.DateTimeField(auto_now_add=True, verbose_name="time")),
                ("model", models.CharField(max_length=64)),
                ("object_id", models.BigIntegerField()),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("created", "Created"),
                            ("changed", "Changed"),
                            ("deleted", "Deleted"),
                            ("used", "Accepted"),
                        ],
                        max_length=7,
                        verbose_name="action",
                    ),
                ),
                (
                    "fields",
                    models.JSONField(default=dict, encoder=django.core.serializers.json.DjangoJSONEncoder),
                ),
            ],
            options={
                "db_table": "changes",
                "ordering": ["-id"],
                "indexes": [models.Index(fields=["company", "model", "object_id"], name="changes_of_record")],
            },
        ),
        migrations.CreateModel(
            name="Account",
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
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("name_ar", models.CharField(blank=True, max_length=255, verbose_name="Arabic name")),
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                ("code", models.CharField(max_length=32, verbose_name="code")),
                (
                    "parent",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="children",
                        to="accounting.account",
                        verbose_name="parent account",
                    ),
                ),
                (
                    "classification",
                    models.CharField(
                        choices=[
                            ("assets", "Assets"),
                            ("liabilities", "Liabilities"),
                            ("equity", "Equity"),
                            ("revenue", "Revenue"),
                            ("expenses", "Expenses"),
                        ],
                        max_length=11,
                        verbose_name="classification",
                    ),
                ),
                (
                    "nature",
                    models.CharField(
                        blank=True,
                        choices=[("debit", "Debit"), ("credit", "Credit")],
                        help_text="Leave empty to follow the classification.",
                        max_length=6,
                        verbose_name="nature",
                    ),
                ),
                (
                    "account_type",
                    models.CharField(
                        choices=[("header", "Header"), ("detail", "Detail")],
                        default="detail",
                        help_text="Entries go to detail accounts; a header adds up the accounts under it.",
                        max_length=6,
                        verbose_name="type",
                    ),
                ),
                (
                    "control",
                    models.CharField(
                        blank=True,
                        choices=[("receivable", "Receivable"), ("payable", "Payable")],
                        help_text="Every line on a control account names a partner.",
                        max_length=10,
                        verbose_name="control account",
                    ),
                ),
                (
                    "is_cash",
                    models.BooleanField(
                        default=False,
                        help_text="It counts as cash on the home page.",
                        verbose_name="cash or bank account",
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("active", "Active"), ("inactive", "Inactive")],
                        default="active",
                        max_length=8,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "account",
                "verbose_name_plural": "accounts",
                "db_table": "accounts",
                "ordering": ["code"],
                "constraints": [
                    models.UniqueConstraint(fields=("company", "code"), name="one_account_per_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="CostCenter",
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
                ("name", models.CharField(max_length=255, verbose_name="name")),
                ("name_ar", models.CharField(blank=True, max_length=255, verbose_name="Arabic name")),
                ("code", models.CharField(max_length=32, verbose_name="code")),
                ("is_active", models.BooleanField(default=True, verbose_name="active")),
            ],
            options={
                "verbose_name": "cost centre",
                "verbose_name_plural": "cost centres",
                "db_table": "cost_centers",
                "ordering": ["code"],
                "constraints": [
                    models.UniqueConstraint(fields=("company", "code"), name="one_cost_center_per_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="ExchangeRate",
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
                ("currency", models.CharField(max_length=3, verbose_name="currency")),
                ("date", models.DateField(validators=[accounting.dates.validate_date], verbose_name="date")),
                (
                    "rate",
                    models.DecimalField(
                        decimal_places=12,
                        help_text="Units of the base currency for one unit of this currency.",
                        max_digits=22,
                        verbose_name="rate",
                    ),
                ),
                ("source", models.CharField(blank=True, max_length=255, verbose_name="source")),
            ],
            options={
                "verbose_name": "exchange rate",
                "verbose_name_plural": "exchange rates",
                "db_table": "exchange_rates",
                "ordering": ["-date", "currency"],
                "constraints": [
                    models.UniqueConstraint(fields=("company", "currency", "date"), name="one_rate_per_day")
                ],
            },
        ),
        migrations.CreateModel(
            name="FiscalYear",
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
                ("name", models.CharField(blank=True, max_length=64, verbose_name="name")),
                ("code", models.CharField(blank=True, editable=False, max_length=8)),
                (
                    "start_date",
                    models.DateField(validators=[accounting.dates.validate_date], verbose_name="start date"),
                ),
                (
                    "end_date",
                    models.DateField(validators=[accounting.dates.validate_date], verbose_name="end date"),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("closed", "Closed")],
                        default="open",
                        editable=False,
                        max_length=6,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "fiscal year",
                "verbose_name_plural": "fiscal years",
                "db_table": "fiscal_years",
                "ordering": ["start_date"],
                "constraints": [
                    models.UniqueConstraint(fields=("company", "code"), name="one_year_per_code")
                ],
            },
        ),
        migrations.CreateModel(
            name="FiscalPeriod",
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
                    "fiscal_year",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="periods",
                        to="accounting.fiscalyear",
                        verbose_name="fiscal year",
                    ),
                ),
                ("period_number", models.PositiveSmallIntegerField(verbose_name="period number")),
                ("start_date", models.DateField(verbose_name="start date")),
                ("end_date", models.DateField(verbose_name="end date")),
                (
                    "status",
                    models.CharField(
                        choices=[("open", "Open"), ("closed", "Closed")],
                        default="open",
                        max_length=6,
                        verbose_name="status",
                    ),
                ),
            ],
            options={
                "verbose_name": "fiscal period",
                "verbose_name_plural": "fiscal periods",
                "db_table": "fiscal_periods",
                "ordering": ["start_date"],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("fiscal_year", "period_number"), name="one_period_per_number"
                    ),
                    models.UniqueConstraint(fields=("company", "end_date"), name="one_period_per_end"),
                ],
            },
        ),
        migrations.CreateModel(
            name="JournalEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("updated_at", models.DateTimeField(auto_now=True, verbose_name="updated at")),
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
                (
                    "description_ar",
                    models.CharField(blank=True, max_length=2000, verbose_name="Arabic description"),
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
                ("uuid", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "fiscal_year",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.fiscalyear",
                        verbose_name="fiscal year",
                    ),
                ),
                ("number", models.PositiveIntegerField()),
                ("entry_number", models.CharField(max_length=32, verbose_name="entry number")),
                ("date", models.DateField(verbose_name="date")),
                (
                    "entry_type",
                    models.CharField(
                        choices=[
                            ("standard", "Standard"),
                            ("opening", "Opening"),
                            ("closing", "Closing"),
                            ("reversal", "Reversal"),
                            ("netting", "Netting"),
                        ],
                        default="standard",
                        max_length=8,
                        verbose_name="type",
                    ),
                ),
                (
                    "counts_as",
                    models.CharField(
                        choices=[("movement", "Movement"), ("opening", "Opening"), ("closing", "Closing")],
                        default="movement",
                        max_length=8,
                    ),
                ),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("manual", "Manual"),
                            ("schedule", "Schedule"),
                            ("import", "Import"),
                            ("year_end", "Year end"),
                            ("netting", "Netting"),
                            ("review", "Income or expense"),
                        ],
                        default="manual",
                        max_length=8,
                        verbose_name="source",
                    ),
                ),
                ("reference", models.CharField(blank=True, max_length=255, verbose_name="reference")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("approved", "Approved"),
                            ("posted", "Posted"),
                            ("cancelled", "Cancelled"),
                        ],
                        default="draft",
                        max_length=9,
                        verbose_name="status",
                    ),
                ),
                (
                    "reverse_on",
                    models.DateField(
                        blank=True,
                        help_text="For an accrual: its reversal is posted together with it, with this date.",
                        null=True,
                        verbose_name="reverse on",
                    ),
                ),
                (
                    "reversal_of",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="reversals",
                        to="accounting.journalentry",
                        verbose_name="reversal of",
                    ),
                ),
                ("line_count", models.PositiveIntegerField(verbose_name="lines")),
                ("total", models.DecimalField(decimal_places=3, max_digits=24, verbose_name="amount")),
                (
                    "created_by",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="created by",
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="author",
                    ),
                ),
                (
                    "approved_by",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="approved by",
                    ),
                ),
                ("approved_at", models.DateTimeField(null=True, verbose_name="approved at")),
                (
                    "posted_by",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="posted by",
                    ),
                ),
                ("posted_at", models.DateTimeField(null=True, verbose_name="posted at")),
                ("posting_sequence", models.BigIntegerField(null=True, verbose_name="posting sequence")),
                ("hash", models.CharField(blank=True, max_length=64)),
            ],
            options={
                "verbose_name": "journal entry",
                "verbose_name_plural": "journal entries",
                "db_table": "journal_entries",
                "ordering": ["-date", "-id"],
                "indexes": [
                    models.Index(
                        condition=models.Q(("status__in", ["draft", "approved"])),
                        fields=["company", "date"],
                        name="entries_unposted",
                    ),
                    models.Index(
                        condition=models.Q(("counts_as", "opening")),
                        fields=["company", "date"],
                        name="entries_opening",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(fields=("company", "date", "id"), name="entries_by_date"),
                    models.UniqueConstraint(
                        fields=("company", "fiscal_year", "number"), name="one_entry_per_number"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("posting_sequence__isnull", False)),
                        fields=("company", "posting_sequence"),
                        name="one_entry_per_sequence",
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("reversal_of__isnull", False)),
                        fields=("reversal_of",),
                        name="reversed_at_most_once",
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            models.Q(
                                ("posted_at__isnull", False),
                                ("posting_sequence__isnull", False),
                                ("status", "posted"),
                            ),
                            models.Q(
                                ("posting_sequence__isnull", True),
                                ("status__in", ["draft", "approved", "cancelled"]),
                            ),
                            _connector="OR",
                        ),
                        name="only_posted_entries_are_chained",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="JournalLine",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("description", models.CharField(blank=True, max_length=2000, verbose_name="description")),
                (
                    "description_ar",
                    models.CharField(blank=True, max_length=2000, verbose_name="Arabic description"),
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
                    "journal_entry",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="lines",
                        to="accounting.journalentry",
                    ),
                ),
                ("date", models.DateField(verbose_name="date")),
                ("line_number", models.PositiveIntegerField()),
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
                ("debit", models.DecimalField(decimal_places=3, max_digits=18, verbose_name="debit")),
                ("credit", models.DecimalField(decimal_places=3, max_digits=18, verbose_name="credit")),
                ("currency", models.CharField(max_length=3, verbose_name="currency")),
                (
                    "exchange_rate",
                    models.DecimalField(decimal_places=12, max_digits=22, verbose_name="exchange rate"),
                ),
                ("base_debit", models.DecimalField(decimal_places=3, max_digits=18)),
                ("base_credit", models.DecimalField(decimal_places=3, max_digits=18)),
                (
                    "cost_center",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.costcenter",
                        verbose_name="cost centre",
                    ),
                ),
                ("due_date", models.DateField(null=True, verbose_name="due date")),
                ("settles", models.CharField(blank=True, max_length=255, verbose_name="settles")),
            ],
            options={
                "verbose_name": "journal line",
                "verbose_name_plural": "journal lines",
                "db_table": "journal_entry_lines",
                "ordering": ["line_number"],
                "indexes": [
                    models.Index(
                        fields=["company", "account", "date", "journal_entry"], name="lines_of_account"
                    ),
                    models.Index(
                        condition=models.Q(("cost_center__isnull", False)),
                        fields=["company", "cost_center", "account", "date"],
                        name="lines_of_cost_center",
                    ),
                ],
                "constraints": [
                    models.UniqueConstraint(
                        fields=("journal_entry", "line_number"), name="one_line_per_number"
                    ),
                    models.CheckConstraint(
                        condition=models.Q(
                            ("base_debit__range", (0, Decimal("1000000000000000"))),
                            ("debit__range", (0, Decimal("1000000000000000"))),
                            ("base_credit__range", (0, Decimal("1000000000000000"))),
                            ("credit__range", (0, Decimal("1000000000000000"))),
                            models.Q(
                                models.Q(("base_credit", 0), ("credit", 0), ("debit__gt", 0)),
                                models.Q(("base_debit", 0), ("credit__gt", 0), ("debit", 0)),
                                _connector="OR",
                            ),
                        ),
                        name="line_is_on_one_side",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="LedgerHead",
            fields=[
                (
                    "company",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="accounting.company",
                    ),
                ),
                ("sequence", models.BigIntegerField(default=0)),
                (
                    "hash",
                    models.CharField(
                        default="0000000000000000000000000000000000000000000000000000000000000000",
                        max_length=64,
                    ),
                ),
            ],
            options={
                "db_table": "ledger_heads",
            },
        ),
        migrations.CreateModel(
            name="LedgerTotal",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "company",
                        "scope",
                        "span",
                        "start",
                        "account",
                        "scope_id",
                        "counts_as",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "company",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.company",
                    ),
                ),
                (
                    "scope",
                    models.SmallIntegerField(choices=[(0, "Account"), (1, "Partner"), (2, "Cost Center")]),
                ),
                ("span", models.SmallIntegerField(choices=[(1, "Day"), (2, "Month"), (3, "Year")])),
                ("start", models.DateField()),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounting.account",
                    ),
                ),
                ("scope_id", models.BigIntegerField()),
                (
                    "counts_as",
                    models.CharField(
                        choices=[("movement", "Movement"), ("opening", "Opening"), ("closing", "Closing")],
                        db_collation="C",
                        max_length=8,
                    ),
                ),
                ("debit", models.DecimalField(decimal_places=3, max_digits=28)),
                ("credit", models.DecimalField(decimal_places=3, max_digits=28)),
                ("line_count", models.BigIntegerField()),
            ],
            options={
                "db_table": "ledger_totals",
                "indexes": [
                    models.Index(
                        fields=["company", "account", "scope_id", "scope", "span", "start"],
                        name="totals_of_account",
                    )
                ],
            },
        ),
        migrations.AddField(
            model_name="company",
            name="retained_earnings_account",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.account",
                verbose_name="retained earnings account",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="input_tax_account",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.account",
                verbose_name="account for tax on expenses",
            ),
        ),
        migrations.AddField(
            model_name="company",
            name="output_tax_account",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.account",
                verbose_name="account for tax on income",
            ),
        ),
        migrations.AddField(
            model_name="fiscalyear",
            name="closing_entry",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                editable=False,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="accounting.journalentry",
                verbose_name="closing entry",
            ),
        ),
    ]
