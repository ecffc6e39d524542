"""Sorts bank accounts by their numbers, and rules by the alphabet."""

from django.db import migrations

import accounting.models.keys


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0011_search_and_order"),
        ("banking", "0002_same_company"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="bankaccount",
            options={
                "ordering": [accounting.models.keys.CodeOrder("account__code"), "id"],
                "verbose_name": "bank account",
                "verbose_name_plural": "bank accounts",
            },
        ),
        migrations.AlterModelOptions(
            name="reconciliationrule",
            options={
                "ordering": [accounting.models.keys.NameOrder("name"), "id"],
                "verbose_name": "bank rule",
                "verbose_name_plural": "bank rules",
            },
        ),
    ]
