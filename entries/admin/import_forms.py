"""The admin forms for uploading a file to import and for choosing how it is read."""

import datetime
from collections.abc import Iterator
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import ActionForm
from accounting.forms.fields import DateField
from accounting.models import Account, Classification, Company, EntrySource
from accounting.services.posting.approval import can_post
from entries.imports import kinds
from entries.imports.kinds import ImportKind
from entries.imports.labels import LABELS, OPTION_LABELS
from entries.imports.options import DATE_ORDERS, QUOTES, Options
from entries.models import Import
from partners.services import opening
from partners.sides import Side

_DETECTED = ("", _("As the file shows"))
_NOTHING = ("", "—")
_CHOICES = {"class": "choices"}
_DIGITS = "1234567890"


def table_kinds() -> list[ImportKind]:
    """A kind with a reader of its own also has its own page for uploading."""
    return [kind for kind in kinds.KINDS.values() if not kind.reader]


class _IsoDateField(DateField):
    """Options are stored as JSON, so a date among them is text."""

    def clean(self, value: Any) -> str:
        day: datetime.date | None = super().clean(value)
        return day.isoformat() if day else ""


def _choice(option: str, choices: list[Any]) -> forms.ChoiceField:
    return forms.ChoiceField(label=OPTION_LABELS[option], choices=choices, required=False)


def _own_fields() -> dict[str, forms.Field]:
    """The options that only some kinds take. The service says which of them are needed."""
    return {
        "side": _choice("side", [_NOTHING, *Side.choices]),
        "date": _IsoDateField(
            label=_("Date of the opening entry"),
            help_text=_("Usually the last day of your old books."),
            required=False,
        ),
        "quote": _choice("quote", [(value, OPTION_LABELS[value]) for value in QUOTES]),
        "post": forms.BooleanField(
            label=_("Post the entries"), help_text=_("Otherwise they are imported as drafts."), required=False
        ),
    }


def _takes(kind: ImportKind, option: str) -> bool:
    return kind.makes_entries if option == "post" else option in kind.own_options


def _options_of(kind: ImportKind, given: dict[str, Any]) -> Options:
    return Options(**{name: given[name] for name in _own_fields() if name in given and _takes(kind, name)})


def _usual_options(actor: Actor, kind: str) -> dict[str, Any]:
    """Opening entries are posted unless the user says otherwise, since later steps build on them."""
    may_post = can_post(actor, EntrySource.IMPORT)
    is_opening = kind in kinds.KINDS and "date" in kinds.KINDS[kind].own_options
    return {"date": opening.opening_date(actor.company), "post": may_post and is_opening}


class UploadForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("The file holds"),
        choices=lambda: [(kind.name, kind.label) for kind in table_kinds()],
        widget=forms.RadioSelect(_CHOICES),
    )
    file = forms.FileField(
        label=_("File"),
        help_text=_(
            "CSV, Excel or OpenDocument. Exports of QuickBooks, Xero, Odoo, ERPNext, Sage, Wave, DATEV, GnuCash and "
            "hledger are recognised."
        ),
    )

    def __init__(self, data: Any, files: Any, *, actor: Actor, initial: dict[str, Any]) -> None:
        super().__init__(data, files, initial=_usual_options(actor, initial["kind"]) | initial)
        self.fields.update(_own_fields())

    def with_kinds(self) -> Iterator[tuple[forms.BoundField, list[str]]]:
        """Each field below the kind, with the kinds that it is shown for."""
        for name in ("file", *_own_fields()):
            yield self[name], [kind.name for kind in table_kinds() if name == "file" or _takes(kind, name)]

    def options(self) -> Options:
        return _options_of(kinds.KINDS[self.cleaned_data["kind"]], self.cleaned_data)


class OtherKindForm(ActionForm):
    """Asks for what the kind needs that a file looks like."""

    def prepare(self) -> None:
        self._kind = likelier_kind(self.record) or kinds.KINDS[self.record.kind]
        self.fields.update({name: field for name, field in _own_fields().items() if _takes(self._kind, name)})
        own = {name: value for name, value in self.record.options.items() if value}
        self.initial = _usual_options(self.actor, self._kind.name) | own

    def clean(self) -> dict[str, Any]:
        kept = {name: self.record.options.get(name, "") for name in ("encoding", "sheet")}
        return {
            "kind": self._kind.name,
            "options": _options_of(self._kind, self.cleaned_data)._replace(**kept),
        }


def likelier_kind(job: Import) -> ImportKind | None:
    return next((kinds.KINDS.get(name) for name in job.choices.get("kind", ())), None)


class ReadingForm(ActionForm):
    date_order = _choice("date_order", [_DETECTED, *((order, OPTION_LABELS[order]) for order in DATE_ORDERS)])
    decimal_mark = _choice("decimal_mark", [_DETECTED, (".", "1,500.25"), (",", "1.500,25")])
    encoding = _choice(
        "encoding",
        [_DETECTED, *((name, name) for name in ("utf-8", "utf-16", "windows-1256", "windows-1252"))],
    )
    headings = forms.BooleanField(label=OPTION_LABELS["headings"], required=False)

    def prepare(self) -> None:
        job: Import = self.record
        kind, self.layout = kinds.KINDS[job.kind], kinds.LAYOUTS[job.kind]
        self.initial = {"headings": True, **job.options}
        self.fields = {
            name: field for name, field in _own_fields().items() if _takes(kind, name)
        } | self.fields
        if "control_account_id" in kind.own_options:
            self._add_control_accounts(self.actor.company)
        # Only a table has columns, and leaves doubt about its dates and numbers.
        is_table = not kind.reader or job.columns or job.ignored_columns
        for name, columns in (("date_order", {"date"}), ("decimal_mark", {"amount", "balance", "rate"})):
            if not is_table or columns.isdisjoint(self.layout.columns):
                del self.fields[name]
        if not is_table:
            del self.fields["headings"]
        if sheets := job.choices.get("sheet"):
            self.fields["sheet"] = _choice("sheet", [_DETECTED, *((name, name) for name in sheets)])
        self._add_ignored([*(job.options.get("ignore") or ()), *job.choices.get("ignore", ())])
        if "classification" in self.layout.columns:
            self._add_classifications(job.options.get("classify") or {})
        self._add_columns(job)

    def _add_control_accounts(self, company: Company) -> None:
        accounts = Account.objects.of(company).filter(status=Account.Status.ACTIVE).exclude(control="")
        self.fields["control_account_id"] = forms.TypedChoiceField(
            label=_("Account of the items"),
            choices=[("", _("Where the opening balance is")), *((each.pk, str(each)) for each in accounts)],
            coerce=int,
            empty_value=None,
            required=False,
        )

    def _add_ignored(self, headings: list[str]) -> None:
        if headings:
            self.fields["ignore"] = forms.MultipleChoiceField(
                label=OPTION_LABELS["ignore"],
                choices=[(text, text) for text in dict.fromkeys(headings)],
                widget=forms.CheckboxSelectMultiple(_CHOICES),
                required=False,
            )

    def _add_classifications(self, given: dict[str, str]) -> None:
        for start in dict.fromkeys([*_DIGITS, *given]):
            name, label = f"classify_{start}", gettext("Codes that start with {start}").format(start=start)
            choices = dict([_NOTHING, *Classification.choices])
            if start in given:
                choices.setdefault(given[start], given[start])
            self.fields[name] = forms.ChoiceField(label=label, choices=list(choices.items()), required=False)
            self.initial[name] = given.get(start, "")

    def _add_columns(self, job: Import) -> None:
        read = (text for column in self.layout.columns for text in job.columns.get(column, ()))
        choices = [(text, text) for text in dict.fromkeys([*read, *job.ignored_columns]) if text.strip()]
        for column in self.layout.columns if choices else ():
            name, headings = f"column_{column}", job.columns.get(column, [])
            label = LABELS.get(column, column)
            if column == self.layout.key:
                widget = forms.CheckboxSelectMultiple(_CHOICES)
                self.fields[name] = forms.MultipleChoiceField(
                    label=label, choices=choices, required=False, widget=widget
                )
                self.initial[name] = headings
            else:
                # Several headings may make up one column, such as an address. The first stands for them all.
                shown = [
                    (text, " · ".join(headings) if [text] == headings[:1] else text)
                    for text, _same in choices
                ]
                self.fields[name] = forms.ChoiceField(label=label, choices=[_NOTHING, *shown], required=False)
                self.initial[name] = next(iter(headings), "")

    def _starting(self, start: str) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(start)]

    def settings(self) -> list[forms.BoundField]:
        return [field for field in self if not field.name.startswith(("column_", "classify_", "ignore"))]

    def ignored(self) -> list[forms.BoundField]:
        return self._starting("ignore")

    def classifications(self) -> list[forms.BoundField]:
        return self._starting("classify_")

    def found(self) -> list[forms.BoundField]:
        """The columns that are read, and those that the file still needs."""
        read = self.record.columns.keys()
        needed = (
            min((set(names) - read for names in self.layout.required), key=len) if self.record.errors else ()
        )
        return [each for each in self._starting("column_") if each.initial or each.name[7:] in needed]

    def absent(self) -> list[forms.BoundField]:
        shown = {field.name for field in self.found()}
        return [field for field in self._starting("column_") if field.name not in shown]

    def clean(self) -> dict[str, Any]:
        """Returns the import options. Columns that the user left alone are still detected from the file."""
        given, stored = self.cleaned_data, self.record.options
        chosen = {name: given[name] for name in Options._fields if name in given}
        classify = {
            each.name.removeprefix("classify_"): given.get(each.name) for each in self.classifications()
        }
        chosen["classify"] = {start: value for start, value in classify.items() if value} or None
        # Without headings nothing is detected, so every column that is shown counts as chosen.
        changed = {
            field.name.removeprefix("column_"): given.get(field.name) or None
            for field in self._starting("column_")
            if field.name in self.changed_data or (field.initial and stored.get("headings") is False)
        }
        is_other_table = "headings" in self.changed_data or (
            "sheet" in self.changed_data and stored.get("sheet")
        )
        columns = {} if is_other_table else {**(stored.get("columns") or {}), **changed}
        return {"options": Options(**{**stored, **chosen, "columns": columns or None})}


def reading_form(data: Any, files: Any, *, actor: Actor, record: Import) -> ReadingForm:
    reader = kinds.KINDS[record.kind].reader
    return (reader.form if reader else ReadingForm)(data, files, actor=actor, record=record)
