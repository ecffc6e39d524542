"""Finding a record by the code or the name that a file calls it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from django.db.models import Model
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.text import western_digits
from entries.imports.outcome import excerpt

NAMING = ("pk", "code", "name", "name_ar")

_INVISIBLE = re.compile("[\u00ad\u200b\u2060\ufeff]")


def folded(text: str) -> str:
    """Text without the differences that a reader would not count: case, spacing, the script of its digits."""
    plain = unicodedata.normalize("NFKC", _INVISIBLE.sub("", western_digits(text)))
    return " ".join(plain.casefold().split())


class Directory:
    """Takes rows of NAMING. A code outranks a name."""

    def __init__(self, model: type[Model], rows: Iterable[tuple[int, str, str, str]]) -> None:
        self._kind = model._meta.verbose_name
        self._codes: dict[str, int] = {}
        self._loose_codes: dict[str, set[int]] = defaultdict(set)
        self._names: dict[str, set[int]] = defaultdict(set)
        for row in rows:
            self.add(*row)

    def add(self, pk: int, code: str, *names: str) -> None:
        if code:
            self._codes[code] = pk
            self._loose_codes[folded(code)].add(pk)
        for name in filter(None, names):
            self._names[folded(name)].add(pk)

    def with_code(self, code: str) -> int | None:
        return self._codes.get(code)

    def matches(self, text: str) -> set[int]:
        if text in self._codes:
            return {self._codes[text]}
        key = folded(text)
        return self._loose_codes.get(key) or self._names.get(key) or set()

    def find(self, text: str) -> int | None:
        found = self.matches(text)
        if len(found) > 1:
            message = _("More than one {kind} is called “{name}”. Give its code instead.")
            raise refusal("", message, kind=self._kind, name=excerpt(text))
        return next(iter(found), None)

    def get(self, text: str) -> int:
        if (pk := self.find(text)) is None:
            message = _("This company has no {kind} with the code or name “{name}”.")
            raise refusal("", message, kind=self._kind, name=excerpt(text))
        return pk
