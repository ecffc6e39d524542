"""Streams the XML inside an XLSX or ODS file, so that no more than one row is in memory.

The libraries for these formats are not used: they build a whole sheet first, or hide which cells are errors
and formulas.
"""

import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import IO, NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from entries.imports.tables.workbook import Allowance, damaged, too_large
from entries.limits import MAX_XML_DEPTH, MAX_XML_ELEMENT_BYTES

_CHUNK = 64 * 1024


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Reports the workbook as damaged if a broken archive, or a malformed value in it, raises an error."""
    try:
        yield
    except (
        *(BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError),
        *(RuntimeError, LookupError, ValueError, OverflowError),
    ):
        raise damaged() from None


class Archive:
    def __init__(self, file: IO[bytes]) -> None:
        self.allowance = Allowance(file)  # limits the cells read, apart from the bytes unpacked
        self._unpacking = Allowance(file)
        with refusing_damage():
            self._zip = ZipFile(file)
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}

    def has(self, name: str) -> bool:
        return name.lower() in self._parts

    def size(self, name: str) -> int:
        return self._parts[name.lower()].file_size

    def elements(self, name: str, whole: Collection[str], opening: Collection[str] = ()) -> Iterator[Element]:
        """Yields a part's elements: those named in `whole` with their content, those in `opening` without.

        Namespaces are removed from the tags.
        """
        part = self._parts[name.lower()]
        # zipfile puts no limit on how much the other compression methods unpack at once.
        if part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise damaged()
        self._unpacking.spend(part.file_size)  # zipfile reads no more than the declared size.
        collector = _Collector(whole, opening)
        with self._zip.open(part) as content:
            while chunk := content.read(_CHUNK):
                yield from collector.feed(chunk)
            yield from collector.feed(b"")


class _Collector:
    def __init__(self, whole: Collection[str], opening: Collection[str]) -> None:
        self._whole, self._opening = whole, opening
        self._found: list[Element] = []
        self._builder: TreeBuilder | None = None
        self._depth = self._built_from = self._unfinished_bytes = 0
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.StartDoctypeDeclHandler = _refuse_entities

    def feed(self, chunk: bytes) -> list[Element]:
        self._unfinished_bytes += len(chunk)
        if self._unfinished_bytes > MAX_XML_ELEMENT_BYTES:
            raise too_large()
        self._found = []
        self._parser.Parse(chunk, not chunk)
        return self._found

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        self._depth += 1
        if self._depth > MAX_XML_DEPTH:
            raise too_large()
        if self._builder is None and tag in self._whole:
            self._builder, self._built_from = TreeBuilder(), self._depth
            self._parser.CharacterDataHandler = self._builder.data
        if self._builder is not None:
            self._builder.start(tag, attributes)
        elif tag in self._opening:
            self._found.append(Element(tag, attributes))

    def _end(self, name: str) -> None:
        if self._builder is not None:
            element = self._builder.end(name.rpartition(" ")[2])
            if self._depth == self._built_from:
                self._found.append(element)
                self._builder = self._parser.CharacterDataHandler = None
        if self._builder is None:
            self._unfinished_bytes = 0
        self._depth -= 1


def _refuse_entities(*_declaration: object) -> NoReturn:
    raise damaged()
