"""Turns logged changes into readable text, for a record's history page and the company's change log."""

import re
from datetime import datetime
from decimal import Decimal
from typing import Any, NamedTuple

from django.apps import apps
from django.contrib.postgres.fields import ArrayField
from django.db.models import DateTimeField, DecimalField, Model
from django.utils import formats, timezone
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.models import Account, Change, Company, Nature
from accounting.services import audit

_PARTS = {
    "lines": _("Lines"),
    "items": _("Items"),
    "documents": _("Document"),
    "amounts": _("Amounts"),
    "attachments": _("attachment"),
}
# Matches the code of an item's type, or of a document's status, within a logged text.
_CODE = re.compile(r"^[A-Z]+(?= )|(?<=: )[A-Z]+$")


class Difference(NamedTuple):
    label: str
    before: list[str]
    after: list[str]


class Described(NamedTuple):
    change: Change
    differences: list[Difference]


def describe_history(company: Company, record: Model) -> list[Described]:
    return describe(company, list(audit.history(company, record)[: limits.CHANGES_SHOWN]))


def describe(company: Company, changes: list[Change]) -> list[Described]:
    wordings = {
        label: _Wording(company, apps.get_model(label), [each for each in changes if each.model == label])
        for label in {change.model for change in changes}
    }
    return [Described(change, wordings[change.model].differences(change)) for change in changes]


class _Wording:
    def __init__(self, company: Company, model: type[Model], changes: list[Change]) -> None:
        self.company, self.model, self.changes = company, model, changes
        # A field without an explicit verbose name is internal, so its changes are not shown.
        self.fields = {each.attname: each for each in model._meta.fields if each._verbose_name}  # type: ignore[attr-defined]
        self.names: dict[str, dict[Any, Any]] = {}

    def differences(self, change: Change) -> list[Difference]:
        labels = {**{name: field.verbose_name for name, field in self.fields.items()}, **_PARTS}
        found = (
            Difference(capfirst(str(label)), *(self._texts(name, value) for value in change.fields[name]))
            for name, label in labels.items()
            if name in change.fields
        )
        return [each for each in found if each.before or each.after]

    def _texts(self, name: str, value: Any) -> list[str]:
        if name not in self.names:
            self.names[name] = self._names(name)
        return [self._text(name, each) for each in _listed(value)]

    def _text(self, name: str, value: Any) -> str:
        names, field = self.names[name], self.fields.get(name)
        if name == "lines":
            side = Nature(value.get("side") or ("debit" if Decimal(value["debit"]) else "credit"))
            currency = value.get("currency") or self.company.currency
            formula = value.get("formula")
            amount = f"\u2066={formula}\u2069" if formula else money.grouped(Decimal(value[side]), currency)
            return f"{names.get(value['account_id'], '')} · {side.label} {amount} {currency}"
        if name in _PARTS:
            return _CODE.sub(lambda code: str(names.get(code[0], code[0])), value)
        if isinstance(value, bool):
            return gettext("Yes") if value else gettext("No")
        if isinstance(field, DateTimeField):
            return formats.localize(timezone.localtime(datetime.fromisoformat(value)))
        if isinstance(field, DecimalField):
            return money.plain_rate(Decimal(value))
        return str(names.get(value, value))

    def _names(self, name: str) -> dict[Any, Any]:
        """Map the ids or codes logged for this field to the records or labels that they stand for."""
        values = [
            each for change in self.changes for side in change.fields.get(name, ()) for each in _listed(side)
        ]
        if name == "lines":
            return Account.objects.of(self.company).in_bulk({line["account_id"] for line in values})
        if name in ("amounts", "attachments"):  # These are logged as finished texts.
            return {}
        field: Any = self.fields.get(name) or self.model._meta.get_field(name)
        if name in _PARTS:
            return {
                code: label for each in field.related_model._meta.fields for code, label in each.flatchoices
            }
        if field.is_relation:
            return audit.logged_records(self.company, field.related_model).in_bulk(set(values))
        return dict((field.base_field if isinstance(field, ArrayField) else field).flatchoices)


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value in (None, "") else [value]
