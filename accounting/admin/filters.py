"""The date range filter for admin lists."""

from collections.abc import Iterator
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting.middleware import actor_of
from accounting.presentation.filters import RangeForm
from accounting.presentation.presets import ranges

_PARAMETERS = ("date_from", "date_to")


class DateRangeFilter(admin.ListFilter):
    """Filters a list by one of the reports' preset date ranges, or by any two dates."""

    title = _("date")
    template = "admin/date_range_filter.html"
    field = "date"

    def __init__(self, request: HttpRequest, params: dict[str, Any], model: Any, model_admin: Any) -> None:
        super().__init__(request, params, model, model_admin)
        self.given = {name: params.pop(name)[-1] for name in _PARAMETERS if name in params}
        self.others = [(name, text) for name, text in request.GET.items() if name not in (*_PARAMETERS, "p")]
        self.company = actor_of(request).company
        self.form = RangeForm(self.given, company=self.company)

    def has_output(self) -> bool:
        return True

    def expected_parameters(self) -> list[str | None]:
        return list(_PARAMETERS)

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        if not self.form.is_valid():
            return queryset.none()
        return queryset.filter(**{f"{self.field}__range": (self.form.dates.first, self.form.dates.last)})

    def choices(self, changelist: Any) -> Iterator[Any]:
        yield {
            "selected": not any(self.given.values()),
            "query_string": changelist.get_query_string(remove=_PARAMETERS),
            "display": gettext("All"),
        }
        for label, dates in ranges(self.company):
            wanted = dict(zip(_PARAMETERS, map(str, dates), strict=True))
            yield {
                "selected": self.given == wanted,
                "query_string": changelist.get_query_string(wanted),
                "display": label,
            }
