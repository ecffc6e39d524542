"""Sorts templates by the alphabet."""

from django.db import migrations

import accounting.models.keys


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0011_search_and_order"),
        ("entries", "0006_formulas_and_currencies"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="entrytemplate",
            options={
                "ordering": [accounting.models.keys.NameOrder("name", "name_ar"), "id"],
                "verbose_name": "entry template",
                "verbose_name_plural": "entry templates",
            },
        ),
    ]
