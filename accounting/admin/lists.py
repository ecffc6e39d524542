"""What all lists in the admin share: their links, their order, and how far they count a search's matches."""

from functools import cached_property
from typing import Any

from django.contrib.admin.views.main import ChangeList
from django.core.paginator import Paginator
from django.db import models
from django.http import HttpRequest

from accounting import limits
from accounting.links import url_of
from accounting.models.base import Named
from accounting.models.keys import CodeOrder, NameOrder


class RecordList(ChangeList):
    def url_for_result(self, result: models.Model) -> str:
        return (
            url_of(result)
            if getattr(self.model_admin, "detail_template", "")
            else super().url_for_result(result)
        )

    def get_ordering(self, request: HttpRequest, queryset: Any) -> list[Any]:
        return [self._by_key(each) for each in super().get_ordering(request, queryset)]

    def _by_key(self, order: Any) -> Any:
        """A column of names or codes sorts as they do everywhere, and not by the database's collation."""
        name = order.removeprefix("-") if isinstance(order, str) else ""
        if name == "name" and issubclass(self.model, Named) and "name_ar" not in self.list_display:
            key: models.Func = NameOrder("name", "name_ar")
        elif name in ("name", "name_ar", "file_name"):
            key = NameOrder(name)
        elif name == "code":
            key = CodeOrder(name)
        else:
            return order
        return key.desc() if order.startswith("-") else key.asc()


class MatchPaginator(Paginator):
    """Counts only some way past the page that is shown, since a common word may be in millions of rows."""

    shown_page = 1

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self.counted + 1].count()

    @property
    def counted(self) -> int:
        return (self.shown_page - 1) * self.per_page + limits.SEARCH_COUNTED

    @property
    def has_uncounted(self) -> bool:
        return self.count > self.counted
