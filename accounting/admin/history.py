"""A record's changes, worded for its history page."""

from typing import Any, NamedTuple

from django.db.models import Model
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.models import Change, Company
from accounting.services import audit

MOST_SHOWN = 200
_PARTS = {"lines": _("Lines"), "items": _("Items"), "documents": _("Document")}


class Difference(NamedTuple):
    label: str
    before: str
    after: str


def describe_history(company: Company, record: Model) -> list[tuple[Change, list[Difference]]]:
    fields = {field.attname: field for field in record._meta.fields}
    changes = list(audit.history(company, record)[:MOST_SHOWN])
    names = {
        name: _names(field, changes) if field.is_relation else dict(field.flatchoices)
        for name, field in fields.items()
    }
    return [
        (
            change,
            [
                Difference(
                    capfirst(str(fields[name].verbose_name)) if name in fields else str(_PARTS[name]),
                    *(_worded(value, names.get(name, {})) for value in values),
                )
                for name, values in change.fields.items()
                if name in _PARTS or (name in fields and fields[name]._verbose_name)  # type: ignore[attr-defined]
            ],
        )
        for change in changes
    ]


def _names(field: Any, changes: list[Change]) -> dict[Any, Any]:
    ids = {pk for change in changes for pk in change.fields.get(field.attname, ()) if pk}
    return field.related_model.objects.in_bulk(ids)


def _worded(value: Any, names: dict[Any, Any]) -> str:
    if isinstance(value, bool):
        return gettext("Yes") if value else gettext("No")
    if isinstance(value, list):
        return "; ".join(_worded(item, names) for item in value)
    if isinstance(value, dict):  # a line
        return f"{value['debit']} / {value['credit']}"
    return "" if value is None else str(names.get(value, value))
