"""Bounds the rows that one GraphQL operation loads, however many fields and aliases it has."""

from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from entries.limits import MAX_QUERY_ROWS


class Allowance:
    def __init__(self) -> None:
        self._left = MAX_QUERY_ROWS

    def spend(self, rows: int) -> None:
        """Call this before the rows are loaded."""
        self._left -= rows
        if self._left < 0:
            message = _(
                "This asks for more than {most:,} lines at once. Ask for a part, with `limit` and `offset`."
            )
            raise refusal("limit", message, most=MAX_QUERY_ROWS)
