"""Forms and fields for the parameters of reports. A report's page and its API endpoint use the same form."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Model
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import money
from accounting.errors import Problem, Refusal
from accounting.forms.fields import DateField, IdField
from accounting.models import Company
from accounting.reports.currencies import used_currencies
from accounting.reports.totals import Dates
from accounting.services.records import not_found

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_RANGE_NAMES = (("date_from", "date_to"), ("from_date", "to_date"), ("start_date", "end_date"))


class RecordField(forms.ModelChoiceField):
    """Selects one of the company's records by id. ReportForm sets its queryset."""

    def __init__(self, model: Any, **options: Any) -> None:
        super().__init__(model.objects.none(), **{"required": False, **options})
        self.model = model

    def to_python(self, value: Any) -> Model | None:
        pk = IdField(required=False).clean(value)
        try:
            return super().to_python(pk)
        except ValidationError as error:
            raise ValidationError(not_found("", self.model, pk).text) from error


class IdsField(forms.CharField):
    def clean(self, value: Any) -> list[int] | None:
        return [IdField().clean(part) for part in super().clean(value).split(",") if part.strip()] or None


class FlagField(forms.Field):
    """A checkbox that rejects any value that does not clearly mean true or false."""

    class Checkbox(forms.CheckboxInput):
        def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
            return data.get(name, "")

    _MEANINGS = {"true": True, "1": True, "on": True, "false": False, "0": False, "": False}

    def __init__(self, **options: Any) -> None:
        widget = self.Checkbox(check_test=lambda value: self._MEANINGS.get(str(value).lower(), False))
        super().__init__(required=False, widget=widget, **options)

    def to_python(self, value: Any) -> bool:
        if str(value).lower() not in self._MEANINGS:
            raise ValidationError(gettext("This is either true or false."))
        return self._MEANINGS[str(value).lower()]


class EitherField(FlagField):
    """A flag shown as a list of two named choices. Unlike an empty checkbox, a list also sends false."""

    class List(forms.Select):
        def format_value(self, value: Any) -> list[str]:
            return ["true" if FlagField._MEANINGS.get(str(value).lower()) else "false"]

    def __init__(
        self, *, true: StrOrPromise, false: StrOrPromise, default: bool = False, **options: Any
    ) -> None:
        super().__init__(**options)
        self.default = default
        self.widget = self.List(choices=[("true", true), ("false", false)])

    def to_python(self, value: Any) -> bool:
        return super().to_python(value) if value else self.default


class CurrencyField(forms.CharField):
    """Limits a report to the lines of one currency. Its value is a code in capitals, or "" for all lines.

    Any ISO 4217 code is valid, but a page lists only those in use.
    """

    class List(forms.Select):
        used: list[str]  # The base currency comes first.

        def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
            chosen = str(value or "").strip().upper()
            codes = dict.fromkeys([*self.used, *({chosen} & money.PLACES.keys())])
            everything = gettext("All, in {currency}").format(currency=self.used[0])
            only = gettext("{currency} only")
            self.choices = [("", everything), *((code, only.format(currency=code)) for code in codes)]
            return super().get_context(name, chosen, attrs)

    widget = List

    def __init__(self, **options: Any) -> None:
        super().__init__(**{"label": _("Currency"), "required": False, **options})

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()

    def validate(self, value: str) -> None:
        super().validate(value)
        if value and (problem := money.currency_problem("currency", value)):
            raise ValidationError(problem.text)


class ReportForm(forms.Form):
    def __init__(self, data: Any, *, company: Company) -> None:
        super().__init__(data, label_suffix="")
        self.company = company
        for field in self.fields.values():
            if isinstance(field, RecordField):
                field.queryset = field.model.objects.of(company)

    def load_choices(self) -> None:
        """Read what a page's lists need from the journal now, while the report's database is in use."""
        for field in self.fields.values():
            if isinstance(field, CurrencyField):
                field.widget.used = used_currencies(self.company)

    def chosen(self, name: str) -> int | None:
        """The id of the record chosen in the named RecordField, or None."""
        record = self.cleaned_data[name]
        return record and record.pk

    def require_valid(self) -> None:
        if not self.is_valid():
            raise Refusal(
                *(Problem(name, str(text)) for name, texts in self.errors.items() for text in texts)
            )


class RangeForm(ReportForm):
    """A report form with a start date and an end date.

    Reports name these two parameters differently. Every form accepts all of the names, so that none is
    silently ignored.
    """

    start_name, end_name = "date_from", "date_to"
    dates_required = False

    def __init__(self, data: Any, *, company: Company) -> None:
        super().__init__(self._with_own_names(data), company=company)
        self.fields = {**self.fields, **self.date_fields()}
        self.order_fields([*(self.field_order or ()), self.start_name, self.end_name])

    def _with_own_names(self, given: Any) -> Any:
        data = given.copy()
        for names in _RANGE_NAMES:
            for own, other in zip((self.start_name, self.end_name), names, strict=True):
                if data.get(other) and not data.get(own):
                    data[own] = data[other]
        return data

    @classmethod
    def date_fields(cls) -> dict[str, forms.Field]:
        return {
            cls.start_name: DateField(label=_("From"), required=cls.dates_required),
            cls.end_name: DateField(label=_("To"), required=cls.dates_required),
        }

    @classmethod
    def query(cls, dates: Dates) -> dict[str, object]:
        return {cls.start_name: dates.start or "", cls.end_name: dates.end or ""}

    @property
    def dates(self) -> Dates:
        return Dates(self.cleaned_data.get(self.start_name), self.cleaned_data.get(self.end_name))

    def clean(self) -> None:
        if self.dates.last < self.dates.first:
            self.add_error(self.end_name, gettext("The end date is before the start date."))
