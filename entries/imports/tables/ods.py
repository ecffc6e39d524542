"""Reads OpenDocument spreadsheets (ODS). They store a run of equal cells or rows once, with a count."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from xml.etree.ElementTree import Element

from accounting import limits
from entries.imports.tables.archive import Archive, refusing_damage
from entries.imports.tables.sheet import Row, Sheet, Unknown
from entries.imports.tables.workbook import number_cell, text_cell, too_large
from entries.limits import MAX_COLUMNS, MAX_REPEATED_SPACES

MAIN_PART = "content.xml"

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"urn:oasis:names:tc:opendocument:xmlns:{name}:1.0 " for name in ("office", "style", "table", "text")
)
_CALC_TYPE = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0 value-type"
_PADDED = re.compile(r"0\d+(-\d+)*", re.ASCII)
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


def sheets(archive: Archive) -> Iterator[Sheet]:
    for table, rows in groupby(_visible_rows(archive), itemgetter(0)):
        yield Sheet(table.get(f"{_TABLE}name", ""), _numbered(archive, rows), is_typed=True)


def _visible_rows(archive: Archive) -> Iterator[tuple[Element, Element]]:
    hidden_styles, table = set(), None
    with refusing_damage():
        for element in archive.elements(MAIN_PART, {"table-row", "style"}, {"table"}):
            if element.tag == "style":
                if any(part.get(f"{_TABLE}display") == "false" for part in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif element.tag == "table":
                table = None if element.get(f"{_TABLE}style-name", "") in hidden_styles else element
            elif table is not None:
                yield table, element


def _numbered(archive: Archive, rows: Iterable[tuple[Element, Element]]) -> Iterator[Row]:
    number = 1
    with refusing_damage():
        for _table, row in rows:
            repeats = _count(row, f"{_TABLE}number-rows-repeated")
            if values := _values(row):
                if repeats > limits.LINES_PER_ENTRY:
                    raise too_large()
                cells = archive.allowance.row(number, values, repeats).cells
                yield from (Row(number + repeat, cells.copy()) for repeat in range(repeats))
            number += repeats


def _values(row: Element) -> dict[int, str]:
    values: dict[int, str] = {}
    column = 0
    for cell in row:
        end = column + _count(cell, f"{_TABLE}number-columns-repeated")
        if cell.tag == "table-cell" and (value := _value(cell)):
            if end > MAX_COLUMNS:
                raise too_large()
            values.update(dict.fromkeys(range(column, end), value))
        column = end
    return values


def _value(cell: Element) -> str:
    shown = text_cell("\n".join(map(_text, cell.iterfind("p"))))
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    if cell.get(_CALC_TYPE) == "error" or (formula and _ERROR.fullmatch(shown)):
        return Unknown(shown or "#")
    if kind == "date":
        return cell.attrib[f"{_OFFICE}date-value"].partition("T")[0]
    if kind in ("float", "currency", "percentage") and f"{_OFFICE}value" in cell.attrib:
        number = number_cell(cell.attrib[f"{_OFFICE}value"])
        is_code = _PADDED.fullmatch(shown) and shown.replace("-", "").lstrip("0") == number
        return shown if is_code else number
    if formula and kind != "string" and cell.find("p") is None:
        return Unknown(formula.removeprefix("of:"))
    return shown or text_cell(cell.get(f"{_OFFICE}string-value", ""))


def _text(element: Element) -> str:
    if element.tag == "s":
        return " " * min(_count(element, f"{_TEXT}c"), MAX_REPEATED_SPACES)
    start = {"tab": "\t", "line-break": "\n"}.get(element.tag, element.text or "")
    return start + "".join(_text(child) + (child.tail or "") for child in element)


def _count(element: Element, attribute: str) -> int:
    return max(int(element.get(attribute, 1)), 1)
