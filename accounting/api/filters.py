"""Filters for the query parameters of REST lists. An invalid value is refused, never ignored."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema_field

from accounting import limits
from accounting.dates import validate_date
from accounting.models.keys import containing


@extend_schema_field({"type": "integer", "format": "int64", "minimum": 1})
class IdFilter(filters.Filter):
    field_class = forms.IntegerField

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, min_value=1, max_value=limits.ID, **options)


class DayFilter(filters.DateFilter):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, input_formats=["%Y-%m-%d"], validators=[validate_date], **options)


@extend_schema_field(bool)
class FlagFilter(filters.TypedChoiceFilter):
    def __init__(self) -> None:
        choices = [(text, text) for text in ("true", "false", "1", "0")]
        super().__init__(choices=choices, coerce=lambda text: text in ("true", "1"))


class SearchFilter(filters.CharFilter):
    """Matches rows in which any of the named fields contains the text, however it is spelt."""

    def __init__(self, *names: str) -> None:
        super().__init__(help_text=f"Part of: {', '.join(names)}.")
        self.names = names

    def filter(self, rows: QuerySet[Any], text: str) -> QuerySet[Any]:
        return rows.filter(containing(text, self.names)) if text else rows
