"""Reading a request's body within the size limits."""

from io import BytesIO
from tempfile import TemporaryFile

from django.http import HttpRequest, UnreadablePostError

from accounting import limits
from accounting.api.errors import TooLarge

MULTIPART = "multipart/form-data"
# The largest file that any route takes, and room for its form. Each route checks its own file.
UPLOAD_BYTES = 200 * 2**20 + 2**16
_BLOCK_BYTES = 2**16


def declared_length(request: HttpRequest) -> int:
    text = str(request.META.get("CONTENT_LENGTH") or "")
    return int(text) if text.isdecimal() else 0


def receive(request: HttpRequest, *, may_upload: bool) -> None:
    """Make `request.body` ready. An upload stays a stream, for Django to spool to disk."""
    is_upload = request.content_type == MULTIPART
    most = UPLOAD_BYTES if is_upload and may_upload else limits.JSON_BYTES
    if "chunked" in request.headers.get("Transfer-Encoding", "").lower():
        _gather_chunks(request, most)
    if declared_length(request) > most:
        raise TooLarge(most)
    if not is_upload:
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
