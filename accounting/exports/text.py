"""Makes text that users entered safe to write to exported files."""

import re

_DIRECTION_MARKS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")
# Leading apostrophes are skipped, so that text which already looks escaped is escaped again, and `unguarded`
# restores it exactly.
_FORMULA = re.compile(r"['\s]*[-=+@－＝＋＠]")


def unmarked(text: str) -> str:
    """Remove the invisible Unicode marks that control text direction."""
    return text if text.isascii() else _DIRECTION_MARKS.sub("", text)


def guarded(text: str) -> str:
    """Prefix the text with an apostrophe if a spreadsheet would run it as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text
