"""Maps account types, as other programs and people name them, to a classification, control and cash flag."""

import re
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import Refusal, refusal
from accounting.models import Classification, Control
from entries.imports.cells.names import keyword, keywords
from entries.imports.outcome import excerpt


class Kind(NamedTuple):
    classification: str
    control: str = ""
    is_cash: bool = False


ASSETS, LIABILITIES, EQUITY, REVENUE, EXPENSES = map(Kind, Classification.values)
RECEIVABLE = ASSETS._replace(control=Control.RECEIVABLE.value)
PAYABLE = LIABILITIES._replace(control=Control.PAYABLE.value)
CASH = ASSETS._replace(is_cash=True)

# Names for the top account of each classification, including those in GnuCash's translated charts.
_CLASSES = {
    ASSETS: "assets, الأصول, أصل, الموجودات, aktiva, actif, activo, ativo, attività, activa, tillgångar",
    LIABILITIES: "liabilities, الالتزامات, التزام, الخصوم, المطلوبات, fremdkapital, verbindlichkeiten, passiva, "
    "passif, pasivo, passivo, passività, skulder",
    EQUITY: "equity, حقوق الملكية, حقوق المساهمين, eigenkapital, capitaux propres, patrimonio, patrimonio neto, "
    "patrimônio líquido, eigen vermogen, eget kapital",
    REVENUE: "revenue, income, الإيرادات, إيراد, الدخل, erträge, revenus, ingresos, receitas, entrate, "
    "inkomsten, intäkter",
    EXPENSES: "expenses, المصروفات, مصروف, المصاريف, النفقات, aufwendungen, dépenses, gastos, despesas, uscite, "
    "uitgaven, kostnader",
}
_TYPES = {
    ASSETS: "current assets, current, other current assets, fixed assets, fixed, other assets, long-term assets, "
    "non-current assets, non-current, tangible assets, intangible assets, property plant and equipment, "
    "inventory, prepayments, stock, mutual, investments, contra asset, imbalance, orphan, أصول متداولة, "
    "أصول ثابتة, أصول غير متداولة",
    CASH: "bank, bank accounts, cash, cash and bank, cash at bank and in hand, "
    "cash and cash equivalents, paypal, بنك, نقد, نقدية, صندوق",
    RECEIVABLE: "accounts receivable, accounts receivable (a/r), receivable, a/r, a/receivable, debtors, "
    "accounts receivable (debtors), trade receivables, ذمم مدينة, العملاء",
    LIABILITIES: "current liabilities, currliab, other current liabilities, long term liabilities, termliab, "
    "non-current liabilities, other liabilities, credit card, credit, loans, sales tax, gst, vat, "
    "unpaid expense claims, historical, historical adjustment, rounding, tracking, tracking transfers, "
    "wages payable, wages payable liability, payg liability, paye liability, superannuation liability, "
    "creditors: amounts falling due within one year, creditors: amounts falling due after more than one year, "
    "التزامات متداولة, التزامات غير متداولة, خصوم متداولة",
    PAYABLE: "accounts payable, accounts payable (a/p), payable, a/p, a/payable, creditors, trade payables, "
    "accounts payable (creditors), ذمم دائنة, الموردون, الموردين",
    EQUITY: "owner's equity, shareholders' equity, stockholders' equity, capital, capital and reserves, "
    "retained earnings, opening balances, net assets, trading, رأس المال",
    REVENUE: "sales, other income, other revenue, operating revenue, turnover, المبيعات, إيرادات أخرى",
    EXPENSES: "other expenses, operating expenses, cost of goods sold, cogs, cost of sales, direct costs, "
    "overheads, depreciation, depreciatn, wages expense, superannuation expense, bank revaluations, "
    "unrealised currency gains, unrealized currency gains, realised currency gains, realized currency gains, "
    "تكلفة المبيعات, مصروفات أخرى",
}
# The types of one program each. A type that is also in the lists above is not repeated.
_PROGRAM_TYPES = {
    "Odoo": {
        ASSETS: "asset_current, asset_non_current, asset_prepayments, asset_fixed",
        CASH: "asset_cash, bank and cash, liquidity",
        RECEIVABLE: "asset_receivable, المدين",
        LIABILITIES: "liability_credit_card, liability_current, liability_non_current",
        PAYABLE: "liability_payable, الدائن",
        EQUITY: "equity_unaffected, current year earnings, unaffected earnings, off_balance, off-balance sheet, "
        "off sheet",
        REVENUE: "income_other",
        EXPENSES: "expense_other, expense_depreciation, expense_direct_cost, cost of revenue",
    },
    "QuickBooks Desktop": {
        ASSETS: "ocasset, fixasset, oasset, suspense",
        LIABILITIES: "ccard, ocliab, ltliab",
        REVENUE: "inc, exinc",
        EXPENSES: "exp, exexp",
    },
    "Sage": {
        ASSETS: "accumulated depreciation, receivable retainage, future assets",
        CASH: "bank_current, bank_cash",
        RECEIVABLE: "sundry debtors, trade debtors, debtors control account",
        PAYABLE: "sundry creditors, trade creditors, creditors control account",
        LIABILITIES: "payable retainage, future liabilities, credit card / loan",
        EQUITY: "equity-doesn't close, equity-gets closed, equity-retained earnings",
        EXPENSES: "direct expenses, indirect expenses",
    },
    "Wave": {
        ASSETS: "money in transit, depreciation and amortization, vendor prepayments and vendor credits, "
        "other short-term asset, other long-term asset",
        RECEIVABLE: "expected payments from customers, system receivable invoice",
        LIABILITIES: "loan and line of credit, sales taxes, due for payroll, due to you and other business owners, "
        "customer prepayments and customer credits, other short-term liability, other long-term liability",
        PAYABLE: "expected payments to vendors, system payable bill",
        EQUITY: "business owner contribution and drawing, retained earnings: profit",
        REVENUE: "uncategorized income, gain on foreign exchange, discount",
        EXPENSES: "payment processing fee, payroll expense, uncategorized expense, loss on foreign exchange",
    },
}
# Up to version 15, Odoo's charts give a type as a reference that starts so.
_REFERENCE = re.compile(r"^(?:account\.)?data_(?:account_type_)?|^account\.")


def _singular(key: str) -> str:
    return f"{key[:-3]}y" if key.endswith("ies") else key.removesuffix("s")


_BY_CLASS = {_singular(key): kind for kind, listed in _CLASSES.items() for key in keywords(listed)}
_BY_TYPE = _BY_CLASS | {
    _singular(key): kind
    for types in (_TYPES, *_PROGRAM_TYPES.values())
    for kind, listed in types.items()
    for key in keywords(listed)
}
_CONTROL_NAMES = keywords(
    "accounts receivable, accounts receivable (a/r), accounts payable, accounts payable (a/p), debtors, creditors, "
    "trade receivables, trade payables, trade debtors, trade creditors, sundry debtors, sundry creditors"
)


def class_called(name: str) -> str:
    kind = _BY_CLASS.get(_singular(keyword(name)))
    return kind.classification if kind else ""


def kind_called(text: str) -> Kind | None:
    return _BY_TYPE.get(_singular(keyword(_REFERENCE.sub("", text))))


def finest(broad: str, *finer: str) -> Kind | None:
    """Returns the first finer type that adds to the broad one, as Bank does to Assets, or else the broad one."""
    kind = kind_called(broad)
    others = (each for each in map(kind_called, finer) if each and (each.control or each.is_cash))
    return kind and next((each for each in others if each.classification == kind.classification), kind)


def control_called(name: str) -> str:
    """Returns the name if it is that of a program's own control account, and otherwise ""."""
    return name if keyword(name) in _CONTROL_NAMES else ""


def read_kind(text: str) -> Kind:
    if (kind := kind_called(text)) is None:
        raise unknown_kind(text)
    return kind


def unknown_kind(text: str, field: str = "") -> Refusal:
    message = _("“{text}” is not one of: {values}.")
    return refusal(field, message, text=excerpt(text), values=", ".join(Classification.values))
