"""The rules for a template's lines: their accounts, currencies and formulas. No exchange rate is needed."""

from collections.abc import Iterator, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from django.utils.translation import gettext_lazy as _

from accounting.errors import NOT_BALANCED, Problem, Refusal
from accounting.models import Account, Company, CostCenter, Nature
from accounting.money import ONE, ZERO
from accounting.services.posting import LineInput
from accounting.services.posting.references import References
from accounting.services.posting.validation import checked_lines, not_balanced
from accounting.text import text_problem
from entries.limits import (
    MAX_DUE_DAYS,
    MAX_LINE_FORMULA_LENGTH,
    MAX_TEMPLATE_FORMULA_LENGTH,
    MAX_TEMPLATE_READINGS,
)
from entries.recurring import formulas
from entries.recurring.formulas import LineResult, parse, problem_at
from entries.recurring.lines import TemplateLine, currencies_of, has_formulas, readings_of


def line_problems(company: Company, lines: Sequence[TemplateLine]) -> list[Problem]:
    if sum(len(line.formula) for line in lines) > MAX_TEMPLATE_FORMULA_LENGTH:
        message = _("A template's formulas have at most {most:,} characters in all.")
        return [Problem("lines", message, most=MAX_TEMPLATE_FORMULA_LENGTH)]
    stand_ins = [_stand_in(line) for line in lines]
    _checked, found = checked_lines(stand_ins, References(company, stand_ins), company.today())
    problems = [problem for problem in found if problem.code != NOT_BALANCED]
    own = [problem.on_line(at) for at, line in enumerate(lines) for problem in _own_problems(line)]
    if own or any(problem.field in ("lines", "debit", "credit", "currency") for problem in problems):
        return [*problems, *own]
    whole = _formula_problems(company, lines) if has_formulas(lines) else _balance_problems(company, lines)
    return [*problems, *whole]


def named_records(company: Company, lines: Sequence[TemplateLine]) -> dict[tuple[str, str], int]:
    """The id of each account and cost centre that the formulas name, by its kind and code."""
    wanted = {(code.kind, code.text) for line in lines if line.formula for code in parse(line.formula).codes}
    codes = {code for _kind, code in wanted}
    models: dict[str, Any] = {formulas.ACCOUNT: Account, formulas.COST_CENTER: CostCenter}
    return {
        (kind, code): pk
        for kind, model in models.items()
        for code, pk in model.objects.of(company).filter(code__in=codes).values_list("code", "pk")
        if (kind, code) in wanted
    }


def order_of_work(lines: Sequence[TemplateLine]) -> list[int]:
    """The places of the lines with formulas, each after the lines that it refers to."""
    needs = {
        at: {step.action.at for step in parse(line.formula).steps if isinstance(step.action, LineResult)}
        for at, line in enumerate(lines)
        if line.formula
    }
    return [at for at in TopologicalSorter(needs).static_order() if at in needs]


def _stand_in(line: TemplateLine) -> LineInput:
    """A journal line on which the posting service's own checks can be run."""
    values = {name: value for name, value in line._asdict().items() if name in LineInput._fields}
    amounts = {"debit": ONE, "credit": ZERO} if line.formula else {}
    return LineInput(**{**values, **amounts, "exchange_rate": ONE})


def _own_problems(line: TemplateLine) -> Iterator[Problem]:
    if line.due_days is not None and not 0 <= line.due_days <= MAX_DUE_DAYS:
        yield Problem("due_days", _("An invoice falls due after 0 to {most:,} days."), most=MAX_DUE_DAYS)
    if not line.formula:
        if line.side:
            yield Problem("side", _("A side goes with a formula. Without one, give a debit or a credit."))
    elif line.debit or line.credit:
        yield Problem("formula", _("A line has either an amount or a formula, and not both."))
    elif line.side not in Nature.values:
        yield Problem("side", _("A line with a formula needs a side: debit or credit."))
    elif len(line.formula) > MAX_LINE_FORMULA_LENGTH:
        yield _text_problem(line.formula, MAX_LINE_FORMULA_LENGTH)
    elif text_problem("formula", line.formula, MAX_LINE_FORMULA_LENGTH):
        broken = next(at for at, letter in enumerate(line.formula) if text_problem("", letter, 1))
        yield _text_problem(line.formula, broken)
    else:
        try:
            parse(line.formula)
        except Refusal as refused:
            yield from refused.problems


def _text_problem(formula: str, position: int) -> Problem:
    problem = text_problem("", formula, MAX_LINE_FORMULA_LENGTH)
    assert problem
    return problem_at(position, problem)


def _balance_problems(company: Company, lines: Sequence[TemplateLine]) -> Iterator[Problem]:
    """Rates change, so amounts in different currencies cannot balance each other on every date."""
    currencies, gaps = currencies_of(lines, company.currency), []
    for currency in sorted(currencies):
        own = [line for line in lines if (line.currency or company.currency) == currency]
        debit, credit = sum((line.debit for line in own), ZERO), sum((line.credit for line in own), ZERO)
        if debit != credit:
            gaps.append(not_balanced(debit, credit, currency))
    if len(gaps) > 1:
        message = _(
            "The lines have to balance in each currency, since rates change. "
            "Or give one line the formula “rest”, and it takes the converted amount."
        )
        gaps = [Problem("lines", message).coded(NOT_BALANCED)]
    yield from gaps


def _formula_problems(company: Company, lines: Sequence[TemplateLine]) -> Iterator[Problem]:
    rests = [at for at, line in enumerate(lines) if line.formula and parse(line.formula).is_rest]
    if len(readings_of(lines)) > MAX_TEMPLATE_READINGS:
        message = _("A template's formulas read at most {most} different balances and movements.")
        yield Problem("lines", message, most=MAX_TEMPLATE_READINGS)
        return
    known = named_records(company, lines)
    problems = [
        problem.on_line(at)
        for at, line in enumerate(lines)
        if line.formula
        for problem in _reference_problems(parse(line.formula), known, len(lines), rests)
    ]
    yield from problems or _circle_problems(lines)
    if len(rests) != 1:
        message = _("With formulas, exactly one line has the formula “rest”. It makes the entry balance.")
        yield Problem("lines", message)


def _reference_problems(
    formula: formulas.Formula, known: dict[tuple[str, str], int], line_count: int, rests: list[int]
) -> Iterator[Problem]:
    for code in formula.codes:
        if (code.kind, code.text) not in known:
            yield problem_at(code.start, unknown_code(code.kind, code.text))
    for action, position in formula.steps:
        if not isinstance(action, LineResult):
            continue
        if not 0 <= action.at < line_count:
            message = _("There is no such line. The template has lines 1 to {count}.")
            yield problem_at(position, Problem("", message, count=line_count))
        elif action.at in rests:
            message = _("The “rest” line is worked out last, so no formula can use it.")
            yield problem_at(position, Problem("", message))


def unknown_code(kind: str, code: str) -> Problem:
    if kind == formulas.ACCOUNT:
        return Problem("formula", _("No account has the code “{code}”."), code=code[:40])
    return Problem("formula", _("No cost centre has the code “{code}”."), code=code[:40])


def _circle_problems(lines: Sequence[TemplateLine]) -> Iterator[Problem]:
    try:
        order_of_work(lines)
    except CycleError as error:
        needed, at = error.args[1][:2]
        position = next(
            step.position for step in parse(lines[at].formula).steps if step.action == LineResult(needed)
        )
        yield problem_at(position, Problem("", _("This leads back to the line itself."))).on_line(at)
