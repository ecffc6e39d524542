"""The layout of a budget's file: a column for each month, a row for each month, or only a total for the year."""

from budgets.limits import MAX_FILE_ROWS
from budgets.readers.months import month_in
from entries.imports.columns.headings import stem_of
from entries.imports.layouts import Hazard, Layout, Places
from entries.imports.outcome import excerpt

MONTH_KEY = "amount "  # The key of a month's column is this, followed by its heading.


def _month_columns(headings: list[str], _day: str) -> Places:
    found: Places = {}
    for at, text in enumerate(headings):
        if text and month_in(stem_of(text)):
            found.setdefault(MONTH_KEY + excerpt(text), []).append(at)
    # One of these stands for all, so that the layout's required columns are there.
    return found | {"amount": next(iter(found.values()))[:1]} if found else {}


LAYOUT = Layout(
    columns=("account", "account_name", "cost_center", "period", "amount", "year_total"),
    required=(("account", "amount"), ("account", "year_total")),
    headings={
        "account": "account code, account no, gl code, code, رمز الحساب, رقم الحساب, الرمز, account, gl account, "
        "الحساب, account name, name, اسم الحساب",
        "account_name": "name, account, اسم الحساب, الحساب, الاسم",
        "cost_center": "cost centre, cost center code, cost centre code, department, مركز التكلفة, القسم",
        "period": "month, date, الفترة, الشهر, التاريخ",
        "amount": "budget, budget amount, المبلغ, الموازنة, الميزانية",
        "year_total": "total, annual, annual total, annual budget, yearly, full year, الإجمالي, المجموع, السنوي",
    },
    exports=(),
    max_rows=MAX_FILE_ROWS,
    hazards=(Hazard.CURRENCY, Hazard.AMOUNT),
    find_more=_month_columns,
    watches_numbers=True,
)
