"""Budgets in a few words."""

from decimal import Decimal

from accounting.models import Account
from accounting.money import plain_rate
from accounting.tests.books import day
from accounting.tests.rest import API
from budgets.services.budgets import budgets, budgets_of
from budgets.services.lines import Line, lines_of

BUDGETS, REPORT = f"{API}/budgets", f"{API}/reports/budget"


def line(books, code, *amounts, center=None):
    """One amount stands for every month. Several are the first months, and the rest are zero."""
    figures = amounts * 12 if len(amounts) == 1 else (*amounts, *[0] * (12 - len(amounts)))
    return Line(books.id(code), list(map(Decimal, figures)), center)


def budget(books, *lines, year=2026, **values):
    given = {"lines": list(lines)} if lines else {}
    return budgets.save(books.owner, {"name": "Plan", "year_of": day(f"{year}-06-15"), **given, **values})


def stored(books, record):
    """The amounts as one text, by the account's code, or by that and the cost centre's id."""
    codes = dict(Account.objects.of(books.company).values_list("pk", "code"))
    return {
        (codes[each.account_id], each.cost_center_id)
        if each.cost_center_id
        else codes[each.account_id]: " ".join(map(plain_rate, each.amounts))
        for each in lines_of(budgets_of(books.company).get(pk=record.pk))
    }


def months(*amounts):
    return " ".join(map(str, amounts * 12 if len(amounts) == 1 else (*amounts, *[0] * (12 - len(amounts)))))
