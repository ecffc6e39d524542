"""Adds the records of auditors' packs."""

import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

from accounting.schema import same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0006_statement_groups"),
    ]

    operations = [
        migrations.CreateModel(
            name="AuditPack",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "language",
                    models.CharField(
                        choices=[("en", "English"), ("ar", "العربية")], max_length=2, verbose_name="language"
                    ),
                ),
                (
                    "status",
                    models.CharField(
                        choices=[("running", "Being made"), ("done", "Ready"), ("failed", "Failed")],
                        default="running",
                        max_length=7,
                    ),
                ),
                ("progress", models.PositiveSmallIntegerField(default=0)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("stored_as", models.CharField(max_length=255)),
                ("file_name", models.CharField(blank=True, max_length=255)),
                ("size", models.BigIntegerField(blank=True, null=True)),
                ("sha256", models.CharField(blank=True, max_length=64)),
                ("postings", models.BigIntegerField(blank=True, null=True)),
                ("head", models.CharField(blank=True, max_length=64)),
                ("notes", models.JSONField(blank=True, default=list)),
                ("error", models.TextField(blank=True)),
                ("error_ar", models.TextField(blank=True)),
                ("created_at", models.DateTimeField(auto_now_add=True, verbose_name="created at")),
                ("finished_at", models.DateTimeField(blank=True, null=True)),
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
                    ),
                ),
                (
                    "fiscal_year",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounting.fiscalyear",
                        verbose_name="fiscal year",
                    ),
                ),
            ],
            options={
                "verbose_name": "auditor's pack",
                "verbose_name_plural": "auditor's packs",
                "db_table": "audit_packs",
                "ordering": ["-id"],
            },
        ),
        same_company("audit_packs", "fiscal_year_id", "fiscal_years"),
    ]
