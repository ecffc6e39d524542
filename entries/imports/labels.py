"""The translated labels of the import columns, for forms and error messages."""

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
}
