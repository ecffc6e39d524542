"""Reads XLSX workbooks (Excel 2007 and later). No memory is reserved for the size that a sheet declares."""

import posixpath
import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element

from accounting import limits
from entries.imports.tables.archive import Archive, refusing_damage
from entries.imports.tables.sheet import Row, Sheet, Unknown
from entries.imports.tables.workbook import damaged, number_cell, text_cell, too_large
from entries.limits import MAX_SHARED_TEXT_BYTES, MAX_SHEETS_AND_STYLES

MAIN_PART = "xl/workbook.xml"

_TRUE = ("1", "true")
_BUILT_IN_DATES = map(str, (*range(14, 18), 22, *range(27, 32), 36, *range(50, 59)))
_BUILT_IN_FORMATS = dict.fromkeys(_BUILT_IN_DATES, "yyyy-mm-dd")
_CONSTANT = re.compile(r"-?\d+(\.\d+)?([Ee][-+]?\d+)?", re.ASCII)
_ESCAPE = re.compile("_x(00[01][0-9A-F]|005F)_")


def sheets(archive: Archive) -> Iterator[Sheet]:
    with refusing_damage():
        book = _Book(archive)
        for sheet in book.listed:
            if sheet.tag == "sheet" and sheet.get("state", "visible") == "visible":
                (link,) = (value for name, value in sheet.items() if name.endswith(" id"))
                yield Sheet(sheet.get("name", ""), book.rows(book.parts[link]), is_typed=True)


class _Book:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self.listed = self._tags(MAIN_PART, "sheet", "workbookPr", "calcPr")
        settings = {element.tag: element.attrib for element in self.listed}
        self._from_1904 = settings.get("workbookPr", {}).get("date1904") in _TRUE
        # Programs that write formulas without calculating them, as QuickBooks does, store 0 as the result.
        self._is_calculated = "calcPr" in settings and settings["calcPr"].get("fullCalcOnLoad") not in _TRUE
        links = self._tags("xl/_rels/workbook.xml.rels", "Relationship")
        self.parts = {link.attrib["Id"]: _path(link) for link in links}
        by_kind = {link.attrib["Type"].rpartition("/")[2]: _path(link) for link in links}
        self._texts = self._shared_texts(by_kind.get("sharedStrings", ""))
        self._formats = self._number_formats(by_kind.get("styles", ""))

    def rows(self, part: str) -> Iterator[Row]:
        number = 0
        with refusing_damage():
            for row in self._archive.elements(part, {"row"}, {"dimension"}):
                if row.tag == "dimension":
                    if int(re.sub(r".*\D", "", row.get("ref", "")) or 0) > limits.SHEET_ROWS:
                        raise too_large()
                    continue
                above, number = number, int(row.get("r", number + 1))
                if number <= above:
                    raise damaged()
                values, column = {}, -1
                for cell in row.iterfind("c"):
                    place = cell.get("r")
                    column = _column(place.rstrip("0123456789")) if place else column + 1
                    if len(cell) and (value := self._value(cell)):
                        values[column] = value
                if values:
                    yield self._archive.allowance.row(number, values)

    def _value(self, cell: Element) -> str:
        kind, stored, formula = cell.get("t", "n"), cell.findtext("v", ""), cell.findtext("f")
        if formula is not None:
            if _CONSTANT.fullmatch(formula):
                kind, stored = "n", formula
            elif kind == "n" and not (stored and (self._is_calculated or float(stored))):
                return Unknown(f"={formula}")
        match kind:
            case "inlineStr":
                return "".join(map(_text, cell.iterfind("is")))
            case _ if not stored:
                return ""
            case "s":
                return self._texts[int(stored)]
            case "n":
                number_format = self._formats.get(cell.get("s", "0"), "")
                return number_cell(stored, number_format, from_1904=self._from_1904)
            case "b":
                return "TRUE" if stored in _TRUE else "FALSE"
            case "e":
                return Unknown(stored)
        return text_cell(stored)

    def _tags(self, part: str, *names: str) -> list[Element]:
        found = []
        for element in self._archive.elements(part, (), names):
            found.append(element)
            if len(found) > MAX_SHEETS_AND_STYLES:
                raise too_large()
        return found

    def _shared_texts(self, part: str) -> list[str]:
        if not self._archive.has(part):
            return []
        if self._archive.size(part) > MAX_SHARED_TEXT_BYTES:
            raise too_large()
        return [_text(item) for item in self._archive.elements(part, {"si"})]

    def _number_formats(self, part: str) -> dict[str, str]:
        """Returns the number format of each cell style, keyed by the style's index."""
        if not self._archive.has(part):
            return {}
        codes, styles, section = dict(_BUILT_IN_FORMATS), [], ""
        for element in self._tags(part, "numFmts", "cellStyleXfs", "cellXfs", "dxfs", "numFmt", "xf"):
            if element.tag not in ("numFmt", "xf"):
                section = element.tag
            elif section == "numFmts":
                codes[element.attrib["numFmtId"]] = element.get("formatCode", "")[:255]
            elif section == "cellXfs":
                styles.append(element.get("numFmtId", "0"))
        return {str(style): codes.get(format_id, "") for style, format_id in enumerate(styles)}


def _path(link: Element) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.attrib["Target"])).lstrip("/")


def _text(item: Element) -> str:
    runs = item.findtext("t", "") + "".join(run.findtext("t", "") for run in item.iterfind("r"))
    return text_cell(_ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), runs))


@lru_cache(1024)
def _column(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters[::-1])) - 1
