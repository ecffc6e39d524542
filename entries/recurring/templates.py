"""The service that saves and deletes entry templates, and makes a draft from one."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refuse_any
from accounting.models import JournalEntry, Role
from accounting.services import journal
from accounting.services.posting import EntryInput
from accounting.services.posting.inputs import figures_of
from accounting.services.posting.references import References
from accounting.services.posting.validation import checked_lines
from accounting.services.records import RecordService, Values
from entries.models import EntryTemplate, EntryTemplateLine, RecurringEntry
from entries.recurring import amounts, approval
from entries.recurring.plan import LINE_FIELDS, template_lines


class TemplateService(RecordService[EntryTemplate]):
    """Saves templates. The value `lines` is a list of `LineInput`, and replaces all the existing lines."""

    model = EntryTemplate

    def check(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, values: Values
    ) -> Iterator[Problem]:
        if before:
            actor.require(role_to_change(before))
        if before is None or "lines" in values:
            lines = values.get("lines", [])
            yield from checked_lines(lines, References(actor.company, lines), actor.company.today())[1]

    def store(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, values: Values
    ) -> None:
        if "lines" in values and (
            not before or figures_of(template_lines(before)) != figures_of(values["lines"])
        ):
            record.figures_edited_by = actor.user
        record.save()
        if "lines" in values:
            record.lines.all().delete()
            EntryTemplateLine.objects.bulk_create(
                EntryTemplateLine(
                    company=actor.company,
                    entry_template=record,
                    line_number=number,
                    **{name: getattr(line, name) for name in LINE_FIELDS},
                )
                for number, line in enumerate(values["lines"], 1)
            )

    def after_change(
        self, actor: Actor, record: EntryTemplate, before: EntryTemplate | None, changed: set[str]
    ) -> None:
        if changed != {"is_active"}:
            record.edited_by = actor.user
            record.save(update_fields=["edited_by"])
            approval.withdraw(actor, schedules_of(record))

    def state(self, record: EntryTemplate) -> dict[str, Any]:
        return {**super().state(record), "lines": list(record.lines.values(*LINE_FIELDS))}

    def check_delete(self, actor: Actor, record: EntryTemplate) -> Iterator[Problem]:
        actor.require(role_to_change(record))
        if user := schedules_of(record).filter(is_active=True).first():
            message = _("The active recurring journal “{name}” uses this template. Pause or delete it first.")
            yield Problem("id", message, name=user)

    def apply(self, actor: Actor, pk: int, day: date, amount: Decimal | None = None) -> JournalEntry:
        """Makes a draft from the template, with its lines scaled to the amount if one is given."""
        actor.require(self.role)
        template = EntryTemplate.objects.of(actor.company).get(pk=pk)
        refuse_any(unusable_problems(template))
        lines = template_lines(template)
        if amount is not None:
            if problem := money.positive_amount_problem("amount", amount, actor.company.currency):
                raise Refusal(problem)
            lines = amounts.scaled(lines, amount, actor.company.currency)
        return journal.create(
            actor, EntryInput(day, lines, description=template.name, description_ar=template.name_ar)
        )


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
