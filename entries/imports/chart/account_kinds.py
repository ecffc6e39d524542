"""Maps account types, as other programs and people name them, to a classification, control and cash flag."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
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
    ASSETS._replace(is_cash=True): "bank, bank accounts, cash, cash and bank, cash at bank and in hand, "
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


def _singular(key: str) -> str:
    return f"{key[:-3]}y" if key.endswith("ies") else key.removesuffix("s")


_BY_CLASS = {_singular(key): kind for kind, listed in _CLASSES.items() for key in keywords(listed)}
_BY_TYPE = _BY_CLASS | {_singular(key): kind for kind, listed in _TYPES.items() for key in keywords(listed)}


def class_called(name: str) -> str:
    kind = _BY_CLASS.get(_singular(keyword(name)))
    return kind.classification if kind else ""


def kind_called(text: str) -> Kind | None:
    return _BY_TYPE.get(_singular(keyword(text)))


def read_kind(text: str) -> Kind:
    if (kind := kind_called(text)) is None:
        message = _("“{text}” is not one of: {values}.")
        raise refusal("", message, text=excerpt(text), values=", ".join(Classification.values))
    return kind
