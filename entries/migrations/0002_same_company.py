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
        referable("financial_entries"),
        same_company("financial_entries", "from_party_id", "partners"),
        same_company("financial_entries", "to_party_id", "partners"),
        same_company("financial_entries", "related_entry_id", "financial_entries"),
        same_company("financial_entries", "category_account_id", "accounts"),
        same_company("financial_entries", "payment_account_id", "accounts"),
        same_company("financial_entries", "tax_account_id", "accounts"),
        same_company("financial_entries", "cost_center_id", "cost_centers"),
        same_company("financial_entries", "journal_entry_id", "journal_entries"),
        same_company("entry_items", "entry_id", "financial_entries"),
        same_company("entry_notes", "entry_id", "financial_entries"),
        same_company("entry_documents", "entry_id", "financial_entries"),
    ]
