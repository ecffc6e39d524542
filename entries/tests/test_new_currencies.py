"""The list of currencies, and those in it that py-moneyed lacks."""

from decimal import Decimal

import pytest
from babel.core import get_global
from babel.numbers import get_territory_currencies

from accounting import money
from accounting.tests.books import CASH, RENT
from entries.models import FinancialEntry
from entries.tests.importing import HEADINGS, import_journal
from entries.tests.review_steps import ReviewSteps


def test_every_current_currency_with_up_to_three_decimals_is_accepted():
    countries = get_global("territory_currencies")
    current = {code for each in countries for code in get_territory_currencies(each, non_tender=True)}
    assert current - set(money.PLACES) == {"CLF", "UYW"}


def test_decimals_are_those_of_iso_4217_where_the_unicode_data_differs():
    assert [money.PLACES[code] for code in ("IQD", "LBP", "YER", "HUF", "XAU", "ANG")] == [3, 2, 2, 2, 0, 2]


@pytest.mark.parametrize("code", ["XAD", "XCG", "ZWG"])
def test_a_new_currency_works_in_expenses_and_imports(new_books, code):
    books = new_books(currency=code)
    steps = ReviewSteps(books)
    expense = FinancialEntry.objects.of(books.company).get(pk=steps.book(steps.expense(1_250)).pk)
    rows = f"1,2026-03-01,1101,{code} 7.25,,{code}\n1,2026-03-01,4101,,7.25,{code}\n"

    assert import_journal(books, f"{HEADINGS},currency\n{rows}").local_errors == []
    assert (books.balance(RENT), books.balance(CASH)) == (Decimal("12.50"), Decimal("7.25"))
    assert (expense.amount.currency.code, "12.50" in str(expense.amount)) == (code, True)
