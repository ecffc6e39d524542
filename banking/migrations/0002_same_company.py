from django.db import migrations

from accounting.schema import referable, same_company


class Migration(migrations.Migration):
    dependencies = [("banking", "0001_initial")]

    operations = [
        referable("imports"),
        referable("bank_accounts"),
        referable("bank_lines"),
        referable("bank_matches"),
        referable("bank_statements"),
        referable("reconciliations"),
        same_company("bank_accounts", "account_id", "accounts"),
        same_company("bank_accounts", "fee_account_id", "accounts"),
        same_company("bank_lines", "bank_account_id", "bank_accounts"),
        same_company("bank_lines", "match_id", "bank_matches"),
        same_company("bank_lines", "draft_id", "journal_entries"),
        same_company("bank_matches", "bank_account_id", "bank_accounts"),
        same_company("bank_matches", "booked_entry_id", "journal_entries"),
        same_company("bank_matches", "reconciliation_id", "reconciliations"),
        same_company("bank_statements", "bank_account_id", "bank_accounts"),
        same_company("bank_statements", "source_id", "imports"),
        same_company("cleared_lines", "bank_account_id", "bank_accounts"),
        same_company("cleared_lines", "match_id", "bank_matches"),
        same_company("cleared_lines", "reconciliation_id", "reconciliations"),
        same_company("reconciliations", "bank_account_id", "bank_accounts"),
        same_company("reconciliation_rules", "bank_account_id", "bank_accounts"),
        same_company("reconciliation_rules", "account_id", "accounts"),
        same_company("reconciliation_rules", "partner_id", "partners"),
        same_company("reconciliation_rules", "cost_center_id", "cost_centers"),
        same_company("statement_rows", "statement_id", "bank_statements"),
        same_company("statement_rows", "line_id", "bank_lines"),
    ]
