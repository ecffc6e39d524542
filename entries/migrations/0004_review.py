import django.db.models.deletion
import djmoney.models.fields
from django.conf import settings
from django.db import migrations, models

import accounting.dates
from accounting.schema import referable, same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0004_review"),
        ("entries", "0003_imports"),
        ("partners", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="FinancialEntry",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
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
                    "booked_tax",
                    models.DecimalField(decimal_places=3, default=0, editable=False, max_digits=18),
                ),
                (
                    "booked_base_tax",
                    models.DecimalField(decimal_places=3, default=0, editable=False, max_digits=18),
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
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.costcenter",
                        verbose_name="cost centre",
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
            ],
            options={
                "verbose_name": "income or expense",
                "verbose_name_plural": "income and expenses",
                "db_table": "financial_entries",
                "ordering": ["-date", "-id"],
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
                ("text", models.TextField(verbose_name="note")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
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
            ],
            options={
                "db_table": "entry_notes",
                "ordering": ["id"],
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
            ],
            options={
                "db_table": "entry_items",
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
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("reviewed_at", models.DateTimeField(null=True)),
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
                (
                    "entry",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="entries.financialentry",
                    ),
                ),
            ],
            options={
                "verbose_name": "document",
                "verbose_name_plural": "documents",
                "db_table": "entry_documents",
                "ordering": ["id"],
            },
        ),
        migrations.AddIndex(
            model_name="financialentry",
            index=models.Index(fields=["company", "date", "id"], name="financial_entries_by_date"),
        ),
        migrations.AddIndex(
            model_name="financialentry",
            index=models.Index(fields=["company", "status", "date"], name="financial_entries_by_status"),
        ),
        migrations.AddConstraint(
            model_name="financialentry",
            constraint=models.UniqueConstraint(
                condition=models.Q(("external_id", ""), _negated=True),
                fields=("company", "external_source", "external_id"),
                name="one_entry_per_external_id",
            ),
        ),
        referable("financial_entries"),
        same_company("financial_entries", "from_party_id", "partners"),
        same_company("financial_entries", "to_party_id", "partners"),
        same_company("financial_entries", "related_entry_id", "financial_entries"),
        same_company("financial_entries", "category_account_id", "accounts"),
        same_company("financial_entries", "payment_account_id", "accounts"),
        same_company("financial_entries", "tax_account_id", "accounts"),
        same_company("financial_entries", "cost_center_id", "cost_centers"),
        same_company("financial_entries", "journal_entry_id", "journal_entries"),
        same_company("entry_items", "entry_id", "financial_entries"),
        same_company("entry_notes", "entry_id", "financial_entries"),
        same_company("entry_documents", "entry_id", "financial_entries"),
    ]
