"""The admin forms for uploading a file to import and for choosing how it is read."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import ActionForm
from entries.imports import kinds
from entries.imports.labels import LABELS
from entries.imports.options import Options
from entries.models import Import
from entries.models.imports import import_kinds

_DETECTED = ("", _("As the file shows"))
_POST = {
    "label": _("Post the entries"),
    "help_text": _("Otherwise they are imported as drafts."),
    "required": False,
}


def _table_kinds() -> list[tuple[str, Any]]:
    """A kind with a reader of its own also has its own page for uploading."""
    return [(name, label) for name, label in import_kinds() if not kinds.KINDS[name].reader]


class UploadForm(forms.Form):
    kind = forms.ChoiceField(
        label=_("The file holds"), choices=_table_kinds, widget=forms.RadioSelect({"class": "choices"})
    )
    file = forms.FileField(
        label=_("File"),
        help_text=_(
            "CSV, Excel or OpenDocument. Exports of QuickBooks Online, GnuCash and Xero work as they are."
        ),
    )
    post = forms.BooleanField(**_POST)  # type: ignore[arg-type]


class ReadingForm(ActionForm):
    post = forms.BooleanField(**_POST)  # type: ignore[arg-type]
    date_order = forms.ChoiceField(
        label=_("Dates"),
        required=False,
        choices=[_DETECTED, ("dmy", _("Day, month, year")), ("mdy", _("Month, day, year"))],
    )
    decimal_mark = forms.ChoiceField(
        label=_("Decimal mark"), required=False, choices=[_DETECTED, (".", "1,500.25"), (",", "1.500,25")]
    )
    encoding = forms.ChoiceField(
        label=_("Encoding"),
        required=False,
        choices=[_DETECTED, *((name, name) for name in ("utf-8", "utf-16", "windows-1256", "windows-1252"))],
    )

    def prepare(self) -> None:
        job: Import = self.record
        self.layout = kinds.LAYOUTS[job.kind]
        self.initial = dict(job.options)
        kind = kinds.KINDS[job.kind]
        if not kind.makes_entries:
            del self.fields["post"]
        # Only a table has columns, and leaves doubt about its dates and numbers.
        if not (kind.makes_entries or (kind.reader and (job.columns or job.ignored_columns))):
            del self.fields["date_order"], self.fields["decimal_mark"]
        headings = dict.fromkeys(
            [
                *(text for column in self.layout.columns for text in job.columns.get(column, ())),
                *job.ignored_columns,
            ]
        )
        choices = [(text, text) for text in headings]
        for column in self.layout.columns if headings else ():
            name, read = f"column_{column}", job.columns.get(column, [])
            label = LABELS.get(column, column)
            if column == self.layout.key:
                widget = forms.CheckboxSelectMultiple({"class": "choices"})
                self.fields[name] = forms.MultipleChoiceField(
                    label=label, choices=choices, required=False, widget=widget
                )
                self.initial[name] = read
            else:
                self.fields[name] = forms.ChoiceField(
                    label=label, choices=[("", "—"), *choices], required=False
                )
                self.initial[name] = next(iter(read), "")

    def settings(self) -> list[forms.BoundField]:
        return [field for field in self if not field.name.startswith("column_")]

    def mapping(self) -> list[tuple[str, forms.BoundField]]:
        names = ((column, f"column_{column}") for column in self.layout.columns)
        return [(column, self[name]) for column, name in names if name in self.fields]

    def found(self) -> list[tuple[str, forms.BoundField]]:
        return [(column, field) for column, field in self.mapping() if field.initial]

    def absent(self) -> list[tuple[str, forms.BoundField]]:
        return [(column, field) for column, field in self.mapping() if not field.initial]

    def clean(self) -> dict[str, Any]:
        """Returns the import options. Columns that the user left alone are still detected from the file."""
        given = self.cleaned_data
        changed = {
            column: given.get(field.name) or None
            for column, field in self.mapping()
            if field.name in self.changed_data
        }
        columns = {**(self.record.options.get("columns") or {}), **changed}
        chosen = {name: given[name] for name in Options._fields if name in given}
        return {"options": Options(**{**self.record.options, **chosen, "columns": columns or None})}


def reading_form(data: Any, files: Any, *, actor: Actor, record: Import) -> ReadingForm:
    reader = kinds.KINDS[record.kind].reader
    return (reader.form if reader else ReadingForm)(data, files, actor=actor, record=record)
