"""The journal's search in the browser. It finds words by their beginnings, through an index (see entry_words.sql)."""

import re
from decimal import Decimal
from typing import Any, NamedTuple

from django.contrib.postgres.search import SearchVectorField
from django.db.models import BooleanField, Exists, F, Func, OuterRef, Q, QuerySet, Value

from accounting import limits
from accounting.models import Company, JournalEntry, JournalLine
from accounting.replica import reader
from accounting.text import search_key, search_words, searched_amount

# The article, alone or behind one of the particles that are written together with it.
_ARTICLES = ("ال", "وال", "بال", "فال", "كال", "لل", "ولل")
_WITH_ARTICLE = re.compile(f"(?:{'|'.join(_ARTICLES)})(.{{3,}})")
_ARABIC = re.compile("[\u0620-\u064a]")
# A piece of a search that starts with this is only an amount.
AMOUNT_MARK = "="
# Entry numbers and references often pad their numbers with zeros, to as many digits as this.
_PADDED_DIGITS = 8
# The index cuts words to this length.
_WORD_LENGTH = 100


class _Matches(Func):
    """Whether a tsvector fits a tsquery. Django's SearchQuery would pass it through the locale's parser."""

    arg_joiner = " @@ "
    template = "(%(expressions)s::tsquery)"
    output_field = BooleanField()


class _Term(NamedTuple):
    """One piece of a search. An entry has to fit its query, or else name one of the partners."""

    query: str
    partners: QuerySet[Any] | None = None  # only if they are too many to stand in the query


def find_entries(company: Company, entries: QuerySet[JournalEntry], text: str) -> QuerySet[JournalEntry]:
    """The entries that have every word of the text, in their own texts, their lines' or their partners' names."""
    pieces = list(dict.fromkeys(search_key(text).split()))
    terms = [term for piece in pieces[: limits.SEARCH_WORDS] if (term := _term(company, piece))]
    if not terms:
        return entries.none() if pieces else entries
    if indexed := [f"({term.query})" for term in terms if term.partners is None]:
        entries = entries.filter(_fitting(" & ".join([f"'#{company.pk}'", *indexed])))
    for query, partners in terms:
        if partners is not None:
            lines = JournalLine.objects.of(company).filter(journal_entry=OuterRef("pk"), partner__in=partners)
            entries = entries.filter(Q(_has_words(query)) | Q(Exists(lines)))
    return entries


def _fitting(query: str) -> Q:
    """Few entries are fetched by id. The planner cannot tell a rare word, and might walk the whole journal."""
    with reader().cursor() as cursor:
        cursor.execute("SELECT ledger_find_entries(%s::tsquery, %s)", [query, limits.SEARCH_IDS + 1])
        (ids,) = cursor.fetchone()
    # The 0 keeps the queries the same when nothing is found.
    return Q(pk__in=[0, *ids]) if len(ids) <= limits.SEARCH_IDS else Q(_has_words(query), index__isnull=False)


def _has_words(query: str) -> _Matches:
    return _Matches(F("index__words"), Value(query))


def _term(company: Company, piece: str) -> _Term | None:
    amount = searched_amount(piece.removeprefix(AMOUNT_MARK))
    if amount is not None and piece.startswith(AMOUNT_MARK):
        return _Term(_amount_query(amount))
    if not (words := search_words(piece)[: limits.SEARCH_WORDS]):
        return None
    # In INV-1042, only the last word can be unfinished. The index skips quickly through whole words, such as INV.
    parts = [_word_query(word, is_beginning=place == len(words)) for place, word in enumerate(words, 1)]
    text_query = " & ".join(parts)
    choices = [text_query] if amount is None else [text_query, _amount_query(amount)]
    partners = _partners_named(company, text_query)
    ids = list(partners[: limits.SEARCH_PARTNERS + 1])
    if len(ids) > limits.SEARCH_PARTNERS:
        return _Term(" | ".join(choices), partners)
    return _Term(" | ".join([*choices, *(f"'@{pk}'" for pk in ids)]))


def _amount_query(amount: Decimal) -> str:
    figure = f"{amount:f}"
    return f"'={figure.rstrip('0').rstrip('.') if '.' in figure else figure}'"


def _word_query(word: str, *, is_beginning: bool) -> str:
    """A word has only letters or only digits, so it needs no escaping."""
    spellings = [word]
    if _ARABIC.match(word):
        stems = [word, *(found.groups() if (found := _WITH_ARTICLE.fullmatch(word)) else ())]
        spellings = [article + stem for stem in stems for article in ("", *_ARTICLES)]
    choices = [f"'{each[:_WORD_LENGTH]}'{':*' if is_beginning else ''}" for each in dict.fromkeys(spellings)]
    if is_beginning and word.isascii() and word.isdigit():
        choices += [f"'{word.zfill(digits)}'" for digits in range(len(word) + 1, _PADDED_DIGITS + 1)]
    return f"({' | '.join(choices)})"


def _partners_named(company: Company, query: str) -> QuerySet[Any]:
    """The expression is that of the index `partners_by_words`."""
    partner: Any = JournalLine._meta.get_field("partner").related_model
    words = Func(
        *("name", "name_ar", "code"),
        function="ledger_words",
        arg_joiner=" || ' ' || ",
        output_field=SearchVectorField(),
    )
    named = partner.objects.of(company).filter(_Matches(words, Value(query)))
    return named.order_by().values_list("pk", flat=True)
