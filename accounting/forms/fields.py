"""Form fields that accept Arabic digits, and a helper that shows a service's problems on a form."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib.admin.widgets import AdminDateWidget
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.dates import validate_date
from accounting.errors import Refusal
from accounting.text import TYPED_NUMBER, western_digits


def _western(value: Any) -> Any:
    return western_digits(value).strip() if isinstance(value, str) else value


class DateWidget(AdminDateWidget):
    class Media:
        js = [forms.Script("moonledger/dates.js", type="module")]


class DateListWidget(forms.TextInput):
    """For several dates, separated by commas."""

    def __init__(self) -> None:
        super().__init__({"class": "vTextField date-list", "dir": "ltr"})

    Media = DateWidget.Media


class DateField(forms.DateField):
    """Takes the year first or the day first, and never the month first. static/moonledger/lines/days.js follows it."""

    widget = DateWidget(attrs={"placeholder": "YYYY-MM-DD", "dir": "ltr", "autocomplete": "off"})
    input_formats = [mark.join(parts) for parts in (("%Y", "%m", "%d"), ("%d", "%m", "%Y")) for mark in "-/."]
    default_validators = [validate_date]
    default_error_messages = {
        "invalid": _("Enter a date such as 2026-03-01, or day first, such as 31/10/2026.")
    }

    def to_python(self, value: Any) -> date | None:
        return super().to_python(_western(value))


def take_only_iso_dates(form: forms.BaseForm) -> None:
    """For a form that reads a program's request. Nobody would see that its 03/04/2026 was read day first."""
    for field in form.fields.values():
        if isinstance(field, DateField):
            field.input_formats = ["%Y-%m-%d"]
            field.error_messages["invalid"] = _("Enter a date as year, month and day, such as 2026-03-01.")


class IntegerField(forms.IntegerField):
    widget = forms.TextInput(attrs={"inputmode": "numeric", "dir": "ltr", "size": 6})

    def to_python(self, value: Any) -> int | None:
        return super().to_python(_western(value))


class IdField(IntegerField):
    def __init__(self, **options: Any) -> None:
        super().__init__(min_value=1, max_value=limits.ID, **options)


class AmountField(forms.Field):
    """A field for an amount or an exchange rate. The services check the number of decimals."""

    widget = forms.TextInput(
        attrs={"inputmode": "decimal", "dir": "ltr", "class": "amount", "autocomplete": "off"}
    )

    def __init__(self, *, max_digits: int = 0, decimal_places: int = 0, **options: Any) -> None:
        # A model's DecimalField passes `max_digits` and `decimal_places`, which are ignored here.
        super().__init__(**options)

    def prepare_value(self, value: Any) -> Any:
        return money.plain_rate(value) if isinstance(value, Decimal) else value

    def to_python(self, value: Any) -> Decimal | None:
        text = _western(value)
        if text in self.empty_values:
            return None
        if not TYPED_NUMBER.fullmatch(str(text)):
            raise ValidationError(_("Enter a number, such as 1,500.250."), code="invalid")
        return Decimal(str(text).replace(",", ""))


def add_problems(form: forms.BaseForm, refused: Refusal) -> None:
    """Show each of a service's problems beside its field, or above the form if it has none."""
    for problem in refused.problems:
        name = "lines" if problem.line is not None else problem.field
        field = next((each for each in (name, name.removesuffix("_id")) if each in form.fields), None)
        form.add_error(field, str(problem))
