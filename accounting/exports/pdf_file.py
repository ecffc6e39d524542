"""Writes a document as a PDF. The content reaches its template as JSON, so no text is ever read as markup."""

import re
import subprocess
import sys
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from pathlib import Path
from threading import Lock
from typing import IO, Any

import orjson
from django.conf import settings
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.errors import refusal
from accounting.exports.document import Document
from accounting.exports.pdf_layout import INDENT, LAYOUTS, Layout, Line, Measured, breakable, layout_for
from accounting.exports.text import unmarked
from accounting.language import current_language
from accounting.presentation.letterhead import Addressee, Letter, Letterhead
from accounting.presentation.table import Kind, Phrases, Style, Table, Value

Json = dict[str, Any]

# A row with more cells or characters than these counts as several rows towards `limits.PDF_ROWS`.
_ROW_CELLS, _ROW_CHARACTERS = 8, 200

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f]")
_DEEPEST = 6
_ADDRESS_WIDTH = 22  # in ems
_ROWS_KEPT_TOGETHER = 3
_HEADINGS, _TOTALS = (Style.HEADING, Style.GROUP), (Style.SUBTOTAL, Style.TOTAL)
_TYPESETTER = Path(__file__).with_name("typesetter.py")
_one_at_a_time = Lock()


def write(document: Document, file: IO[bytes]) -> None:
    _require_room(document.row_count)
    typeset("report.typ", content_of(document), file)


def typeset(template: str, content: Json, file: IO[bytes]) -> None:
    # Typeset in a subprocess, which frees its memory on exit and does not block other requests.
    command = [sys.executable, "-P", str(_TYPESETTER), str(settings.FONTS_DIR), template]
    with _one_at_a_time:
        subprocess.run(
            command, input=orjson.dumps(content), stdout=file, check=True, timeout=limits.PDF_SECONDS
        )


def _require_room(rows: float) -> None:
    if rows > limits.PDF_ROWS:
        message = _(
            "A PDF holds about {most:,} rows, and fewer if they are wide or long. "
            "Choose a shorter period, or download Excel or CSV."
        )
        raise refusal("format", message, most=limits.PDF_ROWS)


def content_of(document: Document, layouts: Sequence[Layout] = LAYOUTS, *, is_limited: bool = True) -> Json:
    """What page.typ reads. Without `is_limited`, the caller has to keep the document small enough."""
    company = document.company
    lines = list(_lines_of_tables(document, is_limited))
    measured = [
        Measured(table.columns, rows, table.indented_column, is_statement=table.is_statement)
        for table, rows in zip(document.tables, lines, strict=True)
    ]
    layout = layout_for(measured, layouts)
    tables = [list(_parts(*each, layout)) for each in zip(document.tables, lines, measured, strict=True)]

    def across(text: str) -> str:
        """Prepare a text that spans the page, keeping the direction marks around its dates and names."""
        return breakable(" ".join(text.split()), layout.width / 3)

    return {
        "language": current_language(),
        "landscape": layout.is_landscape,
        "size": layout.type_size,
        "company": across(unmarked(company.local_name)),
        "title": document.title,
        "subtitles": list(map(across, document.subtitles)),
        "warnings": list(map(across, document.warnings)),
        "conclusion": across(document.conclusion),
        "made": gettext("Prepared on {date}").format(date=f"\u2066{company.today()}\u2069"),
        "page": gettext("Page {number} of {count}"),
        "tables": tables,
        "letterhead": None,
        **(_letter(document.letter) if document.letter else {"letter": None}),
    }


def letterhead_content(head: Letterhead) -> Json:
    # Typst reads bytes from an array of numbers.
    return {"letterhead": {**_addressee(head.sender), "logo": head.logo and list(head.logo.content)}}


def _letter(letter: Letter) -> Json:
    own = {
        "recipient": _addressee(letter.recipient),
        "sums": [list(each) for each in letter.sums],
        "how_to_pay": {"label": gettext("How to pay"), "lines": list(map(_narrow, letter.how_to_pay))},
    }
    return {**letterhead_content(letter.head), "letter": own}


def _addressee(who: Addressee) -> Json:
    return {
        "name": _narrow(who.name),
        "address": list(map(_narrow, who.address)),
        "details": [[label, _narrow(value)] for label, value in who.details],
    }


def _narrow(text: str) -> str:
    return breakable(one_line(text), _ADDRESS_WIDTH)


def _lines_of_tables(document: Document, is_limited: bool) -> Iterator[list[Line]]:
    used = 0.0
    for table in document.tables:
        lines, currencies = [], [column.currency_in(document.amount_currency) for column in table.columns]
        for row in table.rows:
            cells = list(map(_shown, row.values, currencies, strict=True))
            used += max(1, len(cells) / _ROW_CELLS, sum(map(len, cells)) / _ROW_CHARACTERS)
            if is_limited:
                _require_room(used)
            lines.append(Line(cells, row.style, min(row.depth, _DEEPEST)))
        yield lines


def _shown(value: Value, currency: str) -> str:
    if isinstance(value, Decimal):
        return money.bracketed(value, currency)
    if isinstance(value, Phrases) and len(value.parts) > 1 and not all(map(str.isascii, value.parts)):
        # Isolated parts give their cell no direction, so a mark makes them follow the page's.
        mark = "\u200f" if current_language() == "ar" else ""
        return mark + " · ".join(f"\u2068{one_line(part)}\u2069" for part in value.parts)
    return one_line(str(value or ""))


def one_line(text: str) -> str:
    return " ".join(_CONTROLS.sub(" ", unmarked(text)).split())


def _parts(table: Table, lines: Sequence[Line], measured: Measured, layout: Layout) -> Iterator[Json]:
    parts = measured.parts(layout)
    for number, part in enumerate(parts, 1):
        narrowed, widths = Table([table.columns[at] for at in part], []), measured.widths(part, layout)
        own = (line._replace(cells=[line.cells[at] for at in part]) for line in lines)
        which = gettext("Part {number} of {count}").format(number=number, count=len(parts))
        yield {
            "caption": " · ".join(filter(None, [table.caption, which if len(parts) > 1 else ""])),
            "groups": narrowed.groups,
            "indented": narrowed.indented_column,
            "columns": [
                {"heading": breakable(one_line(column.heading), width), "kind": column.kind, "width": width}
                for column, width in zip(narrowed.columns, widths, strict=True)
            ],
            "bundles": [
                {
                    "rows": [_row(narrowed, widths, line) for line in bundle],
                    "breakable": any(len(cell) > _ROW_CHARACTERS for line in bundle for cell in line.cells),
                }
                for bundle in _bundles(own)
            ],
        }


def _bundles(lines: Iterable[Line]) -> list[list[Line]]:
    """Group the rows that must share a page, so that no page ends with a heading or starts with a total."""
    bundles: list[list[Line]] = []
    for line in lines:
        last = bundles[-1] if bundles else []
        if 0 < len(last) < _ROWS_KEPT_TOGETHER and (last[-1].style in _HEADINGS or line.style in _TOTALS):
            last.append(line)
        else:
            bundles.append([line])
    return bundles


def _row(table: Table, widths: Sequence[float], line: Line) -> Json:
    indented, cells = table.indented_column, list(line.cells)
    span = 1
    # A heading's text spans the empty cells after it.
    if line.style in _HEADINGS:
        span = next((at for at in range(indented + 1, len(cells)) if cells[at]), len(cells)) - indented
    for at, column in enumerate(table.columns):
        if column.kind in (Kind.TEXT, Kind.CODE):
            room = sum(widths[at : at + span]) - INDENT * line.depth if at == indented else widths[at]
            cells[at] = breakable(cells[at], room)
    return {"cells": cells, "style": line.style, "depth": line.depth, "span": span}
