"""Finds references and partners' names in the text of a bank line."""

from collections import defaultdict
from typing import NamedTuple

from accounting.language import localized
from accounting.models import Company
from banking.models import BankLine
from banking.services.suggestions.words import words_of
from partners.models import Partner

# A reference such as INV-2026-071 is three words, which banks write with or without anything between them.
_WORDS_OF_A_PHRASE = 5
_WORDS_READ = 200
_SHORTEST_KEY = 3
# Banks cut long names short, so the first two words do too, if they have this many letters and no one shares them.
_SHORTEST_BEGINNING = 8
_LEGAL_FORMS = frozenset(
    words_of(
        "the and co company corp corporation inc ltd limited llc llp plc wll spc ksc kscc kscp est establishment "
        "gmbh ag bv nv sa sarl شركة مؤسسة ذمم"
    )
)


class Clues(NamedTuple):
    words: list[str]
    phrases: set[str]  # Runs of words joined together, to be compared with a `reference_key`.
    partner_ids: set[int]


def reference_key(reference: str) -> str:
    """The phrase by which a text names this reference. It is empty for one too common to mean anything."""
    words = words_of(reference)
    key = "".join(words)
    key = key.lstrip("0") if key.isdigit() else key
    return key if len(key) >= _SHORTEST_KEY and any(map(str.isdigit, key)) else ""


class ClueFinder:
    """Reads the company's partners once, and each line's text once."""

    def __init__(self, company: Company) -> None:
        self._names: dict[int, tuple[str, str]] = {}
        self._found: dict[int, Clues] = {}
        whole, beginnings = defaultdict(set), defaultdict(set)
        partners = Partner.objects.of(company).order_by().values_list("pk", "merged_into", "name", "name_ar")
        for own_id, merged_into_id, name, name_ar in partners:
            self._names[own_id] = name, name_ar
            pk = merged_into_id or own_id  # The bank may go on using a duplicate's name.
            for words in filter(None, map(_naming_words, (name, name_ar))):
                whole["".join(words[:_WORDS_OF_A_PHRASE])].add(pk)
                beginnings["".join(words[:2])].add(pk)
        self._partners = {
            **{
                key: ids
                for key, ids in beginnings.items()
                if len(key) >= _SHORTEST_BEGINNING and len(ids) == 1
            },
            **{key: ids for key, ids in whole.items() if len(key) >= _SHORTEST_KEY},
        }

    def of(self, line: BankLine) -> Clues:
        if line.pk not in self._found:
            words = words_of(line.text)
            phrases = _phrases(words) | _phrases(words_of(line.reference))
            phrases |= {phrase.lstrip("0") for phrase in phrases if phrase[0] == "0" and phrase.isdigit()}
            names = _phrases(_naming_words(line.text)) & self._partners.keys()
            # "Gulf Trading" does not name a partner called Gulf.
            longest = (name for name in names if not any(name != other and name in other for other in names))
            self._found[line.pk] = Clues(
                words, phrases, {pk for name in longest for pk in self._partners[name]}
            )
        return self._found[line.pk]

    def forget(self, line: BankLine) -> None:
        """Free the memory of a line's phrases, which take many times as much as its text."""
        self._found.pop(line.pk, None)

    def partner_name(self, pk: int) -> str:
        return localized(*self._names[pk])


def _naming_words(text: str) -> list[str]:
    """The words without legal forms, which banks leave out or abbreviate, as in W.L.L."""
    return [word for word in words_of(text) if word not in _LEGAL_FORMS and (len(word) > 1 or word.isdigit())]


def _phrases(words: list[str]) -> set[str]:
    words = words[:_WORDS_READ]
    return {
        "".join(words[at : at + length])
        for length in range(1, _WORDS_OF_A_PHRASE + 1)
        for at in range(len(words) - length + 1)
    }
