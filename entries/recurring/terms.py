"""The rules for what decides a schedule's amounts: its amount, its increases and its spread."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import islice

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem
from accounting.models import Company
from entries.limits import MAX_INCREASE_PERCENT
from entries.models import RecurringEntry
from entries.recurring.cadence import Rule
from entries.recurring.calculation import NEEDS_AMOUNT, finest_currency
from entries.recurring.formulas import AMOUNT
from entries.recurring.lines import TemplateLine, currencies_of, currency_of, has_formulas, uses
from entries.recurring.slots import remaining_slots

ENDS_BEFORE_SPREAD = _("The recurring journal would end before its total is spread.")
AMOUNT_TERMS = ("amount", "increase_percent", "increase_every", "spread_total", "spread_from", "spread_to")
# If one of these changes, what is left of the total is shared anew.
SPREAD_SIZE = ("spread_total", "max_executions", "spread_from", "spread_to")
Lines = Sequence[TemplateLine]


def amount_problems(company: Company, amount: Decimal | None, lines: Lines) -> Iterator[Problem]:
    """The problems of making an entry from these lines with this amount, or with none."""
    if amount is None:
        if uses(lines, AMOUNT):
            yield Problem("amount", NEEDS_AMOUNT)
    elif problem := money.positive_amount_problem("amount", amount, finest_currency(lines, company.currency)):
        yield problem
    elif not has_formulas(lines) and len(currencies_of(lines, company.currency)) > 1:
        yield Problem("amount", _("Lines in several currencies cannot be scaled to one amount."))


def fit_problems(
    company: Company, schedule: RecurringEntry, lines: Lines, old_lines: Lines
) -> Iterator[Problem]:
    """The problems of running the schedule with these lines, in place of the old ones."""
    base = company.currency
    if schedule.spread_total is None:
        yield from amount_problems(company, schedule.amount, lines)
    elif has_formulas(lines) or len(currencies_of(lines, base)) > 1:
        yield Problem(
            "spread_total", _("A total is spread only over lines with amounts, all in one currency.")
        )
    elif schedule.execution_count and currency_of(lines, base) != currency_of(old_lines, base):
        yield Problem(
            "spread_total", _("Part of the total is already spread, so its currency cannot change.")
        )
    elif problem := money.positive_amount_problem(
        "spread_total", schedule.spread_total, currency_of(lines, base)
    ):
        yield problem


def pairing_problems(schedule: RecurringEntry) -> Iterator[Problem]:
    """Finds the settings that lack their counterpart, or exclude each other."""
    if (schedule.increase_percent is None) != (schedule.increase_every is None):
        missing = "increase_every" if schedule.increase_every is None else "increase_percent"
        yield Problem(missing, _("An increase needs both its percentage and the runs between increases."))
    elif schedule.increase_percent and not -100 < schedule.increase_percent <= MAX_INCREASE_PERCENT:
        message = _("An increase is above -100 and at most {most:,} percent.")
        yield Problem("increase_percent", message, most=MAX_INCREASE_PERCENT)
    if schedule.spread_from or schedule.spread_to:
        message = _("Spreading by days needs a total, a first day and a last day.")
        names = ("spread_total", "spread_from", "spread_to")
        yield from (Problem(name, message) for name in names if getattr(schedule, name) is None)
    if schedule.spread_from and schedule.spread_to and schedule.spread_to < schedule.spread_from:
        yield Problem("spread_to", _("The end date is before the start date."))
    if schedule.spread_total is not None:
        message = _("A total to spread decides the amounts by itself. Leave this empty.")
        others = ("amount", "increase_percent")
        yield from (Problem(name, message) for name in others if getattr(schedule, name) is not None)


def spread_problems(
    company: Company, schedule: RecurringEntry, before: RecurringEntry | None, currency: str
) -> Iterator[Problem]:
    """Whether what is left of the total can be shared among the runs that are left."""
    total = schedule.spread_total
    terms = (*SPREAD_SIZE, "end_date", "next_execution_date", *Rule._fields)
    if total is None or (before and all(getattr(before, name) == getattr(schedule, name) for name in terms)):
        return
    left = total - schedule.spread_base_amount
    slots = (slot.scheduled_date for slot, _following in remaining_slots(company, schedule))
    if schedule.spread_from:
        first = schedule.spread_from
        needed = sum(1 for day in slots if day >= first)
        if left < 0:
            message = _("{amount} is already spread, which is more than this total.")
            yield Problem(
                "spread_total", message, amount=money.grouped(schedule.spread_base_amount, currency)
            )
        elif schedule.spread_last_date is None:
            yield Problem("end_date", ENDS_BEFORE_SPREAD)
        elif schedule.runs_left is not None and schedule.runs_left < needed:
            yield Problem("max_executions", ENDS_BEFORE_SPREAD)
    elif schedule.max_executions is None:
        yield Problem("max_executions", _("A total can only be spread over a given number of runs."))
    else:
        runs = schedule.max_executions - schedule.spread_base_count
        if money.to_minor(left, currency) < runs or (runs <= 0 and left):
            message = _("{amount} is left to spread, which cannot be shared among {runs} runs.")
            yield Problem("spread_total", message, amount=money.grouped(left, currency), runs=max(runs, 0))
        elif sum(1 for _day in islice(slots, schedule.runs_left)) != schedule.runs_left:
            yield Problem("end_date", ENDS_BEFORE_SPREAD)
