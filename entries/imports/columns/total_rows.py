"""Recognises the rows that a printed report adds to its data: totals and footers."""

import re

from entries.imports.cells.names import folded

_TOTAL = r"(?:(?:grand|sub|net|report|page)[ -]?)?totals?|sum|(?:ال)?(?:[إا]جمال[يى]|مجموع)(?: (?:الكلي|العام|الفرعي))?"
_BARE_TOTAL = re.compile(rf"\W*(?:{_TOTAL})\W*")
_TOTAL_OF = re.compile(rf"\W*(?:{_TOTAL})\b.*|.* totals?\W*")
_FOOTER = re.compile(
    r"\d:\d\d|^\W+$|^\W*(?:(?:page|صفحة) \d|(?:generated|printed|exported|created|prepared) (?:on|by|at)\b|"
    r"(?:generated|printed|exported|source|notes?|rows|count):|end of report|(?:accrual|cash) basis|"
    r"تاريخ الطباعة|طبع (?:في|بواسطة)|\d+ (?:rows|accounts|records)$)"
)


def is_total(text: str) -> bool:
    """Whether the text looks like a total, such as “Total for 12”. A name such as “Total Gas” does too."""
    return bool(_TOTAL_OF.fullmatch(folded(text)))


def is_bare_total(text: str) -> bool:
    return bool(_BARE_TOTAL.fullmatch(folded(text)))


def is_footer(text: str) -> bool:
    return bool(_FOOTER.search(folded(text)))
