"""The forms and figures of a statement's import, which uses the importer's own preview page."""

import datetime
from decimal import Decimal
from typing import Any

from django import forms
from django.core.files import File
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import ActionForm
from accounting.forms.fields import DateField
from banking.services.bank_accounts import bank_accounts_of
from banking.services.statement_import import KIND
from entries.admin.import_forms import ReadingForm
from entries.imports import service
from entries.imports.options import Options
from entries.limits import MAX_PREVIEW_ROWS
from entries.models import Import

_FIGURES = {
    "opening_balance": _("Opening balance"),
    "money_in": _("Money in"),
    "money_out": _("Money out"),
    "closing_balance": _("Closing balance"),
}


class StatementUploadForm(ActionForm):
    file = forms.FileField(label=_("File"), help_text=_("camt, MT940, OFX, QFX, CSV, Excel or OpenDocument."))


def preview_statement(actor: Actor, pk: int, file: File) -> Import:
    return service.submit(actor, KIND, file, Options(bank_account_id=pk), dry_run=True)


class StatementReadingForm(ReadingForm):
    statement_account = forms.ChoiceField(label=_("Account in the file"), required=False)
    date_from = DateField(label=_("Leave out lines before"), required=False)
    accept_difference = forms.BooleanField(label=_("Import it even if it does not add up"), required=False)

    def prepare(self) -> None:
        super().prepare()
        if numbers := self.record.choices.get("statement_account"):
            field: Any = self.fields["statement_account"]
            field.choices = [("", "—"), *((number, number) for number in numbers)]
        else:
            del self.fields["statement_account"]

    def clean_date_from(self) -> str:
        day = self.cleaned_data["date_from"]
        return day.isoformat() if day else ""


def import_details(job: Import) -> dict[str, Any]:
    bank = bank_accounts_of(job.company).filter(pk=job.options["bank_account_id"]).first()
    lines = [
        {**line, "date": datetime.date.fromisoformat(line["date"]), "amount": Decimal(line["amount"])}
        for line in job.preview.get("lines", ())
    ]
    return {
        "bank": bank,
        "bank_currency": bank.currency if bank else job.company.currency,
        "figures": [
            (label, Decimal(job.counts[name])) for name, label in _FIGURES.items() if name in job.counts
        ],
        "lines": lines,
        "most": MAX_PREVIEW_ROWS if len(lines) == MAX_PREVIEW_ROWS else 0,
    }
