"""The upload handler for files that are too large to keep in memory."""

from typing import Any

from django.core.files.uploadhandler import TemporaryFileUploadHandler


class SpoolingHandler(TemporaryFileUploadHandler):
    """Spools an upload to a temporary file whose name does not depend on the upload's.

    Django's handler reuses the upload's extension, which may be too long for the file system.
    """

    def new_file(self, field_name: str, file_name: str, *args: Any, **kwargs: Any) -> None:
        super().new_file(field_name, "upload", *args, **kwargs)
        self.file.name = file_name
