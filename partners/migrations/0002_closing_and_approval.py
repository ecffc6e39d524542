import django.db.models.deletion
from django.db import migrations, models

from accounting.schema import same_company


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0004_closing_and_approval"),
        ("partners", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="PastTerms",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("last_posting", models.BigIntegerField()),
                ("days", models.PositiveSmallIntegerField()),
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
                    "partner",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="partners.partner",
                    ),
                ),
            ],
            options={
                "db_table": "past_terms",
                "ordering": ["last_posting"],
                "constraints": [
                    models.UniqueConstraint(fields=("partner", "last_posting"), name="one_terms_per_posting")
                ],
            },
        ),
        same_company("past_terms", "partner_id", "partners"),
    ]
