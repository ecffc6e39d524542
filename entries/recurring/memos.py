"""Fills in a memo's placeholders, such as {month}. Any other text, braces included, stays as typed."""

import re
from datetime import date

from babel.dates import format_date

from accounting import limits

_PLACEHOLDER = re.compile(r"\{(date|month|quarter|year|n|name)\}")
_ARABIC_LETTER = re.compile("[\u0621-\u064a]")
_ARABIC_QUARTERS = ("الربع الأول", "الربع الثاني", "الربع الثالث", "الربع الرابع")


def fill(template: str, *, day: date, number: int, name: str, arabic: bool = False) -> str:
    """Fills in the placeholders. Months and quarters are named in Arabic if the memo is in Arabic."""
    arabic = arabic or bool(_ARABIC_LETTER.search(template))
    quarter = (day.month - 1) // 3
    values = {
        "date": day.isoformat(),
        "month": format_date(day, "LLLL", locale="ar" if arabic else "en") if "{month}" in template else "",
        "quarter": _ARABIC_QUARTERS[quarter] if arabic else f"Q{quarter + 1}",
        "year": str(day.year),
        "n": str(number),
        "name": name,
    }
    return _PLACEHOLDER.sub(lambda match: values[match[1]], template)[: limits.DESCRIPTION_LENGTH]
