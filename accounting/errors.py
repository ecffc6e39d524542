"""Refusal, the exception that services raise, and Problem, one field's error within it.

The admin, the APIs and the commands each turn a Refusal into their own kind of error.
"""

from __future__ import annotations

from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING, Self

from django.utils.translation import get_language_bidi, gettext

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

NOT_BALANCED = "NOT_BALANCED"
PERIOD_CLOSED = "PERIOD_CLOSED"
STALE = "STALE"


def filled(template: StrOrPromise, /, **values: object) -> str:
    """Format a message. In Arabic a date is isolated, or the words before it would reverse the order of its parts."""
    if get_language_bidi():
        values = {
            name: f"\u2066{each}\u2069" if isinstance(each, date) else each for name, each in values.items()
        }
    return str(template).format(**values)


class Problem:
    """One error and the field that it concerns. The text is formatted when read, in the reader's language."""

    def __init__(self, field: str, template: StrOrPromise, /, **values: object) -> None:
        self.field = field
        self.template = template
        self.values = values
        self.code = ""
        self.line: int | None = None  # index within the entry's lines
        self.entry: int | None = None  # index within the entries handed to the service

    def coded(self, code: str) -> Self:
        self.code = code
        return self

    def on_line(self, index: int) -> Self:
        self.line = index
        return self

    def in_entry(self, index: int) -> Self:
        self.entry = index
        return self

    @property
    def path(self) -> str:
        return self.field if self.line is None else f"lines.{self.line}.{self.field}"

    @property
    def text(self) -> str:
        return filled(self.template, **self.values) if self.values else str(self.template)

    def __str__(self) -> str:
        if self.line is None:
            return self.text
        return gettext("Line {number}: {problem}").format(number=self.line + 1, problem=self.text)


class Refusal(Exception):
    """Bad input or a broken business rule. Nothing was written."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return " ".join(str(problem) for problem in self.problems)


def refusal(field: str, template: StrOrPromise, /, **values: object) -> Refusal:
    return Refusal(Problem(field, template, **values))


def refuse_any(problems: Iterable[Problem]) -> None:
    if found := list(problems):
        raise Refusal(*found)
