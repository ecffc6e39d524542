"""The layout of a chart of accounts: its columns, their headings, and how other programs export it."""

import re

from entries.imports.layouts import Export, Hazard, Layout, Places, Program, Tagged, Trait
from entries.limits import MAX_CHART_ROWS

ACCOUNT_CODE_HEADINGS = (
    "account code, account no, gl code, gl account, nominal code, a/c code, "
    "a/c no, رقم الحساب, رمز الحساب, كود الحساب"
)
ARABIC_NAME_HEADINGS = "arabic name, name arabic, name@ar_001, الاسم العربي, الاسم بالعربية, الاسم بالعربي"
# The ranges of Sage 50's standard chart in the UK.
SAGE_RANGES = {
    **dict.fromkeys(("0", "1"), "assets"),
    "1100": "receivable",
    "12": "bank",
    "124": "liabilities",
    "2": "liabilities",
    "2100": "payable",
    "3": "equity",
    "4": "revenue",
    **dict.fromkeys("56789", "expenses"),
    "999": "assets",
}
# Sage 50 in the US exports an account's type as a number.
SAGE_TYPES = {
    "0": "cash",
    "1": "receivable",
    **dict.fromkeys(("2", "3", "4", "5", "6", "8"), "assets"),
    "10": "payable",
    **dict.fromkeys(("11", "12", "14"), "liabilities"),
    **dict.fromkeys(("16", "18", "19"), "equity"),
    "21": "revenue",
    "23": "expenses",
    "24": "expenses",
}

_BALANCE = re.compile(r"(?i)(?<!normal )balance|debit|credit(?! (?:limit|days|terms|period))|obamount|رصيد")


def balance_columns(headings: list[str], _day: str) -> Places:
    """These are not imported with a list, but the user is told where they can be."""
    return {
        f"balance {at}": [at] for at, text in enumerate(headings) if _BALANCE.search(text.replace("_", " "))
    }


EXPORTED_COLUMNS = (
    *("code", "name", "classification", "name_ar", "account_type", "parent_code", "control"),
    *("nature", "is_cash", "status", "currency", "revalue", "statement_group", "cash_flow_section"),
)
# These columns are named apart from their fields, since other programs' files use “group” for a header.
FIELD_OF_COLUMN = {"statement_group": "group", "cash_flow_section": "cash_flow"}
ACCOUNTS = Layout(
    columns=(
        *EXPORTED_COLUMNS,
        *("subtype", "parent_name", "is_header", "is_detail", "is_active", "is_inactive"),
    ),
    required=(("code", "name", "classification"), ("name", "classification")),
    headings={
        "code": f"{ACCOUNT_CODE_HEADINGS}, الرمز, الكود, no, الرقم, gl account no, gl account code",
        "name": "account name, english name, name english, name en, account name en, account name english, "
        "full name, account title, title, "
        "account, ledger name, ledger account name, "
        "اسم الحساب, الاسم, الحساب, account description, description",
        "classification": "account classification, account class, class, التصنيف, تصنيف الحساب, type, "
        "account type, نوع الحساب, النوع, category, account category, الفئة",
        "name_ar": f"{ARABIC_NAME_HEADINGS}, account name ar, account name arabic, اسم الحساب, الاسم",
        "account_type": "type, header/detail, نوع الحساب, النوع",
        "parent_code": "parent, parent account, parent account code, parent account no, parent no, "
        "الحساب الأب, رمز الحساب الأب, رقم الحساب الأب, الحساب الرئيسي, رمز الحساب الرئيسي, رقم الحساب الرئيسي",
        "control": "control account, حساب مراقبة, مراقبة",
        "nature": "normal balance, الطبيعة, طبيعة الحساب",
        "status": "الحالة",
        "currency": "account currency, currency code, العملة, عملة الحساب",
        "subtype": "account subtype, sub-category, النوع الفرعي",
        "is_header": "is group, is parent, is summary, is heading, header, summary, group, رئيسي",
        "is_detail": "is leaf, postable, is postable, allow posting, posting allowed, is posting, يقبل الترحيل",
        "is_active": "active, enabled, is enabled, نشط",
        "is_inactive": "inactive, disabled, is disabled, deprecated, archived, is archived, موقوف",
    },
    exports=(
        Export(
            Program.QUICKBOOKS,
            ("iif list, accnttype",),
            {"code": "accnum", "classification": "accnttype", "is_inactive": "hidden"},
            required=(("name", "classification"),),
            traits=(Trait.COMPLETE, Trait.PATHS),
            codes={"code": {"0": ""}},
        ),
        Export(
            Program.QUICKBOOKS,
            ("detail type", "full name, type", "account, type, balance total", "account, type, accnt #"),
            {
                "code": "account no, no, accnt #, code",
                "name": "full name, account full name, account, account name, name",
                "classification": "type, account type",
                "account_type": "",
                "parent_code": "",
                "status": "active status, status",
            },
            required=(("name", "classification"),),
            traits=(Trait.COMPLETE, Trait.PATHS),
        ),
        Export(
            Program.GNUCASH,
            ("type, full account name, placeholder", "type, full_name, place_holder"),
            {"name": "full account name, full_name", "account_type": "", "parent_code": ""},
            required=(("name", "classification"),),
            traits=(Trait.COMPLETE, Trait.PATHS),
        ),
        Export(Program.XERO, ("code, name, type, tax code", "code, name, type, tax rate"), {}),
        Export(
            Program.ODOO,
            ("code, reconcile", "code, allow reconciliation", "code, user_type_id", "code, user_type_id/id"),
            {
                "classification": "..., user_type_id, user_type_id/id, user_type_id/name",
                "parent_code": "..., parent_id, parent_id/id",
                "currency": "..., currency_id",
                "key": "id, external id",
                "non_trade": "non_trade",
            },
        ),
        Export(
            Program.ERPNEXT,
            ("root type, is group",),
            {
                "classification": "root type",
                "account_type": "",
                "subtype": "account type, type",
                "parent_code": "parent account no, parent code, parent account code, parent no",
                "parent_name": "parent account, parent",
                "currency": "account currency, currency",
            },
            required=(("name", "classification"),),
        ),
        Export(
            Program.SAGE,
            ("account id, account description",),
            {"code": "..., account id"},
            codes={"classification": SAGE_TYPES},
        ),
        Export(
            Program.SAGE,
            ("n/c, name", "refn, name"),
            {"code": "..., n/c, refn"},
            required=(("code", "name"),),
            classify=SAGE_RANGES,
        ),
        Export(
            Program.SAGE,
            ("nominal code, ledger name, category",),
            {"control": "", "subtype": "control account"},
        ),
        Export(
            Program.DATEV, ("konto, kontenbeschriftung",), {"code": "konto", "name": "kontenbeschriftung"}
        ),
        # If the file also has a column of names, the column headed Account holds the codes.
        Export(
            None,
            ("account, name", "account, account name", "الحساب, اسم الحساب"),
            {"code": f"code, {ACCOUNT_CODE_HEADINGS}, account, الحساب"},
        ),
    ),
    max_rows=MAX_CHART_ROWS,
    # Other programs export the journal of a foreign account in the base currency, which it would then refuse.
    plain_only=("currency", "revalue"),
    export_only=("parent_name",),
    hazards=(Hazard.CURRENCY, Hazard.STATUS, Hazard.HEADER),
    find_more=balance_columns,
    tagged=Tagged(("ACCNT",), ("NAME", "ACCNTTYPE", "ACCNUM", "HIDDEN", "OBAMOUNT")),
    mild=(Hazard.CURRENCY,),
)
