"""Turns a Document or a voucher into an HTTP response that downloads it as a file."""

from collections.abc import Callable, Collection
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile
from typing import IO, NamedTuple
from urllib.parse import quote

from django.http import FileResponse, StreamingHttpResponse
from django.utils.translation import gettext_lazy as _

from accounting.errors import refusal
from accounting.exports import csv_file, pdf_file, voucher_file, xlsx_file
from accounting.exports.document import Document
from accounting.models import Company
from accounting.presentation.voucher import voucher_of
from accounting.replica import from_the_same_source


class Format(NamedTuple):
    label: str
    media_type: str


FORMATS = {
    "pdf": Format("PDF", "application/pdf"),
    "xlsx": Format("Excel", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": Format("CSV", "text/csv"),
}


def checked_format(given: str, known: Collection[str]) -> str:
    if given not in known:
        raise refusal("format", _("The format is one of: {names}."), names=", ".join(known))
    return given


def download(document: Document, wanted: str) -> StreamingHttpResponse:
    """Return the document as a file in the wanted format. Any Refusal is raised before a byte is sent."""
    media_type = FORMATS[wanted].media_type
    if wanted == "csv":
        response = StreamingHttpResponse(
            from_the_same_source(csv_file.stream(document)), content_type=f"{media_type}; charset=utf-8"
        )
    else:
        write = pdf_file.write if wanted == "pdf" else xlsx_file.write
        response = FileResponse(_written(partial(write, document)), content_type=media_type)
    response["Content-Disposition"] = attachment(f"{document.name}.{wanted}")
    return response


def download_voucher(company: Company, entry_id: int) -> StreamingHttpResponse:
    """Return a journal entry's voucher as a PDF. Raises DoesNotExist unless the entry is the company's."""
    voucher = voucher_of(company, entry_id)
    file = _written(partial(voucher_file.write, voucher))
    response = FileResponse(file, content_type=FORMATS["pdf"].media_type)
    response["Content-Disposition"] = attachment(f"{voucher_file.name_of(voucher)}.pdf")
    return response


def _written(write: Callable[[IO[bytes]], None]) -> IO[bytes]:
    with ExitStack() as on_failure:
        file = on_failure.enter_context(TemporaryFile())
        write(file)
        on_failure.pop_all()
    file.seek(0)
    return file


def attachment(name: str) -> str:
    """The Content-Disposition header. Browsers use the UTF-8 name; curl and others use the ASCII one."""
    plain = name.encode("ascii", "ignore").decode()
    return f'attachment; filename="{plain}"' + ("" if plain == name else f"; filename*=utf-8''{quote(name)}")
