"""TemplateLine, which describes a template's line to the services, and the loading of a template's lines."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple, Self

from django.db.models import QuerySet

from accounting.models import Company, Nature
from accounting.money import ZERO
from accounting.services.posting import LineInput
from entries.models import EntryTemplate, EntryTemplateLine, FormulaReference, RecurringEntry
from entries.recurring import formulas

REFERENCES = ("formula_references__account", "formula_references__cost_center")
_LOADED_LINES = "loaded_lines"


class TemplateLine(NamedTuple):
    account_id: int
    debit: Decimal = ZERO
    credit: Decimal = ZERO
    description: str = ""
    description_ar: str = ""
    cost_center_id: int | None = None
    partner_id: int | None = None
    currency: str = ""  # the base currency, if empty
    side: str = ""  # only with a formula
    formula: str = ""
    due_days: int | None = None

    @classmethod
    def of(cls, line: LineInput | TemplateLine) -> Self:
        """The line as it is stored. Of a journal line, only what a template can hold is taken."""
        found = cls(**{name: value for name, value in line._asdict().items() if name in cls._fields})
        repeats_side = not found.formula and found.side == found.first_side
        return found._replace(
            currency=found.currency.upper(),
            formula=found.formula.strip(),
            side="" if repeats_side else found.side,
        )

    @property
    def first_side(self) -> str:
        """The side that the line is written on. A negative result puts it on the other."""
        is_debit = self.side == Nature.DEBIT if self.formula else bool(self.debit)
        return (Nature.DEBIT if is_debit else Nature.CREDIT).value

    def with_balance(self, net_debit: Decimal) -> Self:
        return self._replace(debit=max(net_debit, ZERO), credit=max(-net_debit, ZERO), side="", formula="")


def has_formulas(lines: Iterable[TemplateLine]) -> bool:
    return any(line.formula for line in lines)


def steps_of(lines: Iterable[TemplateLine]) -> Iterator[formulas.Step]:
    return (step for line in lines if line.formula for step in formulas.parse(line.formula).steps)


def readings_of(lines: Iterable[TemplateLine]) -> set[formulas.Reading]:
    return {step.action for step in steps_of(lines) if isinstance(step.action, formulas.Reading)}


def reads_accounts(schedule: RecurringEntry) -> bool:
    return bool(readings_of(lines_of(schedule.entry_template)))


def uses(lines: Iterable[TemplateLine], variable: str) -> bool:
    return any(step.action == variable for step in steps_of(lines))


def currencies_of(lines: Iterable[TemplateLine | LineInput], base: str) -> set[str]:
    return {line.currency or base for line in lines}


def currency_of(lines: Sequence[TemplateLine], base: str) -> str:
    """The currency that all the lines share, or else the base currency."""
    currencies = currencies_of(lines, base)
    return currencies.pop() if len(currencies) == 1 else base


def lines_of(template: EntryTemplate) -> list[TemplateLine]:
    """The template's lines. Their formulas have the codes that the accounts and cost centres have today."""
    return vars(template).get(_LOADED_LINES) or load(template.company_id, [template.pk])[template.pk]


def with_lines(company: Company, schedules: QuerySet[RecurringEntry]) -> list[RecurringEntry]:
    """Loads the schedules with their templates, and all the templates' lines in one more query."""
    found = list(schedules.select_related("entry_template"))
    attach_lines(company, [schedule.entry_template for schedule in found])
    return found


def attach_lines(company: Company, templates: Collection[EntryTemplate]) -> None:
    """Lets `lines_of` answer for these instances without a query."""
    lines = load(company.pk, {template.pk for template in templates})
    for template in templates:
        vars(template)[_LOADED_LINES] = lines[template.pk]


def load(company_id: int, template_ids: Collection[int]) -> dict[int, list[TemplateLine]]:
    rows = EntryTemplateLine.objects.of(company_id).filter(entry_template__in=template_ids)
    lines = defaultdict(list)
    for pk, *values in rows.values_list("entry_template_id", *TemplateLine._fields):
        lines[pk].append(TemplateLine(*values))
    if with_formulas := [pk for pk in lines if has_formulas(lines[pk])]:
        references = FormulaReference.objects.of(company_id).filter(entry_template__in=with_formulas)
        by_template = defaultdict(list)
        for reference in references.select_related("account", "cost_center"):
            by_template[reference.entry_template_id].append(reference)
        for pk, own in by_template.items():
            lines[pk] = [line._replace(formula=_with_current_codes(line.formula, own)) for line in lines[pk]]
    return lines


def current_formula(line: EntryTemplateLine) -> str:
    """The stored line's formula with today's codes. Prefetch `REFERENCES` to read many without queries."""
    return line.formula and _with_current_codes(line.formula, line.entry_template.formula_references.all())


def _with_current_codes(formula: str, references: Iterable[FormulaReference]) -> str:
    if not (formula and formulas.parse(formula).codes):
        return formula
    current = {
        (formulas.ACCOUNT if each.account else formulas.COST_CENTER, each.code): record.code
        for each in references
        if (record := each.account or each.cost_center)
    }
    return formulas.with_codes(formula, lambda code: current.get((code.kind, code.text), code.text))
