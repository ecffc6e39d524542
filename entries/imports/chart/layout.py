"""The layout of a chart of accounts: its columns, their headings, and how other programs export it."""

from entries.imports.layouts import Export, Layout, Program
from entries.limits import MAX_CHART_ROWS

ACCOUNT_CODE_HEADINGS = (
    "account code, account no, gl code, gl account, nominal code, a/c code, a/c no, "
    "رقم الحساب, رمز الحساب, كود الحساب"
)

ACCOUNTS = Layout(
    columns=(
        *("code", "name", "classification", "name_ar", "account_type", "parent_code", "control"),
        *("nature", "is_cash", "status", "currency", "revalue"),
    ),
    required=(("code", "name", "classification"), ("name", "classification")),
    headings={
        "code": f"{ACCOUNT_CODE_HEADINGS}, الرمز, الكود, no, الرقم",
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
        "currency": "account currency, currency code, العملة, عملة الحساب",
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
)
