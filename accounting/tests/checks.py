"""Short ways for the services' tests to look at the books."""

from contextlib import contextmanager

import pytest
from django.db import connection

from accounting import transactions
from accounting.errors import Refusal
from accounting.models import FiscalPeriod, FiscalYear, JournalEntry
from accounting.tests.books import day


@contextmanager
def refused(*paths, saying=""):
    """The block is refused for exactly these fields, in words that include `saying`."""
    with pytest.raises(Refusal) as caught:
        yield caught
    assert tuple(problem.path for problem in caught.value.problems) == paths
    assert saying in str(caught.value)


def sql(statement, *values):
    with connection.cursor() as cursor:
        cursor.execute(statement, values or None)
        return cursor.fetchall() if cursor.description else None


def journal_of(books, *fields):
    return list(
        JournalEntry.objects.of(books.company).order_by("pk").values_list(*fields, flat=len(fields) == 1)
    )


def lines_of(entry):
    """Each line's account code and base amount, debits positive."""
    return [(line.account.code, line.base_debit - line.base_credit) for line in entry.lines.all()]


def columns_of(report):
    """By account code: opening, movement and closing, each as a debit and a credit."""
    return {row.account.code: tuple(row.columns) for row in report.rows}


def period_of(books, when):
    return FiscalPeriod.objects.of(books.company).get(start_date__lte=day(when), end_date__gte=day(when))


def year_of(books, when):
    return FiscalYear.objects.of(books.company).get(start_date__lte=day(when), end_date__gte=day(when))


def kinds(results):
    return [type(result) for result in results]


def switch_the_lock_off(monkeypatch):
    """For a control, which shows that a race would go wrong without the company's lock."""
    for statement in ("_LOCK", "_LOCK_IF_FREE"):
        monkeypatch.setattr(transactions, statement, transactions._HEAD)
