"""Takes each template's and schedule's last editors from the change log, so that they cannot approve it."""

from django.db import migrations

PROGRESS = "is_active, next_execution_date, last_error, last_error_ar"
WORDING = "name, name_ar, description, description_ar, entry_type, memo_template, memo_template_ar"
FIND_LAST_EDITORS = """
    UPDATE {table} record SET {column} = (
        SELECT user_id FROM changes
        WHERE company_id = record.company_id AND model = '{model}' AND object_id = record.id
          AND fields - '{{{ignored}}}'::text[] <> '{{}}'
        ORDER BY id DESC LIMIT 1)
"""


class Migration(migrations.Migration):
    dependencies = [("entries", "0003_closing_and_approval")]

    operations = [
        migrations.RunSQL(
            FIND_LAST_EDITORS.format(table=table, model=model, column=column, ignored=ignored),
            migrations.RunSQL.noop,
        )
        for table, model in (
            ("entry_templates", "entries.entrytemplate"),
            ("recurring_entries", "entries.recurringentry"),
        )
        for column, ignored in (
            ("edited_by_id", PROGRESS),
            ("figures_edited_by_id", f"{PROGRESS}, {WORDING}"),
        )
    ]
