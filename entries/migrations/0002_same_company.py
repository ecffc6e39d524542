from django.db import migrations

from accounting.schema import referable, same_company


class Migration(migrations.Migration):
    dependencies = [("entries", "0001_initial"), ("accounting", "0003_guards")]

    operations = [
        referable("entry_templates"),
        same_company("entry_template_lines", "entry_template_id", "entry_templates"),
        same_company("entry_template_lines", "account_id", "accounts"),
        same_company("entry_template_lines", "cost_center_id", "cost_centers"),
        same_company("entry_template_lines", "partner_id", "partners"),
        same_company("recurring_entries", "entry_template_id", "entry_templates"),
        same_company("recurring_entries", "last_journal_entry_id", "journal_entries"),
        same_company("occurrences", "recurring_entry_id", "recurring_entries"),
        same_company("occurrences", "journal_entry_id", "journal_entries"),
    ]
