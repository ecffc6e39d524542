"""Parses XML a chunk at a time, and keeps only the elements that are asked for.

A document type declaration is refused, so a document can neither define entities nor refer to other files.
"""

from collections.abc import Callable, Collection
from typing import NoReturn
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from entries.limits import MAX_XML_DEPTH


class Collector:
    """Collects the elements named in `whole` with their content, and those named in `opening` without.

    Namespaces are removed from the tags. `too_large` makes the error for an element of more than `most_bytes`
    or one that is nested too deeply, and `has_doctype` makes the error for a document type declaration.
    """

    def __init__(
        self,
        whole: Collection[str],
        opening: Collection[str],
        most_bytes: int,
        too_large: Callable[[], Exception],
        has_doctype: Callable[[], Exception],
    ) -> None:
        self._most_bytes, self._too_large, self._has_doctype = most_bytes, too_large, has_doctype
        self._whole, self._opening = whole, opening
        self._found: list[Element] = []
        self._builder: TreeBuilder | None = None
        self._depth = self._built_from = self._unfinished_bytes = 0
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.StartDoctypeDeclHandler = self._refuse_doctype

    def feed(self, chunk: bytes | str) -> list[Element]:
        """Returns the elements that this chunk completes. An empty chunk ends the document."""
        self._unfinished_bytes += len(chunk)
        if self._unfinished_bytes > self._most_bytes:
            raise self._too_large()
        self._found = []
        self._parser.Parse(chunk, not chunk)
        return self._found

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(" ")[2]
        self._depth += 1
        if self._depth > MAX_XML_DEPTH:
            raise self._too_large()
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

    def _refuse_doctype(self, *_declaration: object) -> NoReturn:
        raise self._has_doctype()
