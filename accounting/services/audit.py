"""Writes and reads the change log, which records who changed what."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from django.db.models import Model, Q, QuerySet
from moneyed import Money

from accounting.actor import Actor
from accounting.models import ApiToken, Change, Company, Role, User
from accounting.models.base import CompanyRecord

_UNRECORDED = {
    "id",
    "uuid",
    "company_id",
    "created_at",
    "updated_at",
    "digest",
    "version",
    "edited_by_id",
    "figures_edited_by_id",
    "lines_author_id",
}

# The models whose changes are logged. Maps each one's name in the API to its Django label.
KINDS: dict[str, str] = {}
# The labels of the models whose changes only an owner and their author may see.
PRIVATE_KINDS = {ApiToken._meta.label_lower}


def register_kinds(**models: type[Model]) -> None:
    """Offer these models in the change log's filter. An app calls it from its `registration` module."""
    KINDS.update({name: model._meta.label_lower for name, model in models.items()})


def kind_of(change: Change) -> str:
    return next(kind for kind, model in KINDS.items() if model == change.model)


def state_of(record: Model) -> dict[str, Any]:
    names = (field.attname for field in record._meta.fields)
    values = {name: getattr(record, name) for name in names if name not in _UNRECORDED}
    return {name: value.amount if isinstance(value, Money) else value for name, value in values.items()}


def log(actor: Actor, record: Model, action: Change.Action, **fields: tuple[Any, Any]) -> None:
    _change(actor, record, action, fields).save()


def log_creations(actor: Actor, records: Iterable[Model]) -> None:
    """Log many new records in few statements."""
    changes = (
        _change(
            actor, each, Change.Action.CREATED, {k: (None, v) for k, v in state_of(each).items() if v != ""}
        )
        for each in records
    )
    while batch := list(islice(changes, 2_000)):
        Change.objects.bulk_create(batch)


def _change(actor: Actor, record: Model, action: Change.Action, fields: dict[str, tuple[Any, Any]]) -> Change:
    return Change(
        company=actor.company,
        user=actor.user,
        model=record._meta.label_lower,
        object_id=record.pk,
        action=action,
        fields=fields,
    )


def log_difference(
    actor: Actor, record: Model, before: dict[str, Any] | None, after: dict[str, Any] | None = None
) -> None:
    """Log a creation if `before` is None. Otherwise log the fields that changed, if any did."""
    old = before or {}
    new = after or state_of(record)
    changed = {name: (old.get(name), value) for name, value in new.items() if value != old.get(name)}
    if before is None:
        log(actor, record, Change.Action.CREATED, **{k: v for k, v in changed.items() if v[1] != ""})
    elif changed:
        log(actor, record, Change.Action.CHANGED, **changed)


def log_deletion(actor: Actor, record: Model) -> None:
    log(actor, record, Change.Action.DELETED, **{name: (old, None) for name, old in state_of(record).items()})


def change(actor: Actor, record: Model, **values: Any) -> None:
    """Save new values for some of a record's fields, and log the change."""
    before = state_of(record)
    for name, value in values.items():
        setattr(record, name, value)
    touched = ["updated_at"] if hasattr(record, "updated_at") else []
    record.save(update_fields=[*values, *touched])
    log_difference(actor, record, before)


def history(company: Company, record: Model) -> QuerySet[Change]:
    changes = Change.objects.of(company).filter(model=record._meta.label_lower, object_id=record.pk)
    return changes.select_related("user")


def logged_records(company: Company, model: type[Model]) -> QuerySet[Any]:
    """The rows of a model that a company's change log may refer to, including soft-deleted ones.

    User and Company have no company column, so they are handled separately.
    """
    if issubclass(model, CompanyRecord):
        rows = model.objects.with_deleted(company)
        return rows.select_related(*model.named_with) if model.named_with else rows
    return User.objects.all() if model is User else Company.objects.filter(pk=company.pk)


def visible_changes(actor: Actor) -> QuerySet[Change]:
    """The change log, newest first, including deleted records. Only an owner sees others' private kinds."""
    changes = Change.objects.of(actor.company).select_related("user")
    if actor.can(Role.OWNER):
        return changes
    return changes.filter(~Q(model__in=PRIVATE_KINDS) | Q(user=actor.user))
