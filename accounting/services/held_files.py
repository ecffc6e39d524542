"""Keeps the files of a form that was refused, since a browser cannot be made to choose them again.

The form that is shown again carries a signed ticket for each file, which only the same user can redeem.
"""

from contextlib import suppress
from typing import NamedTuple

from django.core import signing
from django.core.files import File
from django.core.files.storage import default_storage
from django.utils import timezone

from accounting import limits
from accounting.actor import Actor
from accounting.services import documents


class Held(NamedTuple):
    ticket: str
    stored_as: str
    file_name: str
    size: int

    def exists(self) -> bool:
        return default_storage.exists(self.stored_as)

    def open(self) -> File[bytes]:
        return File(default_storage.open(self.stored_as), self.file_name)

    def discard(self) -> None:
        default_storage.delete(self.stored_as)


def hold(actor: Actor, file: File[bytes]) -> Held:
    stored = documents.store(file, _folder(actor))
    facts = stored.file, stored.file_name, stored.size
    return Held(signing.dumps(facts, salt=_salt(actor)), *facts)


def redeem(actor: Actor, ticket: str) -> Held | None:
    try:
        return Held(ticket, *signing.loads(ticket, salt=_salt(actor)))
    except signing.BadSignature:
        return None


def discard_abandoned(actor: Actor) -> None:
    """Delete the company's held files whose forms were never sent again."""
    folder, oldest = _folder(actor), timezone.now() - limits.HELD_FILE_LIFETIME
    # The folder may not exist yet, and another request may be deleting the same files.
    with suppress(FileNotFoundError):
        for name in (f"{folder}/{each}" for each in default_storage.listdir(folder)[1]):
            if default_storage.get_modified_time(name) < oldest:
                default_storage.delete(name)


def _folder(actor: Actor) -> str:
    return f"held-files/{actor.company.pk}"


def _salt(actor: Actor) -> str:
    return f"held file {actor.company.pk} {actor.user_id}"
