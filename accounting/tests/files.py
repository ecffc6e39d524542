"""Reading downloads, with other libraries than those that wrote them."""

import csv
import io
from itertools import pairwise
from math import inf
from typing import NamedTuple

import openpyxl
import pypdfium2


class Glyph(NamedTuple):
    character: str
    x: float
    y: float  # of its baseline


def content(response):
    assert response.status_code == 200, response.content.decode()
    return response.getvalue()


def csv_rows(response):
    return list(csv.reader(io.StringIO(content(response).decode("utf-8-sig"), newline=""), strict=True))


def csv_records(response):
    headings, *rows = csv_rows(response)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def workbook(response):
    return openpyxl.load_workbook(io.BytesIO(content(response)))


def filled_cells(book):
    return [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]


def pdf(response):
    return pypdfium2.PdfDocument(content(response))


def page_texts(document):
    return [" ".join(page.get_textpage().get_text_bounded().split()) for page in document]


def glyphs(page):
    text = page.get_textpage()
    found = []
    for index in range(text.count_chars()):
        left, bottom, right, _top = text.get_charbox(index, loose=True)
        character = chr(pypdfium2.raw.FPDFText_GetUnicode(text, index))
        if character.isprintable() and not character.isspace():
            found.append(Glyph(character, (left + right) / 2, round(bottom)))
    return found


def lines_left_to_right(page):
    """Each line of a page as the eye meets it from the left, without spaces."""
    placed = sorted(glyphs(page), key=lambda glyph: glyph.x)
    heights = sorted({glyph.y for glyph in placed}, reverse=True)
    # A bracket whose glyph is also used mirrored is reported a little too high.
    lines = [y for y, lower in pairwise([*heights, -inf]) if y - lower > 4]
    return ["".join(glyph.character for glyph in placed if 0 <= glyph.y - y <= 4) for y in lines]
