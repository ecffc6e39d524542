"""Sorts a year's budgets by the alphabet."""

from django.db import migrations

import accounting.models.keys


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0011_search_and_order"),
        ("budgets", "0001_initial"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="budget",
            options={
                "ordering": ["-first_month", accounting.models.keys.NameOrder("name", "name_ar"), "id"],
                "verbose_name": "budget",
                "verbose_name_plural": "budgets",
            },
        ),
    ]
