import django.core.validators
import django.db.models.deletion
from django.db import migrations, models

import accounting.dates
from accounting.schema import same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0005_payments_and_currencies"),
        ("entries", "0005_undoing_imports"),
    ]

    operations = [
        migrations.AddField(
            model_name="recurringentry",
            name="approved_rates",
            field=models.JSONField(blank=True, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="entrytemplateline",
            name="currency",
            field=models.CharField(blank=True, db_default="", max_length=3, verbose_name="currency"),
        ),
        migrations.AddField(
            model_name="entrytemplateline",
            name="due_days",
            field=models.PositiveSmallIntegerField(blank=True, null=True, verbose_name="days until due"),
        ),
        migrations.AddField(
            model_name="entrytemplateline",
            name="formula",
            field=models.CharField(blank=True, db_default="", max_length=1000, verbose_name="formula"),
        ),
        migrations.AddField(
            model_name="entrytemplateline",
            name="side",
            field=models.CharField(
                blank=True,
                choices=[("debit", "Debit"), ("credit", "Credit")],
                db_default="",
                max_length=6,
                verbose_name="side",
            ),
        ),
        migrations.AddField(
            model_name="occurrence",
            name="foreign_amount",
            field=models.DecimalField(decimal_places=3, max_digits=24, null=True),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="amount",
            field=models.DecimalField(
                blank=True,
                decimal_places=3,
                help_text="What “amount” stands for in formulas. Lines without formulas are scaled to this total.",
                max_digits=18,
                null=True,
                verbose_name="amount",
            ),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="increase_every",
            field=models.PositiveIntegerField(
                blank=True,
                help_text="12 raises a monthly amount once a year.",
                null=True,
                validators=[
                    django.core.validators.MinValueValidator(1),
                    django.core.validators.MaxValueValidator(100000),
                ],
                verbose_name="runs between increases",
            ),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="increase_percent",
            field=models.DecimalField(
                blank=True,
                decimal_places=3,
                help_text="It compounds, starting from the amounts of the first run.",
                max_digits=9,
                null=True,
                verbose_name="increase in percent",
            ),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="reference_template",
            field=models.CharField(
                blank=True,
                db_default="",
                help_text="Names each entry, so that an invoice can be paid by name. It is filled in like the memo.",
                max_length=255,
                verbose_name="reference",
            ),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="spread_base_date",
            field=models.DateField(blank=True, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="spread_from",
            field=models.DateField(
                blank=True,
                help_text="With both dates, the total is shared by days instead of equally.",
                null=True,
                validators=[accounting.dates.validate_date],
                verbose_name="spread from",
            ),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="spread_last_date",
            field=models.DateField(blank=True, editable=False, null=True),
        ),
        migrations.AddField(
            model_name="recurringentry",
            name="spread_to",
            field=models.DateField(
                blank=True, null=True, validators=[accounting.dates.validate_date], verbose_name="spread to"
            ),
        ),
        migrations.CreateModel(
            name="FormulaReference",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("code", models.CharField(max_length=32)),
                (
                    "account",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.account",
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
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounting.costcenter",
                    ),
                ),
                (
                    "entry_template",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="formula_references",
                        to="entries.entrytemplate",
                    ),
                ),
            ],
            options={
                "verbose_name": "formula of a template",
                "verbose_name_plural": "formulas of templates",
                "db_table": "formula_references",
            },
        ),
        same_company("formula_references", "entry_template_id", "entry_templates"),
        same_company("formula_references", "account_id", "accounts"),
        same_company("formula_references", "cost_center_id", "cost_centers"),
    ]
