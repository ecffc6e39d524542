"""RecordService and its helpers: the shared steps for creating, changing and deleting a company's records."""

from collections.abc import Iterable, Iterator, Mapping
from copy import copy
from typing import Any

from django.core.exceptions import ValidationError
from django.db import models, transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import STALE, Problem, Refusal, refuse_any
from accounting.models import Change, Company, Role
from accounting.models.base import CompanyRecord, SoftDeleted
from accounting.services import audit
from accounting.text import text_problem
from accounting.transactions import acting

Values = Mapping[str, Any]


class RecordService[R: CompanyRecord]:
    """Locks, validates, stores and logs changes to one model's records. Subclasses add their own rules.

    Values are keyed by column name (`parent_id`, not `parent`).
    """

    model: type[R]
    role = Role.BOOKKEEPER

    def save(self, actor: Actor, values: Values, pk: int | None = None) -> R:
        """Create a record or, if `pk` is given, change the given fields of that record."""
        with acting(actor, self.role) as actor:
            before = None if pk is None else self.model.objects.of(actor.company).get(pk=pk)
            old_state = self.state(before) if before else None
            record = copy(before) if before else self.model(company=actor.company)
            assign(record, values)
            self.prepare(actor, record, before, values)
            refuse_any(field_problems(record, actor.company, before))
            refuse_any(self.check(actor, record, before, values))
            self.store(actor, record, before, values)
            state = self.state(record)
            if before and state == old_state:  # Storing it may have raised a version or replaced its lines.
                transaction.set_rollback(True)
                return before
            changed = {name for name in state if state[name] != (old_state or {}).get(name)}
            self.after_change(actor, record, before, changed)
            audit.log_difference(actor, record, old_state, state)
        return record

    def delete(self, actor: Actor, pk: int) -> None:
        with acting(actor, self.role) as actor:
            record = self.model.objects.of(actor.company).get(pk=pk)
            refuse_any(self.check_delete(actor, record))
            last_state = {name: (value, None) for name, value in self.state(record).items()}
            audit.log(actor, record, Change.Action.DELETED, **last_state)
            self.remove(actor, record)

    def prepare(self, actor: Actor, record: R, before: R | None, values: Values) -> None:
        """Fill in fields that are derived from the given values. This runs before any validation."""

    def check(self, actor: Actor, record: R, before: R | None, values: Values) -> Iterable[Problem]:
        return ()

    def store(self, actor: Actor, record: R, before: R | None, values: Values) -> None:
        record.save()

    def after_change(self, actor: Actor, record: R, before: R | None, changed: set[str]) -> None:
        """Act on a record that has been created or really changed. `changed` names the keys of its state."""

    def state(self, record: R) -> dict[str, Any]:
        return audit.state_of(record)

    def check_delete(self, actor: Actor, record: R) -> Iterable[Problem]:
        return () if isinstance(record, SoftDeleted) else in_use_problems(record)

    def remove(self, actor: Actor, record: R) -> None:
        if isinstance(record, SoftDeleted):
            record.deleted_at = timezone.now()
            record.save()
        else:
            record.delete()


def assign(record: models.Model, values: Values) -> None:
    for field in record._meta.fields:
        if field.attname in values:
            setattr(record, field.attname, values[field.attname])


def field_problems(
    record: models.Model, company: Company, before: models.Model | None = None
) -> Iterator[Problem]:
    """Yield the model fields' validation errors, and new references to records outside the company."""
    for field in record._meta.fields:
        value = getattr(record, field.attname)
        if isinstance(value, str) and (problem := text_problem(field.name, value, len(value))):
            yield problem
    references = [field for field in record._meta.fields if isinstance(field, models.ForeignKey)]
    try:
        record.clean_fields(exclude=[field.name for field in references])
    except ValidationError as error:
        for name, messages in error.message_dict.items():
            yield from (Problem(name, message) for message in messages)
    for field in references:
        target, pk = field.related_model, getattr(record, field.attname)
        if not (field.editable and isinstance(target, type) and issubclass(target, CompanyRecord)):
            continue
        if before and pk == getattr(before, field.attname):
            continue
        if pk is None and not field.null:
            yield Problem(field.attname, _("This field is required."))
        elif pk is not None and not target.objects.of(company).filter(pk=pk).exists():
            yield not_found(field.attname, target, pk)


def not_found(field: str, model: type[models.Model], pk: object) -> Problem:
    return Problem(
        field, _("This company has no {kind} with the id {id}."), kind=model._meta.verbose_name, id=pk
    )


def require_version(record: Any, version: int | None) -> None:
    """Refuse if the record has changed since the caller saw this version of it. None skips the check."""
    if version is not None and version != record.version:
        message = _("{record} was changed after you opened it. Look at it again first.")
        raise Refusal(Problem("version", message, record=record).coded(STALE))


def code_problems(record: Any) -> Iterator[Problem]:
    others = type(record).objects.of(record.company).exclude(pk=record.pk)
    if record.code and (holder := others.filter(code=record.code).first()):
        yield Problem(
            "code",
            _("The code {code} already belongs to “{name}”."),
            code=record.code,
            name=holder.local_name,
        )


def in_use_problems(record: CompanyRecord) -> Iterator[Problem]:
    for relation in record._meta.get_fields(include_hidden=True):
        if not isinstance(relation, models.ManyToOneRel) or relation.on_delete is models.CASCADE:
            continue
        referrer: Any = relation.related_model
        rows = (
            Company.objects.filter(pk=record.company_id)
            if referrer is Company
            else referrer.objects.with_deleted(record.company_id)
        )
        if rows.filter(**{relation.field.name: record}).exists():
            yield Problem(
                "id",
                _("“{name}” cannot be deleted, because it is used in: {kind}."),
                name=record,
                kind=referrer._meta.verbose_name_plural,
            )
            return
