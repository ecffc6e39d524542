"""Adds the functions that searches and lists compare by, and indexes the words of every journal entry."""

import json
import unicodedata
from pathlib import Path

import django.db.models.deletion
from django.contrib.postgres.indexes import GinIndex
from django.contrib.postgres.search import SearchVectorField
from django.db import migrations, models

from accounting.models.keys import CodeOrder, NameOrder

HERE = Path(__file__).parent
SPELLINGS = {
    **dict(zip("ٱىیةکøłđıħ’", "اييهكoldih'", strict=True)),
    **dict(zip("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹٫٬−", "01234567890123456789.,-", strict=True)),
    "æ": "ae",
    "œ": "oe",
}
INDEX_ALL = "SELECT ledger_index_entries(array_agg(id)) FROM journal_entries GROUP BY id / 10000"


def add_search_keys(apps, schema_editor):
    """Python supplies the small letter of each capital, since the database's would depend on its locale."""
    capitals = {
        letter: SPELLINGS.get(letter.casefold(), letter.casefold())
        for letter in map(chr, range(128, 0x20000))
        if letter.casefold() != letter and unicodedata.is_normalized("NFKD", letter)
    }
    replacements = capitals | SPELLINGS
    sql = (HERE / "search_keys.sql").read_text(encoding="utf-8")
    sql = sql.replace("{letters}", "".join(replacements))
    schema_editor.execute(sql.replace("{replacements}", json.dumps(replacements, ensure_ascii=False)), None)


def ordered(name, ordering, singular, plural):
    options = {"ordering": [ordering, "id"], "verbose_name": singular, "verbose_name_plural": plural}
    return migrations.AlterModelOptions(name, options)


class Migration(migrations.Migration):
    dependencies = [
        ("accounting", "0010_logins"),
    ]

    operations = [
        migrations.RunPython(add_search_keys),
        ordered("account", CodeOrder("code"), "account", "accounts"),
        ordered("company", NameOrder("name", "name_ar"), "company", "companies"),
        ordered("costcenter", CodeOrder("code"), "cost centre", "cost centres"),
        migrations.CreateModel(
            name="EntryWords",
            fields=[
                (
                    "journal_entry",
                    models.OneToOneField(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        primary_key=True,
                        related_name="index",
                        serialize=False,
                        to="accounting.journalentry",
                    ),
                ),
                ("words", SearchVectorField()),
            ],
            options={"db_table": "entry_words"},
        ),
        migrations.RunSQL((HERE / "entry_words.sql").read_text(encoding="utf-8")),
        migrations.RunSQL(INDEX_ALL),
        # Building the index after its rows is quicker.
        migrations.AddIndex(
            "entrywords", GinIndex(fields=["words"], gin_pending_list_limit=512, name="entries_by_words")
        ),
        migrations.RunSQL("ANALYZE entry_words"),
    ]
