import django.contrib.postgres.fields
import django.db.models.deletion
from django.db import migrations, models

import accounting.models.company
from accounting.schema import same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0003_guards"),
    ]

    operations = [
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
            model_name="company",
            name="require_complete_entries",
            field=models.BooleanField(default=False, verbose_name="approve only complete entries"),
        ),
        migrations.AddField(
            model_name="company",
            name="required_documents",
            field=django.contrib.postgres.fields.ArrayField(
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
        same_company("companies", "input_tax_account_id", "accounts", company_column="id"),
        same_company("companies", "output_tax_account_id", "accounts", company_column="id"),
    ]
