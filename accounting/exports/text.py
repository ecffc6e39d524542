"""Users' text in a file."""

import re

_DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
# Apostrophes are passed over, so that a text which already looks guarded is guarded again, and comes back whole.
_FORMULA = re.compile(r"['\s]*[-=+@－＝＋＠]")


def unmarked(text: str) -> str:
    """Without the invisible characters that steer its direction."""
    return text if text.isascii() else _DIRECTION_MARKS.sub("", text)


def guarded(text: str) -> str:
    """With an apostrophe in front, if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
