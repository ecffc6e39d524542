"""Stored files: when they reach the disk, and what a backup makes of them."""

import errno
import os
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import TemporaryUploadedFile

from moonledger import backups

NAME = "documents/1/receipt"


@pytest.fixture(autouse=True)
def media(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "media"
    return settings.MEDIA_ROOT


class Interrupted(ContentFile):
    def __init__(self, halfway):
        super().__init__(b"")
        self.halfway = halfway

    def chunks(self):
        yield b"first "
        self.halfway()
        yield b"second"


def spooled(content):
    upload = TemporaryUploadedFile("upload", "text/plain", len(content), None)
    upload.write(content)
    upload.flush()
    return upload


def files_in(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def backed_up(path):
    backups.back_up(path)
    with ZipFile(path) as archive:
        return [name for name in archive.namelist() if name.startswith(backups.FILES)]


@pytest.mark.parametrize("upload", [ContentFile, spooled])
def test_a_file_is_flushed_before_it_has_its_name_and_its_folders_after(media, monkeypatch, upload):
    path, flushed, fsync = media / NAME, [], os.fsync

    def record(descriptor):
        flushed.append((os.fstat(descriptor).st_ino, path.exists()))
        fsync(descriptor)

    monkeypatch.setattr(os, "fsync", record)
    file = upload(b"whole")
    default_storage.save(NAME, file)
    file.close()

    assert flushed == [
        (path.stat().st_ino, False),
        *((each.stat().st_ino, True) for each in path.parents[:3]),
    ]
    assert files_in(media) == {NAME: b"whole"}


def test_a_save_that_fails_leaves_no_file(media):
    with pytest.raises(ZeroDivisionError):
        default_storage.save(NAME, Interrupted(lambda: 1 / 0))
    assert files_in(media) == {}


@pytest.mark.parametrize("has_links", [True, False])
def test_a_name_that_is_taken_meanwhile_is_not_overwritten(media, monkeypatch, has_links):
    def refuse(*arguments):
        raise OSError(errno.EPERM, "This file system has no hard links")

    if not has_links:
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    name = default_storage.save(NAME, Interrupted(lambda: default_storage.save(NAME, ContentFile(b"other"))))
    assert files_in(media) == {NAME: b"other", name: b"first second"}


def test_what_a_killed_process_left_is_removed_after_a_day(media):
    (drafts := media / "documents/1/.partial").mkdir(parents=True)
    for name in ("old", "new"):
        (drafts / name).touch()
    os.utime(drafts / "old", (0, 0))
    default_storage.save(NAME, ContentFile(b"whole"))
    assert list(files_in(drafts)) == ["new"]


def test_a_backup_leaves_out_a_file_that_is_half_written(db, tmp_path):
    default_storage.save("imports/1/whole", ContentFile(b"whole"))
    found = []
    default_storage.save(NAME, Interrupted(lambda: found.extend(backed_up(tmp_path / "books.zip"))))
    assert found == ["files/imports/1/whole"]


def test_a_backup_goes_on_when_a_file_or_a_folder_vanishes(db, media, tmp_path, monkeypatch):
    for name in ("kept", "gone"):
        default_storage.save(name, ContentFile(b"whole"))
    (media / "empty").mkdir()
    listdir = default_storage.listdir

    def list_then_delete(folder):
        found = listdir(folder)
        for name in ("gone", "empty"):
            default_storage.delete(name)
        return found

    monkeypatch.setattr(default_storage, "listdir", list_then_delete)
    assert backed_up(tmp_path / "books.zip") == ["files/kept"]


def test_a_backup_fails_on_a_link_to_a_folder_that_is_missing(db, media, tmp_path):
    media.mkdir()
    (media / "documents").symlink_to(tmp_path / "not mounted")
    with pytest.raises(FileNotFoundError):
        backed_up(tmp_path / "books.zip")
