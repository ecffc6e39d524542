"""The form and the figures of a budget's import, which uses the importer's own preview page."""

from decimal import Decimal
from typing import Any

from django import forms
from django.core.files import File
from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.admin.actions import ActionForm
from accounting.models import Account, CostCenter
from budgets.services.budgets import budgets_of
from budgets.services.file_import import KIND
from entries.imports import service
from entries.imports.options import Options
from entries.limits import MAX_PREVIEW_ROWS
from entries.models import Import


class BudgetUploadForm(ActionForm):
    file = forms.FileField(
        label=_("File"),
        help_text=_("CSV, Excel or OpenDocument, with a row for each account and a column for each month."),
    )


def preview_file(actor: Actor, pk: int, file: File) -> Import:
    return service.submit(actor, KIND, file, Options(budget_id=pk), dry_run=True)


def import_details(job: Import) -> dict[str, Any]:
    accounts, centers = (
        Account.objects.of(job.company).in_bulk(),
        CostCenter.objects.of(job.company).in_bulk(),
    )
    lines = [
        (accounts.get(account_id), centers.get(center_id), Decimal(before), Decimal(after))
        for account_id, center_id, before, after in job.preview.get("budget_lines", ())
    ]
    return {
        "budget": budgets_of(job.company).filter(pk=job.options["budget_id"]).first(),
        "kept": len(job.preview.get("kept", ())),
        "lines": lines,
        "most": MAX_PREVIEW_ROWS if len(lines) == MAX_PREVIEW_ROWS else 0,
    }
