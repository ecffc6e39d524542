"""What an import finds as it goes: its counts and its errors."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from accounting.errors import Problem

MAX_ERRORS = 1_000


class Count(models.TextChoices):
    ACCOUNTS_KEPT = "accounts_kept", _("Accounts that were already there")
    LINES = "lines", _("Journal lines")
    PARTNERS_CREATED = "partners_created", _("New partners")
    COST_CENTERS_CREATED = "cost_centers_created", _("New cost centres")
    REVERSALS_UNLINKED = "reversals_unlinked", _("Reversals that became ordinary entries")
    ZERO_LINES_DROPPED = "zero_lines_dropped", _("Zero lines dropped")
    ZERO_ENTRIES_DROPPED = "zero_entries_dropped", _("Entries dropped for having only zero lines")


class Unreadable(Exception):
    """The rest of the file cannot be read."""

    def __init__(self, row: int | None, problem: Problem) -> None:
        super().__init__(row, problem)
        self.row = row
        self.problem = problem


class Outcome:
    def __init__(self, show_progress: Callable[[int, int], None]) -> None:
        self.show_progress = show_progress  # takes the rows done and all rows
        self.columns: dict[str, list[str]] = {}
        self.ignored_columns: list[str] = []
        self.created = 0
        self.counts: Counter[str] = Counter()
        self.problems: list[tuple[int | None, Problem]] = []
        self.bad_rows: set[int | None] = set()

    @property
    def is_full(self) -> bool:
        """There are more errors than will be listed, so reading on would tell nobody anything."""
        return len(self.problems) > MAX_ERRORS

    def refuse(self, row: int | None, problem: Problem) -> None:
        self.problems.append((row, problem))
        self.bad_rows.add(row)

    def errors(self) -> list[dict[str, Any]]:
        listed = sorted(self.problems, key=lambda found: found[0] or 0)[:MAX_ERRORS]
        if self.is_full:
            message = _("There are more errors than these {most:,}. Correct them and import the file again.")
            listed.append((None, Problem("file", message, most=MAX_ERRORS)))
        return [stored_error(row, problem) for row, problem in listed]


def stored_error(row: int | None, problem: Problem) -> dict[str, Any]:
    """In both languages, since whoever reads it later may use either."""
    error: dict[str, Any] = {"row": row}
    for key, language in (("message", "en"), ("message_ar", "ar")):
        with override(language):
            error[key] = (
                problem.text if row is None or not problem.field else f"{problem.field}: {problem.text}"
            )
    return error


def excerpt(text: str) -> str:
    """A cell as a message quotes it: short, on one line, and unable to steer a terminal."""
    shown = "".join(character if character.isprintable() else " " for character in text[:60])
    return shown + "…" if len(text) > 60 else shown
