"""Imports a file into a budget. It sets the lines and periods that the file names, and keeps the others."""

from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.models import Classification, Nature
from accounting.money import ZERO
from accounting.services.records import not_found
from budgets.models import Budget
from budgets.readers.layout import LAYOUT
from budgets.services.budgets import budgets, budgets_of, merged
from budgets.services.file_rows import FileLine, RowReader
from budgets.services.lines import Key, Line, count_problems, line_problems, lines_of
from entries.imports.columns.table import Table
from entries.imports.options import Options
from entries.imports.outcome import Outcome, Unreadable
from entries.limits import MAX_PREVIEW_ROWS
from entries.models import Import

KIND = "budget"
_NEGATIVE = _(
    "All revenue or all expenses in this file are negative. A budget gives both as positive amounts, "
    "so check their signs."
)


def target_of(actor: Actor, options: Options) -> str:
    return str(_budget(actor, options).pk)


def load(actor: Actor, job: Import, outcome: Outcome) -> None:
    """A dry run holds no lock, so it checks the same rules and writes nothing."""
    options = Options(**job.options)
    try:
        budget = _budget(actor, options)
        with job.file.storage.open(job.file.name or "") as file:
            table = Table(file, LAYOUT, options, actor.company.currency, outcome)
            found = RowReader(actor, budget, table, options, outcome).lines()
        stored = {line.key: line for line in lines_of(budget)}
        lines = [_line(budget, key, each, stored) for key, each in found.items()]
        rows = [each.row for each in found.values()]
        for problem in line_problems(actor.company, budget, lines):
            outcome.refuse(rows[problem.line or 0], Problem("account", problem.template, **problem.values))
        for problem in count_problems(len(merged(stored.values(), lines))):
            outcome.refuse(None, problem)
        if not outcome.problems and not any(any(line.amounts) or line.key in stored for line in lines):
            outcome.refuse(None, Problem("", _("The file has no amounts.")))
        if not (outcome.problems or job.dry_run):
            budgets.revise(actor, budget.pk, lines)
    except Refusal as refused:
        raise Unreadable(None, refused.problems[0]) from None
    _warn_about_signs(list(found.values()), outcome)
    _summarise(lines, stored, outcome)


def _budget(actor: Actor, options: Options) -> Budget:
    if budget := budgets_of(actor.company).filter(pk=options.budget_id or 0).first():
        return budget
    raise Refusal(not_found("budget_id", Budget, options.budget_id))


def _line(budget: Budget, key: Key, given: FileLine, stored: dict[Key, Line]) -> Line:
    before = stored[key].amounts if key in stored else [ZERO] * len(budget.periods)
    return Line(key[0], [given.amounts.get(at, amount) for at, amount in enumerate(before)], key[1])


def _warn_about_signs(lines: list[FileLine], outcome: Outcome) -> None:
    """Other programs write revenue as negative credits, or expenses as negative profit."""
    for kind in ((Classification.REVENUE, Nature.CREDIT), (Classification.EXPENSES, Nature.DEBIT)):
        own = (line for line in lines if (line.account.classification, line.account.nature) == kind)
        amounts = [amount for line in own for amount in line.amounts.values() if amount]
        if amounts and max(amounts) < 0:
            outcome.warn_once("negative_budget", "", Problem("", _NEGATIVE))


def _summarise(lines: list[Line], stored: dict[Key, Line], outcome: Outcome) -> None:
    shown = [line for line in lines if any(line.amounts) or line.key in stored]
    outcome.created = sum(any(line.amounts) for line in shown)
    outcome.preview = {
        "kept": list(stored.keys() - {line.key for line in lines}),
        "budget_lines": [
            [
                *line.key,
                money.plain(stored[line.key].total if line.key in stored else ZERO),
                money.plain(line.total),
            ]
            for line in shown[:MAX_PREVIEW_ROWS]
        ],
    }
