import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounting", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Partner",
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
                ("code", models.CharField(blank=True, max_length=32, verbose_name="code")),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("customer", "Customer"),
                            ("vendor", "Vendor"),
                            ("employee", "Employee"),
                            ("bank", "Bank"),
                            ("business", "Business"),
                        ],
                        default="business",
                        max_length=8,
                        verbose_name="kind",
                    ),
                ),
                ("email", models.EmailField(blank=True, max_length=254, verbose_name="email")),
                ("tax_number", models.CharField(blank=True, max_length=64, verbose_name="tax number")),
                (
                    "payment_terms_days",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="An item without a due date of its own falls due this many days after its date.",
                        validators=[django.core.validators.MaxValueValidator(3650)],
                        verbose_name="payment terms in days",
                    ),
                ),
            ],
            options={
                "verbose_name": "partner",
                "verbose_name_plural": "partners",
                "db_table": "partners",
                "ordering": ["name", "id"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("code", ""), _negated=True),
                        fields=("company", "code"),
                        name="one_partner_per_code",
                    )
                ],
            },
        ),
    ]
