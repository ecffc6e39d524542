"""Turns the bytes of a camt, MT940 or OFX file into text."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

from django.utils.translation import gettext_lazy as _

from accounting.errors import Problem
from banking.readers.layout import LAYOUT
from entries.imports.options import Options
from entries.imports.outcome import Unreadable
from entries.imports.tables.encoding import encoding_of, is_utf8

_CHUNK = 64 * 1024
_DECLARED = re.compile(rb"""(?:<\?xml[^>]{0,80}encoding\s*=\s*["']|CHARSET: ?)([\w-]{1,30})""")
# Programs declare these whatever they write, so the words of the file are better evidence.
_DEFAULTS = ("cp1252", "iso8859-1")
_UNDECODABLE = _(
    "This file is not {encoding} text. Give its encoding in the option encoding, such as windows-1256 or "
    "windows-1252."
)


def beginning(file: IO[bytes], given: str) -> str:
    """Returns the start of the file, decoded well enough to tell its format."""
    file.seek(0)
    start = file.read(_CHUNK)
    file.seek(0)
    encoding = encoding_of(file, given) if b"\x00" in start else "utf-8"
    try:
        return start.decode(encoding, "ignore").lstrip("\ufeff")
    except UnicodeError:
        return ""


def text_chunks(file: IO[bytes], given: str) -> Iterator[str]:
    encoding = _encoding(file, given)
    decoder = codecs.getincrementaldecoder(encoding)()
    file.seek(0)
    try:
        while chunk := file.read(_CHUNK):
            yield decoder.decode(chunk)
        yield decoder.decode(b"", final=True)
    except UnicodeError:
        raise Unreadable(None, Problem("", _UNDECODABLE, encoding=encoding.removesuffix("-sig"))) from None


def _encoding(file: IO[bytes], given: str) -> str:
    """Prefers a byte-order mark, then the option, then valid UTF-8, and then what the file declares."""
    file.seek(0)
    found = encoding_of(file, given)
    declared = _declared(file.read(1_000))
    if given or not declared:
        return found
    if found.startswith("windows"):
        return found if declared in _DEFAULTS else declared
    return declared if found == "utf-8" and not is_utf8(file) else found


def _declared(start: bytes) -> str:
    """Returns the code page that an XML declaration or an OFX header names, if it names one."""
    name = found[1].decode() if (found := _DECLARED.search(start)) else ""
    if not name or any(Options(encoding=name).problems(LAYOUT)):
        return ""
    name = codecs.lookup(name).name
    return "" if name.startswith(("utf", "ascii")) else name
