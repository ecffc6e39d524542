"""The translated labels of the import columns and options, for forms and error messages."""

from collections.abc import Iterable

from django.utils.translation import gettext_lazy as _

from accounting.forms.lines import HEADINGS

LABELS = {
    **{name.removesuffix("_id"): label for name, label in HEADINGS.items()},
    "entry": _("Entry number"),
    "date": _("Date"),
    "amount": _("Amount"),
    "side": _("Debit or credit"),
    "type": _("Type"),
    "reference": _("Reference"),
    "memo": _("Description of the line"),
    "code": _("Code"),
    "name": _("name"),
    "name_ar": _("Arabic name"),
    "classification": _("classification"),
    "account_type": _("Type"),
    "parent_code": _("parent account"),
    "control": _("control account"),
    "nature": _("nature"),
    "is_cash": _("cash or bank account"),
    "status": _("status"),
    "revalue": _("revalue at month end"),
    "statement_group": _("statement group"),
    "cash_flow_section": _("cash flow section"),
    "memo_ar": _("Arabic description of the line"),
    "line_reference": _("Reference of the line"),
    "entry_source": _("Source of the entry"),
    "entry_line": _("Number of the line"),
    "allocations": _("Allocations"),
    "reverses": _("Reversal of"),
    "base_debit": _("Debit in the base currency"),
    "base_credit": _("Credit in the base currency"),
    "account_status": _("Status of the account"),
    "partner_code": _("Partner's code"),
    "partner_name_ar": _("Partner's Arabic name"),
    "partner_kind": _("Kind of partner"),
    "partner_payment_terms_days": _("payment terms in days"),
    "partner_tax_number": _("Tax number"),
    "cost_center_name": _("Cost centre's name"),
    "cost_center_name_ar": _("Cost centre's Arabic name"),
    "balance": _("Balance"),
    "fee": _("Fee"),
    "counterparty": _("Other party"),
    "bank_id": _("Bank's id of the line"),
    "contra_account": _("Contra account"),
    "account_name": _("Name of the account"),
    "vendor": _("Vendor"),
    "cancelled": _("Cancelled (yes or no)"),
    "is_posted": _("Posted (yes or no)"),
    "tax": _("Tax code or rate"),
    "foreign_amount": _("Amount in the foreign currency"),
    "foreign_debit": _("Debit in the foreign currency"),
    "foreign_credit": _("Credit in the foreign currency"),
    "base_amount": _("Amount in the base currency"),
    "subtype": _("Finer type"),
    "parent_name": _("Name of the parent account"),
    "is_header": _("Header (yes or no)"),
    "is_detail": _("Takes postings (yes or no)"),
    "is_active": _("Active (yes or no)"),
    "is_inactive": _("Inactive (yes or no)"),
    "aged": _("Amounts by age"),
    "total": _("Amount before payments"),
    "paid": _("Amount paid"),
    "paid_on": _("Date of payment"),
    "payment_status": _("Status of payment"),
    "mobile": _("Mobile phone"),
    "kind": _("Kind of partner"),
    "is_customer": _("Customer (yes or no)"),
    "is_vendor": _("Vendor (yes or no)"),
    "email": _("Email"),
    "phone": _("phone"),
    "address": _("address"),
    "tax_number": _("Tax number"),
    "payment_terms_days": _("payment terms in days"),
    "rate": _("rate"),
    "period": _("Period"),
    "year_total": _("Amount for the year"),
    "units": _("Units that the rate is for"),
    "to_currency": _("Currency that the rate is in"),
}
# A message names an option or its value as programs send it. The pages show these labels instead.
OPTION_LABELS = {
    "columns": _("How the file is read"),
    "date_order": _("Dates"),
    "dmy": _("Day, month, year"),
    "mdy": _("Month, day, year"),
    "decimal_mark": _("Decimal mark"),
    "encoding": _("Encoding"),
    "sheet": _("Sheet"),
    "headings": _("The file has a row of headings"),
    "classify": _("Classification by code"),
    "ignore": _("Columns left out on purpose"),
    "side": _("Receivables or payables"),
    "quote": _("The rates give"),
    "base_per_unit": _("The base currency for one foreign unit"),
    "units_per_base": _("Foreign units for one of the base currency"),
    "date_from": _("Leave out lines before"),
    "statement_account": _("Account in the file"),
    "accept_difference": _("Import it even if it does not add up"),
}


class Columns:
    """Columns as a value in a message: by name for programs, and by label on a page."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = list(names)

    def __str__(self) -> str:
        return ", ".join(self.names)
