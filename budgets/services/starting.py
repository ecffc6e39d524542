"""Works out a budget's first lines from last year's actuals or from the schedules."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from dateutil.relativedelta import relativedelta
from django.db import models
from django.db.models import F, Q, Sum
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.dates import month_end
from accounting.errors import Refusal, filled, refusal
from accounting.models import Account, Company, EntryStatus, JournalLine
from accounting.models.chart import PROFIT_AND_LOSS
from accounting.money import ZERO
from accounting.reports.chart import Chart
from accounting.reports.totals import Dates
from accounting.warnings import WriteWarning
from budgets.limits import MAX_PERCENT
from budgets.models import Budget
from budgets.services.actuals import actuals
from budgets.services.lines import Key, Line
from entries.reports.expected import Expected, Plan, drafts


class Source(models.TextChoices):
    ACTUALS = "actuals", _("Last year's actuals")
    SCHEDULES = "schedules", _("Recurring journals")


def first_lines(company: Company, budget: Budget, source: str, percent: Decimal | None) -> list[Line]:
    """The source's figures for the active revenue and expense accounts, changed by the percentage."""
    if percent is not None and not -100 <= percent <= MAX_PERCENT:
        raise refusal("percent", _("The change lies between -100 and {most:,} per cent."), most=MAX_PERCENT)
    chart = Chart(company)
    found = (_last_year if source == Source.ACTUALS else _scheduled)(company, chart, budget)
    active = Account.objects.of(company).filter(
        classification__in=PROFIT_AND_LOSS, status=Account.Status.ACTIVE
    )
    places = {pk: place for place, pk in enumerate(active.values_list("pk", flat=True))}
    keys = [key for key, amounts in found.items() if key[0] in places and any(amounts)]
    if not keys:
        raise refusal(
            "start_from",
            _("There are no revenue or expenses to start from in these months. Start empty instead."),
        )
    factor = money.EXACT.add(percent or ZERO, 100).scaleb(-2, money.EXACT)
    return [
        Line(key[0], [money.convert(amount, factor, company.currency) for amount in found[key]], key[1])
        for key in sorted(keys, key=lambda key: (places[key[0]], key[1] or 0))
    ]


def _last_year(company: Company, chart: Chart, budget: Budget) -> dict[Key, list[Decimal]]:
    """Each period takes the same days of the latest such month before the year, so the seasons are kept."""
    ranges = []
    for index, (start, end) in enumerate(budget.periods):
        back = relativedelta(years=index // 12 + 1)
        ranges.append(Dates(start - back, month_end(end - back) if end == month_end(end) else end - back))
    if max(each.last for each in ranges) > company.today():
        message = _("Last year is not over yet, so its months from today on have few or no actuals.")
        warnings.give([WriteWarning("incomplete_actuals", str(message))])
    return actuals(company, chart, ranges)


def _scheduled(company: Company, chart: Chart, budget: Budget) -> dict[Key, list[Decimal]]:
    """What the schedules have already made in the year, and what the active ones will still make."""
    year = budget.fiscal_year
    positions = {start.replace(day=1): at for at, (start, _end) in enumerate(budget.periods)}
    found: dict[Key, list[Decimal]] = defaultdict(lambda: [ZERO] * len(positions))
    for item in (
        *_posted(company, year.start_date, year.end_date),
        *_unposted(company, year.start_date, year.end_date),
    ):
        for day, amount in ((item.day, item.amount), (item.reverse_on, -item.amount)):
            if day and year.start_date <= day <= year.end_date:
                key = item.account_id, item.cost_center_id
                found[key][positions[day.replace(day=1)]] += chart[item.account_id].natural(amount)
    return found


def _posted(company: Company, start: date, end: date) -> Iterator[Expected]:
    lines = JournalLine.objects.of(company).filter(
        Q(journal_entry__recurring_entry__isnull=False)
        | Q(journal_entry__reversal_of__recurring_entry__isnull=False),
        journal_entry__status=EntryStatus.POSTED,
        date__range=(start, end),
    )
    sums = lines.order_by().values_list("account", "cost_center", "date")
    for account_id, center_id, day, amount in sums.annotate(amount=Sum(F("base_debit") - F("base_credit"))):
        yield Expected(account_id, day, None, amount, center_id)


def _unposted(company: Company, start: date, end: date) -> list[Expected]:
    try:
        plan = Plan(company, end)
        planned = list(plan.by_month(by_cost_center=True, start=start))
    except Refusal as refused:
        raise refusal("start_from", "{problem}", problem=refused) from None
    note = _("“{name}” is left out from {date} on. {problem}")
    warnings.give(
        WriteWarning(
            "schedule_left_out", filled(note, name=run.schedule, date=run.entry.date, problem=run.error)
        )
        for run in plan.stopped
    )
    return [*drafts(company), *planned]
