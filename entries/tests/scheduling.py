"""Short ways to make, change and run schedules."""

from decimal import Decimal

import time_machine

from accounting.models import JournalEntry
from accounting.services import chart, companies
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import journal_of
from entries.recurring import runner
from entries.recurring.lines import TemplateLine
from entries.recurring.schedules import schedules


def on(when):
    return time_machine.travel(f"{when} 09:00Z")


def schedule(books, start, frequency="monthly", *, expense=RENT, **terms):
    values = {"name": "Rent", "lines": [books.dr(expense, 100), books.cr(BANK, 100)], "frequency": frequency}
    with on(start):
        return schedules.save(books.owner, {**values, "start_date": day(start), **terms})


def edit(books, record, when, **changes):
    values = {name: day(value) if name.endswith("_date") else value for name, value in changes.items()}
    with on(when):
        return schedules.save(books.owner, values, record.pk)


def change_company(books, **values):
    companies.update(books.owner, values)
    books.company.refresh_from_db()


def run_on(books, when, actor=None):
    """The dates of the entries that the run makes."""
    with on(when):
        made = runner.run_due(actor or books.owner).entry_ids
    return [str(date) for pk, date in journal_of(books, "pk", "date") if pk in made]


def state(record):
    record.refresh_from_db()
    return record.status


def line(books, code, side, figure, **details):
    """A template's line. A figure that starts with = is a formula."""
    if str(figure).startswith("="):
        return TemplateLine(books.id(code), side=side, formula=figure[1:], **details)
    return TemplateLine(books.id(code), **{side: Decimal(figure)}, **details)


def by_formula(books, start, formula, *, debit=RENT, credit=BANK, **terms):
    lines = [line(books, debit, "debit", f"={formula}"), line(books, credit, "credit", "=rest")]
    return schedule(books, start, **{"lines": lines, "auto_post": True, **terms})


def set_rate(books, when, rate, currency="USD"):
    chart.exchange_rates.save(books.owner, {"currency": currency, "date": day(when), "rate": Decimal(rate)})


def cost_center(books, code):
    return chart.cost_centers.save(books.owner, {"code": code, "name": code}).pk


def entries_of(record):
    return JournalEntry.objects.of(record.company).filter(recurring_entry=record).order_by("date", "pk")


def totals_of(record):
    return [str(entry.total) for entry in entries_of(record)]
