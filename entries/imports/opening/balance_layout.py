"""The layout of a trial balance. Of its several amounts, the closing balances are the ones to read."""

import re
from datetime import date

from entries.imports.cells.names import keyword, keywords
from entries.imports.chart.layout import ACCOUNT_CODE_HEADINGS, ARABIC_NAME_HEADINGS, SAGE_RANGES, SAGE_TYPES
from entries.imports.journal.layout import CURRENCY_HEADINGS, SIDE_HEADINGS
from entries.imports.layouts import (
    BASE_COLUMNS,
    FOREIGN_COLUMNS,
    Export,
    Hazard,
    Layout,
    Places,
    Program,
    Trait,
)
from entries.imports.opening.report_dates import Month, last_month_before, month_of
from entries.limits import MAX_CHART_ROWS

_CLOSING = (
    "closing, closing balance, end balance, ending, ending balance, year to date, ytd, adjusted, balance, "
    "final balance"
)
_CLOSING_ARABIC = "الرصيد الختامي, رصيد آخر المدة, رصيد نهاية الفترة, الرصيد النهائي, الرصيد, الأرصدة"
_SIDES = {"debit": ("debit", "dr", "مدين", "soll"), "credit": ("credit", "cr", "دائن", "haben")}
_OF_A_PERIOD = re.compile(r"(?i)(.+?)[\s-]+(debit|credit)|(debit|credit)[\s-]+(.+)")


def _closing(side: str) -> str:
    stems = f"{_CLOSING}, {_CLOSING_ARABIC}, saldo".split(", ")
    return ", ".join(f"{stem} {word}, {word} {stem}" for stem in stems for word in _SIDES[side])


def _side_headings(side: str) -> str:
    return f"{_closing(side)}, {', '.join(_SIDES[side])}, {side}s, {side} amount, {side} amt, opening {side}"


_CLOSING_BALANCES = (
    f"{_CLOSING}, {_CLOSING_ARABIC}, saldo, net balance, total balance, balance total, c/f, "
    "carried forward, الصافي"
)
_SIDE_KEYS = keywords(SIDE_HEADINGS)
CLOSING_KEYS = set(keywords(f"{_closing('debit')}, {_closing('credit')}, {_CLOSING_BALANCES}"))


def period_of(heading: str) -> tuple[Month, str] | None:
    """Returns the month and the side of a heading such as “Jul 2025 Debit”."""
    found = _OF_A_PERIOD.fullmatch(heading[:60])
    month = found and month_of(found[1] or found[4])
    return (month, (found[2] or found[3]).lower()) if found and month else None


def _find_more(headings: list[str], day: str) -> Places:
    keys = list(map(keyword, headings))
    # Each of several amounts may be followed by its own side.
    if len(sides := [at for at, key in enumerate(keys) if key in _SIDE_KEYS]) > 1:
        closing = [at for at in sides if keys[at - 1] in CLOSING_KEYS]
        return {"side": closing[-1:]} if closing else {}
    periods = {period: at for at, text in enumerate(headings) if (period := period_of(text))}
    if not periods or CLOSING_KEYS.intersection(keys):
        return {}
    months = sorted({month for month, _side in periods})
    latest = last_month_before(date.fromisoformat(day)) if day else months[-1]
    chosen = max((month for month in months if month <= latest), default=months[0])
    return {side: [at] for (month, side), at in periods.items() if month == chosen}


OPENING_BALANCES = Layout(
    columns=(
        *("account", "debit", "credit", "balance", "name", "classification", "name_ar", "subtype", "side"),
        *("currency", "exchange_rate", *FOREIGN_COLUMNS, *BASE_COLUMNS),
    ),
    required=(("account", "debit", "credit"), ("account", "balance")),
    headings={
        "account": f"{ACCOUNT_CODE_HEADINGS}, gl account no, account id, "
        "n/c, konto, code, الرمز, الكود, account, الحساب, a/c, "
        "ledger account, account name, full name, ledger, ledger name, particulars, accounts, name, اسم الحساب, "
        "البيان, account description, description",
        "debit": _side_headings("debit"),
        "credit": _side_headings("credit"),
        "balance": f"{_CLOSING_BALANCES}, amount, net, المبلغ, opening balance, الرصيد الافتتاحي",
        "name": "account name, account description, account, account title, ledger name, accounts, description, "
        "particulars, beschriftung, اسم الحساب, الاسم, الحساب, البيان",
        "classification": "root type, account class, class, account group, account type, type, category, "
        "التصنيف, نوع الحساب",
        "name_ar": ARABIC_NAME_HEADINGS,
        "subtype": "account type, type, detail type",
        "side": f"{SIDE_HEADINGS}, cr/dr, نوع الرصيد",
        **CURRENCY_HEADINGS,
    },
    exports=(
        Export(Program.SAGE, ("n/c, name",), {}, classify=SAGE_RANGES),
        Export(Program.SAGE, ("account id, account description",), {}, codes={"classification": SAGE_TYPES}),
        Export(
            Program.ERPNEXT,
            ("account, closing (dr), closing (cr)", "root type, is group"),
            {},
            traits=(Trait.IN_BASE_CURRENCY,),
        ),
    ),
    max_rows=MAX_CHART_ROWS,
    hazards=(Hazard.CURRENCY, Hazard.AMOUNT, Hazard.SIDE),
    unheaded="account",
    find_more=_find_more,
    is_loose=True,
    watches_numbers=True,
)
