"""Reading a request's body within the size limits."""

from io import BytesIO
from tempfile import TemporaryFile
from typing import Any

from django.http import HttpRequest, UnreadablePostError
from django.urls import Resolver404, resolve
from rest_framework.parsers import MultiPartParser

from accounting import limits
from accounting.api.errors import TooLarge

MULTIPART = "multipart/form-data"
_FORM_BYTES = 2**16  # room for what a form holds beside its file
_BLOCK_BYTES = 2**16


def declared_length(request: HttpRequest) -> int:
    text = str(request.META.get("CONTENT_LENGTH") or "")
    return int(text) if text.isdecimal() else 0


def most_bytes(request: HttpRequest, *, may_upload: bool) -> int:
    """Known before a byte is read. Only a route that takes a file allows more than a JSON body."""
    file_bytes = _file_bytes(request) if may_upload and request.content_type == MULTIPART else 0
    return file_bytes + _FORM_BYTES if file_bytes else limits.JSON_BYTES


def _file_bytes(request: HttpRequest) -> int:
    try:
        view: Any = resolve(request.path_info).func
    except Resolver404:
        return 0
    if not hasattr(view, "cls"):  # a page
        return getattr(view, "file_bytes", 0)
    takes_files = MultiPartParser in view.initkwargs.get("parser_classes", view.cls.parser_classes)
    return getattr(view.cls, "file_bytes", limits.IMPORT_BYTES) if takes_files else 0


def receive(request: HttpRequest, *, may_upload: bool) -> None:
    """Make `request.body` ready. An upload stays a stream, for Django to spool to disk."""
    most = most_bytes(request, may_upload=may_upload)
    if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
        _gather_chunks(request, most)
    if declared_length(request) > most:
        raise TooLarge(most)
    if request.content_type != MULTIPART:
        # Read here, since `request.body` would hold it to the lower limit of the site's forms.
        request._body = request.read()
        request._stream = BytesIO(request._body)


def _gather_chunks(request: HttpRequest, most: int) -> None:
    """Django takes a body without a Content-Length for an empty one."""
    spool = TemporaryFile()  # noqa: SIM115 - it lives as long as the request
    try:
        while spool.tell() <= most and (block := request.META["wsgi.input"].read(_BLOCK_BYTES)):
            spool.write(block)
    except OSError as error:
        raise UnreadablePostError from error
    request.META["CONTENT_LENGTH"] = str(spool.tell())
    spool.seek(0)
    request._stream = spool
