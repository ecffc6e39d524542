"""Query expressions that compare and sort texts in the same way on any PostgreSQL (see search_keys.sql)."""

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any

from django.db import models
from django.db.models import Func, Q, QuerySet, Transform
from django.utils.text import smart_split, unescape_string_literal

from accounting import limits
from accounting.language import current_language
from accounting.text import search_key, searched_amount


@models.CharField.register_lookup
@models.TextField.register_lookup
class SearchKey(Transform):
    """The column as searches compare it: `name__search_key__contains=search_key(text)`."""

    lookup_name = "search_key"
    function = "ledger_search_key"
    output_field = models.TextField()


def containing(text: str, fields: Iterable[str]) -> Q:
    """Matches the rows in which any of the fields has the text, however either is spelt."""
    key = search_key(text)
    return Q(*((f"{name}__search_key__contains", key) for name in fields), _connector=Q.OR)


def with_words(rows: QuerySet[Any], text: str, fields: Sequence[str]) -> QuerySet[Any]:
    """The rows that have each word of the text in one of the fields. Words in quotes count as one.

    A field of amounts matches a word that is exactly its amount.
    """
    decimals = {field.name for field in rows.model._meta.fields if isinstance(field, models.DecimalField)}
    amounts, texts = (
        [name for name in fields if name in decimals],
        [name for name in fields if name not in decimals],
    )
    for piece in islice(smart_split(text), limits.SEARCH_WORDS):
        word = unescape_string_literal(piece) if piece[0] in "\"'" and piece[0] == piece[-1] else piece
        found = containing(word, texts)
        if amount := searched_amount(word):
            found |= Q(*((name, amount) for name in amounts), _connector=Q.OR)
        rows = rows.filter(found)
    return rows


class CodeOrder(Func):
    """Sorts codes by their numbers: 5.2 before 5.10, but 1101 before 12."""

    template = 'ledger_code_order(%(expressions)s) COLLATE "C"'
    output_field = models.TextField()


class NameOrder(Func):
    """Sorts by the alphabet. Given an English and an Arabic column, it takes the name that the reader sees.

    The language is read when the query runs, so this can stand in a model's `ordering`.
    """

    output_field = models.TextField()

    def as_sql(self, compiler: Any, connection: Any, *args: Any, **options: Any) -> Any:
        is_arabic = current_language() == "ar"
        columns = [compiler.compile(each)[0] for each in self.get_source_expressions()]
        first, *others = reversed(columns) if is_arabic else columns
        key = f"ledger_name_order(coalesce(nullif({first}, ''), {', '.join(others) or first}))"
        # Latin letters have the lower code points. A last code point before them puts Arabic names first.
        if is_arabic:
            key = f"""regexp_replace({key} COLLATE "C", '^(?=[a-z])', chr(1114111))"""
        return f'{key} COLLATE "C"', ()


BY_CODE: list[Func | str] = [CodeOrder("code"), "id"]
BY_NAME: list[Func | str] = [NameOrder("name", "name_ar"), "id"]
