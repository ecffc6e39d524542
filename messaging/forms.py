"""The forms of the pages that email statements and reminders."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from accounting.forms.fields import DateField, IdField
from accounting.presentation.filters import CurrencyField
from messaging import limits
from messaging.services import letters
from partners.sides import Side


class LetterForm(forms.Form):
    language = forms.ChoiceField(label=_("Language of the email"), choices=settings.LANGUAGES)
    note = forms.CharField(
        label=_("Your own words"),
        required=False,
        max_length=limits.NOTE_LENGTH,
        widget=forms.Textarea({"rows": 3, "dir": "auto"}),
    )

    @property
    def wording(self) -> letters.Wording:
        # A browser sends a line break as two characters.
        return letters.Wording(self.cleaned_data["language"], self.cleaned_data["note"].replace("\r\n", "\n"))


class StatementLetterForm(LetterForm):
    field_order = ["side", "start_date", "end_date", "currency"]

    side = forms.ChoiceField(label=_("Statement"), choices=Side.choices)
    start_date = DateField(label=_("From"))
    end_date = DateField(label=_("To"))
    currency = CurrencyField()

    @property
    def attached(self) -> letters.Attached:
        given = self.cleaned_data
        return letters.Attached(
            Side(given["side"]), given["start_date"], given["end_date"], given["currency"]
        )


class IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[int]:
        return [pk for each in value or () if (pk := IdField().clean(each))]


class MailingForm(LetterForm):
    field_order = ["kind"]

    kind = forms.ChoiceField(
        label=_("What to send"), choices=[(each.value, each.label) for each in letters.KINDS]
    )
    language = forms.ChoiceField(
        label=_("Language of the email"),
        choices=[("", _("As in each customer's last email")), *settings.LANGUAGES],
        required=False,
    )
    partner_ids = IdsField(error_messages={"required": _("Tick at least one customer.")})
