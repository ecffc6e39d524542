"""Receiving an uploaded file that is too large for memory."""

from typing import Any

from django.core.files.uploadhandler import TemporaryFileUploadHandler


class SpoolingHandler(TemporaryFileUploadHandler):
    """Django's own names its temporary file after the upload's extension, which may be too long for the disk."""

    def new_file(self, field_name: str, file_name: str, *args: Any, **kwargs: Any) -> None:
        super().new_file(field_name, "upload", *args, **kwargs)
        self.file.name = file_name
