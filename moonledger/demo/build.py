"""Builds the demo company's books, posting month by month so that entry numbers follow the calendar."""

from accounting import dates
from accounting.models import Company, User
from accounting.services import journal
from entries.recurring import controls, runner
from moonledger.demo import (
    advances,
    arrears,
    banks,
    budget,
    company,
    dollars,
    income_and_expenses,
    month_end,
    netting,
    opening,
    overheads,
    parties,
    purchases,
    rates,
    sales,
    schedules,
    settlements,
    webhook,
)
from moonledger.demo.books import Books
from moonledger.demo.settlements import Settlement, Step

MISTAKE_MONTH = 7
# The campaign is paused after the last closed month, so that resuming it can catch up in open months.
CAMPAIGN_LAST_MONTH = 10
# A payment takes far longer to record than an entry in a batch, so routine ones start only in this month.
FIRST_PAYMENTS_MONTH = 10


def write_books(owner: User) -> Company:
    books = company.create(owner)
    rates.create(books)
    parties.create(books)
    schedules.create(books)
    opening.record(books)
    _write_months(books, campaign_id=schedules.create_campaign(books))
    income_and_expenses.fill(books)
    month_end.leave_drafts(books)
    month_end.close_earlier_months(books)
    banks.fill(books)
    budget.plan(books)
    webhook.add(books)
    return books.actor.company


def _plan(books: Books) -> list[Step]:
    sold = list(sales.steps(books))
    special = [*dollars.steps(books), *netting.steps(books), *advances.steps(books)]
    trade = arrears.left_in(books, [*purchases.steps(books, [*sold, *special]), *sold])
    local = settlements.by_cheque([*opening.steps(books), *trade])
    local = settlements.in_journal_before(books, books.months[FIRST_PAYMENTS_MONTH], local)
    planned = [*local, *special, *overheads.entries(books)]
    return sorted(planned, key=lambda step: step.date)


def _write_months(books: Books, campaign_id: int) -> None:
    """Post the planned steps and run the schedules, month by month. Steps after today are dropped."""
    planned = _plan(books)
    for index, month in enumerate(books.months):
        last_day = min(dates.month_end(month), books.today)
        steps = [step for step in planned if month <= step.date <= last_day]
        if index == schedules.LOAN_MONTH:
            schedules.borrow(books)
        if entries := [step for step in steps if not isinstance(step, Settlement)]:
            journal.create_batch(books.actor, entries)
        settlements.record(books, [step for step in steps if isinstance(step, Settlement)])
        if index == advances.DELIVERY_MONTH:
            advances.allocate_the_first(books)
        if index == netting.NETTING_MONTH:
            netting.net_the_first_exchange(books)
        if index == MISTAKE_MONTH:
            month_end.correct_a_mistake(books, month)
        runner.run_due(books.actor, until=last_day)
        month_end.revalue(books, month)
        if index == CAMPAIGN_LAST_MONTH:
            controls.pause(books.actor, campaign_id)
