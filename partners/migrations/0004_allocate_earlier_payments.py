from pathlib import Path

from django.db import migrations

from partners.migrations._earlier_payments import allocate_earlier_payments


def _sql_file(name: str) -> migrations.RunSQL:
    return migrations.RunSQL([(Path(__file__).with_name(name).read_text(encoding="utf-8"), None)])


class Migration(migrations.Migration):
    dependencies = [("partners", "0003_allocations")]

    # The guards come last, since earlier payments may lie before the lock date.
    operations = [
        _sql_file("items.sql"),
        migrations.RunPython(allocate_earlier_payments),
        _sql_file("allocation_guards.sql"),
    ]
