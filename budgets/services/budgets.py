"""Creates, changes and deletes budgets."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from datetime import date
from decimal import Decimal
from hashlib import sha256
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money, warnings
from accounting.actor import Actor
from accounting.errors import STALE, Problem, refusal, refuse_any
from accounting.models import Account, Change, Company, CostCenter
from accounting.services import audit
from accounting.services.records import RecordService, Values, assign, field_problems, require_version
from accounting.services.years import periods_for
from accounting.transactions import acting
from accounting.warnings import WriteWarning
from budgets.models import Budget, BudgetLine
from budgets.services.lines import (
    Key,
    Line,
    count_problems,
    has_amounts_outside_year,
    line_problems,
    lines_of,
    replace_lines,
)
from budgets.services.starting import first_lines

_GIVEN_FIELDS = ("name", "name_ar", "fiscal_year_id")


def budgets_of(company: Company) -> QuerySet[Budget]:
    return Budget.objects.of(company).select_related("fiscal_year")


class BudgetService(RecordService[Budget]):
    """Beyond the model's fields, `save` takes these values.

    `lines` replaces all lines. `start_from`, with an optional `percent`, works them out instead.
    `year_of` is a day whose fiscal year is meant, and is made if need be. `version` is the one that was seen.
    """

    model = Budget

    def save(self, actor: Actor, values: Values, pk: int | None = None) -> Budget:
        """Unlike other records, a budget logs only the lines that changed, since it may have thousands."""
        with acting(actor, self.role) as actor:
            company = actor.company
            before = None if pk is None else budgets_of(company).prefetch_related("lines").get(pk=pk)
            if before:
                require_version(before, values.get("version"))
            budget = copy(before) if before else Budget(company=company)
            assign(budget, {name: values[name] for name in _GIVEN_FIELDS if name in values})
            refuse_any(_choice_problems(values))
            if values.get("year_of"):
                budget.fiscal_year_id = _year_id(company, values["year_of"])
            refuse_any(field_problems(budget, company, before))
            refuse_any(_name_problems(budget))
            old_lines = lines_of(before) if before else []
            lines = _new_lines(company, budget, values)
            if lines is not None or before is None:
                budget.currency = company.currency
            if lines is None and not (before and before.fiscal_year_id == budget.fiscal_year_id):
                lines = old_lines
            if lines is not None:
                refuse_any(count_problems(len(lines)))
                refuse_any(line_problems(company, budget, lines))
                budget.first_month = budget.periods[0][0].replace(day=1)
            return self._store(actor, budget, before, old_lines, lines)

    def _store(
        self, actor: Actor, budget: Budget, before: Budget | None, old: list[Line], new: list[Line] | None
    ) -> Budget:
        old_state = self.state(before) if before else {}
        changed: dict[str, tuple[Any, Any]] = {
            name: (old_state.get(name), value)
            for name, value in self.state(budget).items()
            if value != old_state.get(name, "")
        }
        if new is not None and (new != old or (before and has_amounts_outside_year(before))):
            changed["amounts"] = _difference(actor.company, old, new)
        if before and not changed:
            return before
        budget.save()
        if new is not None:
            replace_lines(budget, new)
        audit.log(actor, budget, Change.Action.CHANGED if before else Change.Action.CREATED, **changed)
        return budgets_of(actor.company).get(pk=budget.pk)

    def delete(self, actor: Actor, pk: int) -> None:
        with acting(actor, self.role) as actor:
            budget = budgets_of(actor.company).get(pk=pk)
            last_state = {name: (value, None) for name, value in self.state(budget).items()}
            amounts = _difference(actor.company, lines_of(budget), [])
            audit.log(actor, budget, Change.Action.DELETED, **last_state, amounts=amounts)
            budget.delete()

    def revise(
        self, actor: Actor, pk: int, lines: Sequence[Line], seen: Mapping[Key, str] | None = None
    ) -> Budget:
        """Set these lines and keep the others. A line of zeros is removed.

        `seen` holds the `fingerprint` that each line had when the user read it. A line that a colleague has
        changed since is refused, so two people can work on different lines at once.
        """
        with acting(actor, self.role) as actor:
            budget = budgets_of(actor.company).prefetch_related("lines").get(pk=pk)
            stored = {line.key: line for line in lines_of(budget)}
            refuse_any(line_problems(actor.company, budget, lines))
            if seen is not None:
                refuse_any(_stale_problems(budget, stored, lines, seen))
            whole = merged(stored.values(), lines)
            refuse_any(count_problems(len(whole)))
            revised = copy(budget)
            revised.first_month = budget.periods[0][0].replace(day=1)
            # After a change of the base currency, lines that are not revised yet may have too many decimals.
            if budget.currency != actor.company.currency and not any(
                line_problems(actor.company, budget, whole)
            ):
                revised.currency = actor.company.currency
            return self._store(actor, revised, budget, list(stored.values()), whole)


def merged(stored: Iterable[Line], given: Sequence[Line]) -> list[Line]:
    """The stored lines with the given ones in their place, apart from given lines of zeros."""
    emptied = {line.key for line in given if not any(line.amounts)}
    return [
        line for key, line in {line.key: line for line in (*stored, *given)}.items() if key not in emptied
    ]


def fingerprint(amounts: Sequence[Decimal]) -> str:
    """A short text that changes with a line's amounts. It is empty for a line of zeros, and for no line."""
    figures = " ".join(f"{at}:{money.plain_rate(amount)}" for at, amount in enumerate(amounts) if amount)
    return figures and sha256(figures.encode()).hexdigest()[:16]


def _stale_problems(
    budget: Budget, stored: Mapping[Key, Line], lines: Sequence[Line], seen: Mapping[Key, str]
) -> Iterator[Problem]:
    for at, line in enumerate(lines):
        theirs = stored[line.key].amounts if line.key in stored else [money.ZERO] * len(line.amounts)
        if fingerprint(theirs) not in (seen[line.key], fingerprint(line.amounts)):
            message = _("Someone changed this line after you opened it. Save again to replace their amounts.")
            yield Problem("amounts", message).coded(STALE).on_line(at)


def _choice_problems(values: Values) -> Iterator[Problem]:
    message = _("Give either {one} or {other}, and not both.")
    for one, other in (("year_of", "fiscal_year_id"), ("start_from", "lines")):
        if values.get(one) and values.get(other):
            yield Problem(one, message, one=one, other=other)
    if values.get("percent") is not None and not values.get("start_from"):
        yield Problem("percent", _("A percentage needs figures to start from."))


def _year_id(company: Company, day: date) -> int:
    if period := periods_for(company, [day]).get(day):
        return period.year_id
    message = _(
        "{date} lies before a closed period, and has no fiscal year. "
        "Check the date. If it is right, add that fiscal year first."
    )
    raise refusal("year_of", message, date=day)


def _name_problems(budget: Budget) -> Iterator[Problem]:
    others = Budget.objects.of(budget.company_id).exclude(pk=budget.pk)
    if others.filter(fiscal_year=budget.fiscal_year_id, name=budget.name).exists():
        yield Problem("name", _("This fiscal year already has a budget of this name."))


def _new_lines(company: Company, budget: Budget, values: Values) -> list[Line] | None:
    if source := values.get("start_from"):
        return first_lines(company, budget, source, values.get("percent"))
    return (
        [line._replace(amounts=list(line.amounts)) for line in values["lines"]] if "lines" in values else None
    )


def _difference(company: Company, old: Sequence[Line], new: Sequence[Line]) -> tuple[list[str], list[str]]:
    """For the change log: the lines that went and those that came, each as its codes and its amounts."""
    accounts = dict(Account.objects.of(company).values_list("pk", "code"))
    centers = dict(CostCenter.objects.of(company).values_list("pk", "code"))

    def text(line: Line) -> str:
        center = f" · {centers[line.cost_center_id]}" if line.cost_center_id else ""
        return f"{accounts[line.account_id]}{center}: {' | '.join(map(money.plain_rate, line.amounts))}"

    before, after = dict.fromkeys(map(text, old)), dict.fromkeys(map(text, new))
    return [each for each in before if each not in after], [each for each in after if each not in before]


def account_change_problems(account: Account, before: Account) -> Iterator[Problem]:
    """A budgeted account stays a detail account. A new natural side is allowed, with a warning."""
    becomes_header = account.is_header and not before.is_header
    if not becomes_header and account.nature == before.nature:
        return
    if (line := BudgetLine.objects.of(account.company_id).filter(account=account).first()) is None:
        return
    if becomes_header:
        message = _("The budget “{name}” has a line on this account, so it cannot be made a header.")
        yield Problem("account_type", message, name=line.budget)
    else:
        note = gettext("The amounts of this account in the budget “{name}” now count on the other side.")
        warnings.give([WriteWarning("budget_changes_side", note.format(name=line.budget))])


budgets = BudgetService()
