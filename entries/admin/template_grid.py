"""The grid of lines on the forms of templates and schedules. Its debit or credit may hold a formula."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms
from django.http import Http404
from django.utils.translation import gettext_lazy as _

from accounting.forms.fields import IdField, IntegerField
from accounting.forms.lines import LinesField, LinesWidget, Row
from accounting.models import Company, JournalEntry, Nature
from accounting.services.posting import EntryInput
from accounting.services.posting.inputs import stored_inputs
from entries.recurring.lines import TemplateLine
from entries.recurring.plan import LINE_FIELDS
from partners.services.retired import RETIRED, offered_partners

# static/moonledger/lines/balance.js tells a formula from an amount in the same way.
_FORMULA = re.compile(r"[=A-Za-z]")


class TemplateLinesWidget(LinesWidget):
    template_name = "entries/widgets/template_lines.html"
    headings = {**LinesWidget.headings, "due_days": _("Days until due")}
    groups = {**LinesWidget.groups, "due_days": "item"}

    def as_typed(self, line: Any) -> Row:
        row = super().as_typed(line)
        row["due_days"] = "" if line.due_days is None else str(line.due_days)
        return {**row, line.side: f"={line.formula}"} if line.formula else row


class TemplateLinesField(LinesField):
    """Cleans to a list of TemplateLine."""

    widget_class = TemplateLinesWidget

    def __init__(self, company: Company, initial: Sequence[TemplateLine]) -> None:
        super().__init__(company, [*LINE_FIELDS, "due_days"], initial)

    def read(self, column: str, text: str) -> Any:
        if column in Nature.values and _FORMULA.match(text):
            if not (formula := text.removeprefix("=").strip()):
                raise forms.ValidationError(_("Type a formula after the = sign."))
            return formula
        value = IntegerField().clean(text) if column == "due_days" else super().read(column, text)
        if column == "partner_id":
            kept = (line.partner_id for line in self.initial or ())
            if not offered_partners(self.widget.company, *kept).filter(pk=value).exists():
                raise forms.ValidationError(RETIRED.format(partner=text))
        return value

    def line(self, values: dict[str, Any]) -> TemplateLine:
        sides = [side for side in Nature.values if isinstance(values.get(side), str)]
        if len(sides) > 1:
            raise forms.ValidationError(_("A line has a formula on one side only."))
        for side in sides:
            values |= {"side": side, "formula": values.pop(side)}
        return TemplateLine(**values)


def entry_to_follow(company: Company, initial: Mapping[str, Any]) -> EntryInput | None:
    """The journal entry that the address of an empty form names, to fill the form in from."""
    try:
        pk = IdField(required=False).clean(initial.get("entry"))
        return pk and stored_inputs(company, [JournalEntry.objects.of(company).get(pk=pk)])[0]
    except forms.ValidationError, JournalEntry.DoesNotExist:
        raise Http404 from None
