"""What all guides share, and the service that turns one into an ordinary template and schedule."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple

from django.db import transaction
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.dates import OUT_OF_RANGE
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.models import Account, Company, Nature
from accounting.services.records import not_found
from accounting.services.years import OpenDays
from accounting.transactions import acting
from entries.limits import MAX_GUIDED_RUNS, MAX_YEARLY_RATE_PERCENT
from entries.models import RecurringEntry
from entries.recurring.cadence import MONTHS_PER_STEP
from entries.recurring.formulas import quoted
from entries.recurring.lines import TemplateLine, attach_lines
from entries.recurring.plan import Run, next_runs
from entries.recurring.schedules import schedules
from entries.recurring.slots import remaining_slots

DEBIT, CREDIT = Nature.DEBIT.value, Nature.CREDIT.value
MONTH_END = 31
_ENDLESS_RUNS_SHOWN = 12
_PERCENT_PLACES = Decimal("0.000001")


class Design(NamedTuple):
    """A schedule's settings, and each of its lines with the guide's field that chose the line's account."""

    terms: Mapping[str, Any]
    lines: list[tuple[str, TemplateLine]]


@dataclass(frozen=True, kw_only=True)
class Guide(ABC):
    name: str
    name_ar: str = ""
    auto_post: bool = False

    @abstractmethod
    def design(self, company: Company) -> Design:
        """Raises a Refusal that names this guide's own fields."""

    def prepare_books(self, actor: Actor) -> None:  # noqa: B027
        """Books or checks what the schedule starts from. It is called once the schedule is saved."""


def set_up(actor: Actor, guide: Guide) -> RecurringEntry:
    with acting(actor, schedules.role) as actor:
        design = guide.design(actor.company)
        values = {
            "name": guide.name,
            "name_ar": guide.name_ar,
            "auto_post": guide.auto_post,
            "memo_template": "{name}, {month} {year}",
            "memo_template_ar": "{name}، {month} {year}" if guide.name_ar else "",
            "lines": [line for _field, line in design.lines],
            **design.terms,
        }
        try:
            schedule = schedules.save(actor, values)
        except Refusal as refused:
            raise Refusal(*(_in_guides_terms(guide, design, each) for each in refused.problems)) from refused
        if (runs := schedule.runs_left) and sum(
            1 for _slot in islice(remaining_slots(actor.company, schedule), runs)
        ) < runs:
            raise refusal("runs", OUT_OF_RANGE)
        first = schedule.next_execution_date
        if OpenDays(actor.company).first_from(first) != first:
            message = _(
                "The first entry would be dated {date}, in a closed period. Start later, with what is left by then."
            )
            raise refusal("start_date", message, date=first)
        guide.prepare_books(actor)
    return schedule


def rehearse(actor: Actor, guide: Guide) -> tuple[RecurringEntry, list[Run]]:
    """Returns the schedule that `set_up` would make, with its runs, and keeps nothing."""
    with acting(actor, schedules.role) as actor:
        schedule = set_up(actor, guide)
        attach_lines(actor.company, [schedule.entry_template])
        count = schedule.max_executions or (MAX_GUIDED_RUNS if schedule.spread_to else _ENDLESS_RUNS_SHOWN)
        runs = next_runs(actor.company, schedule, count)
        transaction.set_rollback(True)
    return schedule, runs


def _in_guides_terms(guide: Guide, design: Design, problem: Problem) -> Problem:
    if problem.line is not None:
        is_own = problem.field != "account_id" and hasattr(guide, problem.field)
        problem.field, problem.line = problem.field if is_own else design.lines[problem.line][0], None
    elif problem.field in ("spread_total", "spread_from", "spread_to", "end_date") and not hasattr(
        guide, problem.field
    ):
        problem.field = "amount" if problem.field == "spread_total" else "start_date"
    return problem


def accounts_of(company: Company, **ids: int) -> list[Account]:
    """The accounts that these fields name, in their order. They have to be different ones."""
    found = Account.objects.of(company).in_bulk(ids.values())
    refuse_any(not_found(field, Account, pk) for field, pk in ids.items() if pk not in found)
    for at, (field, pk) in enumerate(ids.items()):
        if pk in list(ids.values())[:at]:
            raise refusal(field, _("{account} is already chosen above. Choose another."), account=found[pk])
    return [found[pk] for pk in ids.values()]


def classification_problems(field: str, account: Account, *allowed: Any) -> Iterator[Problem]:
    if account.classification not in allowed:
        message = _("{account} is not among these: {kinds}.")
        yield Problem(field, message, account=account, kinds=" / ".join(str(each.label) for each in allowed))


def term_problems(frequency: str, runs: int | None, percent: Decimal | None) -> Iterator[Problem]:
    if frequency not in MONTHS_PER_STEP:
        yield Problem("frequency", _("Choose monthly, quarterly or yearly."))
    if runs is not None and not 1 <= runs <= MAX_GUIDED_RUNS:
        yield Problem("runs", _("Give a number from 1 to {most:,}."), most=MAX_GUIDED_RUNS)
    if percent is not None and not (
        0 <= percent <= MAX_YEARLY_RATE_PERCENT and percent == percent.quantize(_PERCENT_PLACES)
    ):
        message = _("Give a percentage from 0 to {most}, with at most six decimals.")
        yield Problem("yearly_percent", message, most=MAX_YEARLY_RATE_PERCENT)


def runs_per_year(frequency: str) -> int:
    return 12 // MONTHS_PER_STEP[frequency]


def runs_to_clear(amount: Decimal, part_of: Callable[[Decimal], Decimal], most: int) -> int:
    """Counts the runs until nothing is left, if each takes `part_of` what is left. It stops at `most`."""
    for count in range(1, most):
        if (amount := amount - part_of(amount)) <= 0:
            return count
    return most


def amount_less_booked(account: Account, side: str) -> str:
    """The formula for the schedule's amount, less what its runs have put on this side of the account."""
    return f"(amount {'-' if account.nature == side else '+'} booked({quoted(account.code)}))"


def clearing_formula(usual: str, left: str) -> str:
    """The usual part, but never more than is left, and all that is left in the last run."""
    return f"min({left}, max({usual}, {left} * last))"


def number(value: Decimal) -> str:
    return money.plain_rate(value)
