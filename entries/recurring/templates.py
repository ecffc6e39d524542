"""The service that saves and deletes entry templates, and makes a draft from one."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import warnings
from accounting.actor import Actor
from accounting.errors import Problem, refusal, refuse_any
from accounting.models import JournalEntry, Role
from accounting.services import journal
from accounting.services.posting import EntryInput
from accounting.services.records import RecordService, Values
from accounting.transactions import acting
from entries.models import EntryTemplate, EntryTemplateLine, FormulaReference, RecurringEntry
from entries.recurring import approval, calculation, terms
from entries.recurring.line_checks import line_problems, named_records
from entries.recurring.lines import TemplateLine, has_formulas, lines_of
from entries.recurring.projection import Projection
from entries.recurring.warning_checks import amount_warnings, line_warnings, warnings_for


class TemplateService(RecordService[EntryTemplate]):
    """Saves templates. The value `lines` is a list of TemplateLine or LineInput, and replaces all the old lines.

    `with_schedule` says that the template's only schedule is being saved too, and checks that the two fit.
    """

    model = EntryTemplate

    def check(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, values: Values
    ) -> Iterator[Problem]:
        if before:
            actor.require(role_to_change(before))
        if before is None or "lines" in values:
            lines = _given_lines(values)
            refuse_any(line_problems(actor.company, lines))
            if before and not values.get("with_schedule"):
                yield from _schedule_problems(before, lines)

    def store(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, values: Values
    ) -> None:
        if "lines" not in values:
            record.save()
            return
        lines = _given_lines(values)
        if not before or _figures_of(lines_of(before)) != _figures_of(lines):
            record.figures_edited_by = actor.user
            warnings.give(line_warnings(lines))
            for schedule in _unfinished(before) if before and not values.get("with_schedule") else ():
                warnings.give(warnings_for(schedule, lines))
        record.save()
        record.lines.all().delete()
        record.formula_references.all().delete()
        own: dict[str, Any] = {"company": actor.company, "entry_template": record}
        EntryTemplateLine.objects.bulk_create(
            EntryTemplateLine(**own, line_number=number, **line._asdict())
            for number, line in enumerate(lines, 1)
        )
        FormulaReference.objects.bulk_create(
            FormulaReference(**own, code=code, **{f"{kind}_id": pk})
            for (kind, code), pk in named_records(actor.company, lines).items()
        )

    def after_change(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, changed: set[str]
    ) -> None:
        if changed != {"is_active"}:
            record.edited_by = actor.user
            record.save(update_fields=["edited_by"])
            approval.withdraw(actor, schedules_of(record))

    def state(self, record: EntryTemplate) -> dict[str, Any]:
        return {**super().state(record), "lines": [line._asdict() for line in lines_of(record)]}

    def check_delete(self, actor: Actor, record: EntryTemplate) -> Iterator[Problem]:
        actor.require(role_to_change(record))
        if user := schedules_of(record).filter(is_active=True).first():
            message = _("The active recurring journal “{name}” uses this template. Pause or delete it first.")
            yield Problem("id", message, name=user)

    def apply(self, actor: Actor, pk: int, day: date, amount: Decimal | None = None) -> JournalEntry:
        """Makes a draft from the template. Its formulas use the amount; without formulas, it is scaled to it."""
        with acting(actor, self.role) as actor:
            template = EntryTemplate.objects.of(actor.company).get(pk=pk)
            refuse_any(unusable_problems(template))
            own = lines_of(template)
            refuse_any(terms.amount_problems(actor.company, amount, own))
            lines = calculation.entry_lines(own, calculation.Occasion(day, amount), Projection(actor.company))
            if not lines:
                raise refusal(
                    "date", _("Every line comes to zero on this date, so there is nothing to book.")
                )
            warnings.give(amount_warnings(amount, own))
            return journal.create(
                actor, EntryInput(day, lines, description=template.name, description_ar=template.name_ar)
            )


def _given_lines(values: Values) -> list[TemplateLine]:
    return [TemplateLine.of(line) for line in values.get("lines", ())]


def _figures_of(lines: Sequence[TemplateLine]) -> object:
    """The lines without their wording. Their order counts only with formulas, which refer to lines by number."""
    figures = [line._replace(description="", description_ar="") for line in lines]
    return figures if has_formulas(lines) else Counter(figures)


def _unfinished(template: EntryTemplate) -> QuerySet[RecurringEntry]:
    return schedules_of(template).exclude(RecurringEntry.having(RecurringEntry.Status.FINISHED))


def _schedule_problems(template: EntryTemplate, lines: Sequence[TemplateLine]) -> Iterator[Problem]:
    old_lines = lines_of(template)
    for schedule in _unfinished(template):
        for problem in terms.fit_problems(template.company, schedule, lines, old_lines):
            message = _("These lines do not fit the recurring journal “{name}”: {problem}")
            yield Problem("lines", message, name=schedule, problem=problem)


def schedules_of(template: EntryTemplate) -> QuerySet[RecurringEntry]:
    return RecurringEntry.objects.of(template.company).filter(entry_template=template)


def role_to_change(template: EntryTemplate | None) -> Role:
    """Returns the role needed to change the template.

    That is accountant if a schedule posts from it, because a bookkeeper may not decide what is posted.
    """
    is_posted_from = template and schedules_of(template).filter(auto_post=True).exists()
    return Role.ACCOUNTANT if is_posted_from else Role.BOOKKEEPER


def unusable_problems(template: EntryTemplate) -> Iterator[Problem]:
    if template.deleted_at:
        yield Problem(
            "entry_template_id", _("The template “{name}” was deleted. Choose another."), name=template
        )
    elif not template.is_active:
        message = _("The template “{name}” is inactive. Activate it or choose another.")
        yield Problem("entry_template_id", message, name=template)


templates = TemplateService()
