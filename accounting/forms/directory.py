"""Finds the account, partner or cost centre that a user typed, and suggests those that fit a text."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext

from accounting.language import localized
from accounting.models import Company, JournalLine
from accounting.text import search_key, western_digits


class Suggestion(NamedTuple):
    label: str
    other_name: str  # in the other language
    facts: dict[str, Any]  # for the page's script


class Directory:
    """Finds the record that a user typed into a field. static/moonledger/lines/cells.js follows it.

    The text may be a suggested label, a code, the English or Arabic name, or a part that only one record has.
    `facts` names the fields that each suggestion carries.
    """

    def __init__(self, records: QuerySet[Any], facts: Sequence[str] = (), **offered: str | bool) -> None:
        self.records, self.facts, self.offered = records, facts, offered

    @cached_property
    def _rows(self) -> list[tuple[int, str, str, str]]:
        return list(self.records.values_list("pk", "code", "name", "name_ar"))

    @cached_property
    def labels(self) -> dict[int, str]:
        labels = {pk: " · ".join(filter(None, (code, localized(*names)))) for pk, code, *names in self._rows}
        uses = Counter(labels.values())
        return {pk: label if uses[label] == 1 else f"{label} #{pk}" for pk, label in labels.items()}

    @cached_property
    def _offered_facts(self) -> dict[int, dict[str, Any]]:
        rows = self.records.filter(**self.offered).values_list("pk", *self.facts)
        return {pk: dict(zip(self.facts, values, strict=True)) for pk, *values in rows}

    @cached_property
    def _offered_rows(self) -> list[tuple[int, str, str, str]]:
        return [row for row in self._rows if row[0] in self._offered_facts]

    @cached_property
    def _by_label(self) -> dict[str, int]:
        codes = {code: pk for pk, code, *_names in self._rows if code}
        return codes | {label: pk for pk, label in self.labels.items()}

    @cached_property
    def _keys(self) -> dict[int, list[str]]:
        return {pk: [search_key(text) for text in texts] for pk, *texts in self._offered_rows}

    def suggestions(self) -> list[Suggestion]:
        """Each selectable record's label and its name in the other language. The browser searches both."""
        return [self._suggestion(row) for row in self._offered_rows]

    def search(self, text: str) -> list[Suggestion]:
        """The suggestions that hold every word of the text. Those that start with it come first."""
        wanted, keys = search_key(text), self._keys
        fitting = set(self._with_words(wanted))
        rows = [row for row in self._offered_rows if row[0] in fitting]
        rows.sort(key=lambda row: not any(key.startswith(wanted) for key in keys[row[0]]))
        return [self._suggestion(row) for row in rows]

    def find(self, text: str) -> int:
        if len(matches := self.matches(text)) == 1:
            return matches[0]
        message = (
            gettext("“{text}” fits several. Choose one.") if matches else gettext("“{text}” was not found.")
        )
        raise ValidationError(message.format(text=text))

    def matches(self, text: str) -> list[int]:
        """The records that fit the text best. The spelling as typed counts before any other."""
        if found := self._by_label.get(text) or self._by_label.get(western_digits(text)):
            return [found]
        typed, wanted = text.casefold(), search_key(text)
        if not wanted.strip():
            return []
        return (
            [pk for pk, *texts in self._offered_rows if typed in map(str.casefold, texts)]
            or [pk for pk, keys in self._keys.items() if wanted in keys]
            or [pk for pk, keys in self._keys.items() if any(wanted in key for key in keys)]
            or self._with_words(wanted)
        )

    def _with_words(self, wanted: str) -> list[int]:
        words = wanted.replace("·", " ").split()
        joined = {pk: " ".join(keys) for pk, keys in self._keys.items()}
        return [pk for pk, key in joined.items() if all(word in key for word in words)]

    def _suggestion(self, row: tuple[int, str, str, str]) -> Suggestion:
        pk, _code, name, arabic = row
        return Suggestion(self.labels[pk], localized(arabic, name), self._offered_facts[pk])


def partner_directory(company: Company) -> Directory:
    partner: Any = JournalLine.partner.field.related_model
    return Directory(partner.objects.of(company), is_active=True)
