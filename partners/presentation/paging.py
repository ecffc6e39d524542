"""Pages a list by a query parameter of its own, so that one page can hold several lists."""

from typing import Any

from django.core.paginator import Paginator
from django.http import QueryDict

from partners import limits


class Paged:
    """`name` is the query parameter, and also the id of the element to which the links scroll."""

    def __init__(self, rows: Any, query: QueryDict, name: str = "page") -> None:
        self.name, self._query = name, query
        self.page = Paginator(rows, limits.ROWS_PER_LIST).get_page(query.get(name))
        self.rows = list(self.page)
        self.count = self.page.paginator.count

    def urls(self) -> dict[str, str]:
        number, last = self.page.number, self.page.paginator.num_pages
        targets = {"first": 1, "previous": number - 1, "next": number + 1, "last": last}
        return {word: self._url(target) for word, target in targets.items()}

    def _url(self, number: int) -> str:
        query = self._query.copy()
        query[self.name] = str(number)
        return f"?{query.urlencode()}#{self.name}"
