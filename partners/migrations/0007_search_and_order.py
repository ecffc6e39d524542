"""Sorts partners by the alphabet, and indexes the words of their names for the journal's search."""

from django.db import migrations

import accounting.models.keys


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0011_search_and_order"),
        ("partners", "0006_retiring_and_merging"),
    ]

    operations = [
        migrations.AlterModelOptions(
            name="partner",
            options={
                "ordering": [accounting.models.keys.NameOrder("name", "name_ar"), "id"],
                "verbose_name": "partner",
                "verbose_name_plural": "partners",
            },
        ),
        migrations.RunSQL(
            "CREATE INDEX partners_by_words ON partners "
            "USING gin (ledger_words(name || ' ' || name_ar || ' ' || code)) WITH (fastupdate = off)",
            "DROP INDEX partners_by_words",
        ),
    ]
