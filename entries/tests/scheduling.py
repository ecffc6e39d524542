"""Short ways to make, change and run schedules."""

import time_machine

from accounting.services import companies
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import journal_of
from entries.recurring import runner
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
