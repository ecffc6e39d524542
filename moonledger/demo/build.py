"""Builds the demo company's books, posting month by month so that entry numbers follow the calendar."""

from accounting import dates
from accounting.models import Company, User
from accounting.services import journal
from entries.recurring import controls, runner
from moonledger.demo import (
    arrears,
    company,
    income_and_expenses,
    month_end,
    netting_and_advance,
    opening,
    overheads,
    parties,
    purchases,
    rates,
    sales,
    schedules,
)
from moonledger.demo.books import Books

MISTAKE_MONTH = 7
# The campaign is paused after the last closed month, so that resuming it can catch up in open months.
CAMPAIGN_LAST_MONTH = 10


def write_books(owner: User) -> Company:
    books = company.create(owner)
    rates.create(books)
    parties.create(books)
    schedules.create(books)
    _write_months(books, campaign_id=schedules.create_campaign(books))
    income_and_expenses.fill(books)
    month_end.leave_drafts(books)
    month_end.close_earlier_months(books)
    return books.actor.company


def _write_months(books: Books, campaign_id: int) -> None:
    """Post the planned entries and run the schedules, month by month. Entries after today are dropped."""
    sold = list(sales.entries(books))
    trade = arrears.left_in(books, [*purchases.entries(books, sold), *sold])
    planned = [
        *opening.entries(books),
        *trade,
        *netting_and_advance.entries(books),
        *overheads.entries(books),
    ]
    planned.sort(key=lambda entry: entry.date)
    for index, month in enumerate(books.months):
        last_day = min(dates.month_end(month), books.today)
        if entries := [entry for entry in planned if month <= entry.date <= last_day]:
            journal.create_batch(books.actor, entries)
        if index == netting_and_advance.NETTING_MONTH:
            netting_and_advance.net_the_first_exchange(books)
        if index == MISTAKE_MONTH:
            month_end.correct_a_mistake(books, month)
        runner.run_due(books.actor, until=last_day)
        if index == CAMPAIGN_LAST_MONTH:
            controls.pause(books.actor, campaign_id)
