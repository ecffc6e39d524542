"""Takes each template's and schedule's last editor from the change log, so that they cannot approve it."""

from django.db import migrations

FIND_LAST_EDITORS = """
    UPDATE {table} record SET edited_by_id = (
        SELECT user_id FROM changes
        WHERE company_id = record.company_id AND model = '{model}' AND object_id = record.id
          AND fields - '{{is_active, next_execution_date, last_error, last_error_ar}}'::text[] <> '{{}}'
        ORDER BY id DESC LIMIT 1)
"""


class Migration(migrations.Migration):
    dependencies = [("entries", "0003_closing_and_approval")]

    operations = [
        migrations.RunSQL(FIND_LAST_EDITORS.format(table=table, model=model), migrations.RunSQL.noop)
        for table, model in (
            ("entry_templates", "entries.entrytemplate"),
            ("recurring_entries", "entries.recurringentry"),
        )
    ]
