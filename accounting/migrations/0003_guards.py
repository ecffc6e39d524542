from pathlib import Path

from django.db import migrations

from accounting.schema import referable, same_company


class Migration(migrations.Migration):
    dependencies = [("accounting", "0002_links_upward")]

    operations = [
        referable("accounts"),
        referable("cost_centers"),
        referable("fiscal_years"),
        referable("journal_entries"),
        referable("partners"),
        referable("recurring_entries"),
        same_company("accounts", "parent_id", "accounts"),
        same_company("companies", "retained_earnings_account_id", "accounts", company_column="id"),
        same_company("companies", "input_tax_account_id", "accounts", company_column="id"),
        same_company("companies", "output_tax_account_id", "accounts", company_column="id"),
        same_company("fiscal_periods", "fiscal_year_id", "fiscal_years"),
        same_company("fiscal_years", "closing_entry_id", "journal_entries"),
        same_company("journal_entries", "reversal_of_id", "journal_entries"),
        same_company("journal_entries", "fiscal_year_id", "fiscal_years"),
        same_company("journal_entries", "recurring_entry_id", "recurring_entries"),
        same_company("journal_entry_lines", "account_id", "accounts"),
        same_company("journal_entry_lines", "cost_center_id", "cost_centers"),
        same_company("journal_entry_lines", "partner_id", "partners"),
        migrations.RunSQL([(Path(__file__).with_name("guards.sql").read_text(encoding="utf-8"), None)]),
    ]
