"""The default file storage. A file appears under its name only when whole, and survives a power cut."""

import os
import time
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Any
from uuid import uuid4

from django.core.files import File
from django.core.files.storage import FileSystemStorage

# Each folder has its own drafts, since a file cannot be linked from another file system.
DRAFTS = ".partial"
_ABANDONED_SECONDS = 24 * 60 * 60


def flush(path: Path) -> None:
    """Wait until a file's content, or a folder's list of names, is on the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


class DurableStorage(FileSystemStorage):
    def listdir(self, path: Any) -> tuple[list[str], list[str]]:
        folders, files = super().listdir(path)
        return [name for name in folders if name != DRAFTS], files

    def _save(self, name: str, content: File) -> str:
        folder = PurePosixPath(name).parent
        draft_name = str(folder / DRAFTS / uuid4().hex)
        draft = Path(self.path(draft_name))
        try:
            super()._save(draft_name, content)  # type: ignore[misc]
            flush(draft)
            while not _publish(draft, Path(self.path(name))):
                name = self.get_available_name(name)
        finally:
            draft.unlink(missing_ok=True)
        # Any of the folders may be new, and another process that made one may not have flushed it yet.
        for each in (folder, *folder.parents):
            flush(Path(self.path(str(each))))
        _remove_abandoned(draft.parent)
        return name


def _publish(draft: Path, path: Path) -> bool:
    """Give the draft its real name. Returns False if another file has that name."""
    try:
        path.hardlink_to(draft)
    except FileExistsError:
        return False
    except OSError:
        # Some shared folders have no hard links. Renaming is second best, as it would replace a file.
        if path.exists():
            return False
        draft.rename(path)
    return True


def _remove_abandoned(drafts: Path) -> None:
    """Remove the drafts that killed processes left behind."""
    for draft in drafts.iterdir():
        with suppress(OSError):
            if draft.stat().st_mtime < time.time() - _ABANDONED_SECONDS:
                draft.unlink()
