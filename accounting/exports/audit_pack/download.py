"""Turns a finished auditor's pack into an HTTP response that downloads it."""

from django.http import FileResponse

from accounting.exports.download import attachment
from accounting.models import AuditPack
from accounting.services.audit_packs import open_file

MEDIA_TYPE = "application/zip"


def download_pack(pack: AuditPack) -> FileResponse:
    response = FileResponse(open_file(pack), content_type=MEDIA_TYPE)
    response["Content-Disposition"] = attachment(pack.file_name)
    response["Cache-Control"] = "private, no-store"
    return response
