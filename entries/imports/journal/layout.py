"""The layout of a journal: its columns, their headings, and how other programs export it."""

from django.utils.translation import gettext_lazy as _

from accounting.models import EntrySource
from entries.imports.chart.layout import ACCOUNT_CODE_HEADINGS
from entries.imports.layouts import Export, Layout, Program
from entries.limits import MAX_JOURNAL_ROWS

# The fields that a file may give for a new partner or cost centre, in columns such as partner_code.
PARTNER_DETAILS = ("code", "name_ar", "kind", "payment_terms_days", "tax_number")
COST_CENTER_DETAILS = ("name", "name_ar")
# Only entries of these sources may have lines with a base amount alone.
BASE_ONLY_SOURCES = (EntrySource.EXCHANGE.value, EntrySource.REVALUATION.value)
# The aging treats these sources specially, so the column entry_source carries them.
CARRIED_SOURCES = (EntrySource.PAYMENT.value, EntrySource.REVIEW.value, *BASE_ONLY_SOURCES)
# Other programs use such headings for other things.
_ITEM_COLUMNS = ("line_reference", "document_date", "entry_source", "entry_line", "allocations")


JOURNAL = Layout(
    columns=(
        *(
            "entry",
            "date",
            "account",
            "debit",
            "credit",
            "amount",
            "side",
            "type",
            "reference",
            "description",
        ),
        *("memo", "partner", "cost_center", "due_date", "currency", "exchange_rate"),
        *("description_ar", "memo_ar", "settles", "reverses", "base_debit", "base_credit", "account_status"),
        *(f"partner_{name}" for name in PARTNER_DETAILS),
        *(f"cost_center_{name}" for name in COST_CENTER_DETAILS),
        *_ITEM_COLUMNS,
    ),
    required=(("entry", "date", "account", "debit", "credit"), ("entry", "date", "account", "amount")),
    headings={
        "entry": "entry no, entry id, journal entry, journal entry no, journal no, journal id, je no, je, jv no, "
        "jv, voucher no, voucher, vch no, transaction id, transaction no, trans no, txn id, txn no, txnidx, "
        "رقم القيد, القيد, رقم السند, السند, رقم اليومية, document no, doc no, رقم المستند, "
        "reference, ref, ref no, reference no, المرجع, no, id, الرقم, journal, transaction",
        "date": "entry date, posting date, journal date, transaction date, voucher date, trans date, txn date, "
        "document date, التاريخ, تاريخ القيد, تاريخ السند, تاريخ العملية",
        "account": f"{ACCOUNT_CODE_HEADINGS}, account, الحساب, a/c, ledger account, code, الرمز, account name, "
        "account title, ledger, اسم الحساب",
        "debit": "debits, dr, debit amount, amount debit, dr amount, مدين, مبلغ مدين, منه",
        "credit": "credits, cr, credit amount, amount credit, cr amount, دائن, مبلغ دائن, له",
        "amount": "signed amount, المبلغ, القيمة",
        "side": "dr/cr, d/c, debit/credit, debit or credit, مدين/دائن",
        "type": "entry type, نوع القيد, النوع",
        "reference": "ref, ref no, reference no, المرجع, رقم المرجع, document no, doc no, رقم المستند",
        "description": "narration, narrative, entry description, particulars, details, explanation, البيان, "
        "الوصف, الشرح, بيان القيد",
        "memo": "line description, line memo, notes, note, remarks, comment, ملاحظات, ملاحظة, بيان السطر",
        "partner": "partner name, contact, contact name, party, counterparty, customer/vendor, "
        "customer/supplier, customer, customer name, vendor, vendor name, supplier, supplier name, payee, "
        "جهة التعامل, الجهة, العميل/المورد, العميل, اسم العميل, المورد, اسم المورد",
        "cost_center": "cost centre, cost center code, cost centre code, مركز التكلفة",
        "due_date": "due, تاريخ الاستحقاق, الاستحقاق",
        "currency": "currency code, ccy, curr, العملة, رمز العملة",
        "exchange_rate": "fx rate, currency rate, exch rate, سعر الصرف",
        "description_ar": "arabic description, description arabic, البيان بالعربية",
    },
    exports=(
        Export(
            Program.QUICKBOOKS,
            (
                *(
                    "transaction type, num, name",
                    "transaction type, memo/description",
                    "type, num, name, memo",
                ),
                *("transaction type, full name", "transaction type, account full name"),
            ),
            {
                "entry": "transaction id, trans #",
                "account": "account full name, full name, account, account name, distribution account, "
                "account #, distribution account number",
                "account_number": "account #, distribution account number",
                "reference": "num",
                "description": "transaction type, type",
                "memo": "memo/description, line description, description, memo",
                "partner": "name, customer, vendor, supplier",
                # QuickBooks gives debits and credits in the base currency, whatever the transaction's.
                **dict.fromkeys(("amount", "type", "currency", "exchange_rate"), ""),
            },
            required=(("date", "account", "debit", "credit"),),
        ),
        Export(
            Program.GNUCASH,
            ("full category path", "to num., from num."),
            {},
            refusal=_(
                "This GnuCash export does not list each transaction's splits once. Export the transactions "
                "again, from GnuCash 3 or later and without “Simple Layout”."
            ),
        ),
        Export(
            Program.GNUCASH,
            ("full account name, amount num.",),
            {
                "entry": "transaction id",
                "account": "full account name",
                "amount": "value num., amount num.",
                "reference": "number, transaction number",
                "currency": "commodity/currency",
                "quantity": "amount num.",
                "quantity_shown": "amount with sym",
                "price": "rate/price",
                "void_reason": "void reason",
                "reconciled": "reconcile",
            },
        ),
    ),
    max_rows=MAX_JOURNAL_ROWS,
    key="entry",
    plain_only=_ITEM_COLUMNS,
)
