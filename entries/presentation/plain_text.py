"""Makes users' text safe for the journal format of ledger and hledger, which has no way to quote it.

A character that either program would read as syntax is replaced by its full-width form, which looks alike.
"""

import re
from collections.abc import Iterator
from textwrap import wrap

from accounting.exports.text import unmarked
from accounting.reports.chart import Chart, ChartAccount

# ledger stops at a line of 4,096 bytes, and a character takes up to four.
_LINE_CHARACTERS = 900
# ledger also stops at a part of an account's name with 256 bytes. This leaves room to tell namesakes apart.
_PART_BYTES = 220
# With this many headers, the longest account name still fits on a line.
_HEADER_LEVELS = 12

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")
# A semicolon starts a comment.
_IN_DESCRIPTION = str.maketrans(";", "；")
# A colon starts a subaccount.
_IN_ACCOUNT = str.maketrans(";:", "；：")
# A colon makes a tag, which may set a date or be evaluated. Square brackets may set a date.
_IN_COMMENT = str.maketrans(":[]", "：［］")
# In hledger, a comma ends a tag's value.
_IN_TAG = _IN_COMMENT | str.maketrans(",", "，")


def description_lines(text: str) -> list[str]:
    """The description of a transaction, followed by the comments that hold the rest of a very long one."""
    first, *rest = _wrapped(text) or [""]
    return [first.translate(_IN_DESCRIPTION), *(each.translate(_IN_COMMENT) for each in rest)]


def comments(text: str) -> Iterator[str]:
    return (line.translate(_IN_COMMENT) for line in _wrapped(text))


def tag(name: str, value: object) -> str:
    return f"{name}: {_one_line(str(value)).translate(_IN_TAG)}"


def account_names(chart: Chart) -> dict[int, str]:
    """Each account's full name by its id: its classification, its headers, and then its own code and name.

    The classification comes first, so that no name starts with a bracket or a status mark.
    """
    parts, taken = {}, set()
    for pk in sorted(chart.accounts):
        part = _part(chart[pk])
        # Codes are unique, but two may read alike once they are made safe.
        parts[pk] = f"{part} #{pk}".lstrip() if part in taken or not part else part
        taken.add(part)
    names = {}
    for pk, account in chart.accounts.items():
        own, *headers = (parts[each] for each in chart.lineage(pk))
        names[pk] = ":".join([account.classification.title(), *reversed(headers[-_HEADER_LEVELS:]), own])
    return names


def _part(account: ChartAccount) -> str:
    # The plain number sign is kept for telling namesakes apart, so no user's text can look like that suffix.
    text = re.sub(r"(?<!\S)#(?=\d)", "＃", _one_line(f"{account.code} {account.local_name}"))
    return text.translate(_IN_ACCOUNT).encode()[:_PART_BYTES].decode(errors="ignore").rstrip(" #")


def _one_line(text: str) -> str:
    """Two spaces or a tab would end an account's name, and hledger counts Unicode's other spaces too."""
    return " ".join(_CONTROLS.sub(" ", unmarked(text)).split())


def _wrapped(text: str) -> list[str]:
    if len(text := _one_line(text)) > _LINE_CHARACTERS:
        return wrap(text, _LINE_CHARACTERS, break_on_hyphens=False)
    return [text] if text else []
