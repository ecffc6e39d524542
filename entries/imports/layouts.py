"""The columns of each kind of import, the headings that they go by, and other programs' exports.

Headings are listed with commas between them, the likeliest first. A column's own name comes before all.
"""

from collections.abc import Mapping
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

AMOUNT_COLUMNS = ("debit", "credit", "amount")
NUMBER_COLUMNS = (*AMOUNT_COLUMNS, "exchange_rate", "base_debit", "base_credit", "quantity", "price")
# Of a partner or cost centre that is new, in columns such as partner_code.
PARTNER_DETAILS = ("code", "name_ar", "kind", "payment_terms_days", "tax_number")
COST_CENTER_DETAILS = ("name", "name_ar")


class Program(Enum):
    QUICKBOOKS = auto()
    GNUCASH = auto()
    XERO = auto()


class Export(NamedTuple):
    program: Program | None
    marks: tuple[str, ...]  # it is known by having all the headings of one of these
    headings: Mapping[str, str]  # in place of the usual ones. A column that the layout lacks is only a hint
    required: tuple[tuple[str, ...], ...] = ()
    refusal: "StrOrPromise" = ""


class Layout(NamedTuple):
    columns: tuple[str, ...]
    required: tuple[tuple[str, ...], ...]  # a file needs all the columns of one of these
    headings: Mapping[str, str]
    exports: tuple[Export, ...]
    max_rows: int
    key: str = ""  # the column that may be made of several of the file's


_ACCOUNT_CODE = (
    "account code, account no, gl code, gl account, nominal code, a/c code, a/c no, "
    "رقم الحساب, رمز الحساب, كود الحساب"
)

ACCOUNTS = Layout(
    columns=(
        *("code", "name", "classification", "name_ar", "account_type", "parent_code", "control"),
        *("nature", "is_cash", "status"),
    ),
    required=(("code", "name", "classification"), ("name", "classification")),
    headings={
        "code": f"{_ACCOUNT_CODE}, الرمز, الكود, no, الرقم",
        "name": "account name, english name, name english, name en, full name, account title, title, account, "
        "اسم الحساب, الاسم, الحساب, account description, description",
        "classification": "account classification, account class, class, التصنيف, تصنيف الحساب, type, "
        "account type, نوع الحساب, النوع, category, account category, الفئة",
        "name_ar": "arabic name, name arabic, account name ar, account name arabic, الاسم العربي, "
        "الاسم بالعربية, الاسم بالعربي, اسم الحساب, الاسم",
        "account_type": "type, نوع الحساب, النوع",
        "parent_code": "parent, parent account, parent account code, parent account no, parent no, "
        "الحساب الأب, رمز الحساب الأب, رقم الحساب الأب, الحساب الرئيسي, رمز الحساب الرئيسي, رقم الحساب الرئيسي",
        "control": "control account, حساب مراقبة, مراقبة",
        "nature": "normal balance, الطبيعة, طبيعة الحساب",
        "status": "الحالة",
    },
    exports=(
        Export(
            Program.QUICKBOOKS,
            ("detail type", "full name, type", "account, type, balance total", "account, type, accnt #"),
            {
                "code": "account no, no, accnt #, code",
                "name": "full name, account full name, account, account name, name",
                "classification": "type, account type",
                "account_type": "",
                "parent_code": "",
            },
            required=(("name", "classification"),),
        ),
        Export(
            Program.GNUCASH,
            ("type, full account name, placeholder", "type, full_name, place_holder"),
            {"name": "full account name, full_name", "account_type": "", "parent_code": ""},
            required=(("name", "classification"),),
        ),
        Export(Program.XERO, ("code, name, type, tax code", "code, name, type, tax rate"), {}),
        # Beside a column of names, one that is headed Account holds the codes.
        Export(
            None,
            ("account, name", "account, account name", "الحساب, اسم الحساب"),
            {"code": f"code, {_ACCOUNT_CODE}, account, الحساب"},
        ),
    ),
    max_rows=100_000,  # a chart is held in memory, here and by every report
)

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
    ),
    required=(("entry", "date", "account", "debit", "credit"), ("entry", "date", "account", "amount")),
    headings={
        "entry": "entry no, entry id, journal entry, journal entry no, journal no, journal id, je no, je, jv no, "
        "jv, voucher no, voucher, vch no, transaction id, transaction no, trans no, txn id, txn no, txnidx, "
        "رقم القيد, القيد, رقم السند, السند, رقم اليومية, document no, doc no, رقم المستند, "
        "reference, ref, ref no, reference no, المرجع, no, id, الرقم, journal, transaction",
        "date": "entry date, posting date, journal date, transaction date, voucher date, trans date, txn date, "
        "document date, التاريخ, تاريخ القيد, تاريخ السند, تاريخ العملية",
        "account": f"{_ACCOUNT_CODE}, account, الحساب, a/c, ledger account, code, الرمز, account name, "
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
                # Its debits and credits are in the home currency, whatever the transaction's own.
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
    max_rows=2_000_000,
    key="entry",
)
