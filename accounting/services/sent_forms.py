"""Remembers what a page's form has made, so that sending the form again does not make it twice.

The page carries a random key. Call `earlier` and `remember` under the company's lock, in the write's transaction.
"""

import re
import secrets
from typing import NamedTuple

from django.utils import timezone

from accounting import limits
from accounting.actor import Actor
from accounting.models import IdempotencyRecord

_KEY = re.compile("[0-9a-f]{48}")
# An Idempotency-Key cannot hold a tab, so a key of the API never meets one of these.
_PREFIX = "form\t"


class Sent(NamedTuple):
    fingerprint: str  # of the form's values
    record_id: int


def new_key() -> str:
    return secrets.token_hex(24)


def key_or_new(sent: str) -> str:
    return sent if _KEY.fullmatch(sent) else new_key()


def earlier(actor: Actor, key: str) -> Sent | None:
    found = IdempotencyRecord.objects.of(actor.company).filter(user=actor.user, key=_PREFIX + key).first()
    return Sent(found.fingerprint, int(bytes(found.body))) if found else None


def remember(actor: Actor, key: str, sent: Sent) -> None:
    assert actor.user, "Only a user sends a form."
    own = IdempotencyRecord.objects.of(actor.company).filter(key__startswith=_PREFIX)
    own.filter(created_at__lte=timezone.now() - limits.IDEMPOTENCY_KEY_LIFETIME).delete()
    own.create(
        company=actor.company,
        user=actor.user,
        key=_PREFIX + key,
        fingerprint=sent.fingerprint,
        body=b"%d" % sent.record_id,
    )
