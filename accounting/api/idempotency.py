"""Handles the `Idempotency-Key` header: a repeated POST gets the first response and changes nothing.

The key's row is written in the same transaction as the request's work, so both commit or neither does. A
simultaneous repeat waits until the first request has finished.
"""

import hashlib
import hmac
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.db import connection, transaction
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from rest_framework.response import Response

from accounting import limits, waiting
from accounting.actor import Actor
from accounting.api.body import MULTIPART
from accounting.api.errors import Conflict, error_response
from accounting.api.formats import JSON, to_json
from accounting.api.middleware import ApiRequest, is_api
from accounting.errors import refusal
from accounting.models import IdempotencyRecord

HEADER = "Idempotency-Key"

_CLAIM = """
    INSERT INTO idempotency_records AS record (company_id, user_id, key, fingerprint, status_code, body, created_at)
    VALUES (%(company)s, %(user)s, %(key)s, %(fingerprint)s, 0, '', %(now)s)
    ON CONFLICT (company_id, user_id, key) DO UPDATE
    SET fingerprint = excluded.fingerprint, created_at = excluded.created_at WHERE record.created_at <= %(expired)s
    RETURNING id
"""

_STORE = """
    -- Each new answer also deletes some expired ones, of any company, without waiting for a lock.
    WITH cleared AS (
        DELETE FROM idempotency_records WHERE id IN (
            SELECT id FROM idempotency_records WHERE created_at <= %(expired)s
            ORDER BY created_at LIMIT 100 FOR UPDATE SKIP LOCKED)
    )
    UPDATE idempotency_records SET status_code = %(status)s, body = %(body)s WHERE id = %(id)s
"""


class SecretResponse(Response):
    """A 201 response with a secret field that is shown once and never stored. A replay shows null."""

    def __init__(self, record: dict[str, Any], secret: str) -> None:
        super().__init__({"data": record}, 201, headers={"Cache-Control": "no-store"})
        self._secret = secret

    @property
    def storable(self) -> bytes:
        return to_json({**self.data, "data": {**self.data["data"], self._secret: None}})


class IdempotencyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: ApiRequest) -> HttpResponse:
        keyed = request.method == "POST" and HEADER in request.headers and is_api(request)
        # Logging in and joining are never replayed: they have no actor yet, and their response is a secret.
        if not keyed or request.actor is None or request.path_info in map(reverse, ("api-login", "api-join")):
            return self.get_response(request)
        try:
            key, fingerprint = _key(request), _fingerprint(request)
        except Exception as error:
            return error_response(error)
        try:
            with transaction.atomic():
                _wait_for_twin(request.actor, key)
                return self._once(request, request.actor, key, fingerprint)
        except waiting.Busy as error:
            return error_response(error)

    def _once(self, request: HttpRequest, actor: Actor, key: str, fingerprint: str) -> HttpResponse:
        now = timezone.now()
        expired = now - limits.IDEMPOTENCY_KEY_LIFETIME
        claim = {"company": actor.company.pk, "user": actor.user_id, "key": key, "fingerprint": fingerprint}
        with connection.cursor() as cursor:
            cursor.execute(_CLAIM, {**claim, "now": now, "expired": expired})
            if (claimed := cursor.fetchone()) is None:
                return _replay(actor, key, fingerprint)
            response = self.get_response(request)
            if response.status_code >= 500 or response.status_code == 429:
                # Roll back both the work and the key, so that a retry starts afresh.
                transaction.set_rollback(True)
            else:
                body = response.storable if isinstance(response, SecretResponse) else response.content
                answer = {"id": claimed[0], "status": response.status_code, "body": body}
                cursor.execute(_STORE, {**answer, "expired": expired})
        return response


def _wait_for_twin(actor: Actor, key: str) -> None:
    """Wait for a simultaneous request with this key. Unlike a wait on the key's row, this one is bounded."""
    digest = hashlib.sha256(f"{actor.company.pk} {actor.user_id} {key}".encode()).digest()

    def lock(function: str) -> object:
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s::bigint)", [int.from_bytes(digest[:8], signed=True)])
            return cursor.fetchone()[0]

    waiting.acquire(
        "key",
        actor.company.pk,
        lambda: lock("pg_try_advisory_xact_lock") or None,
        lambda: lock("pg_advisory_xact_lock"),
    )


def _key(request: HttpRequest) -> str:
    key = request.headers[HEADER]
    if not (0 < len(key) <= limits.NAME_LENGTH and key.isascii() and key.isprintable()):
        raise refusal(HEADER, _("A key has 1 to {most} printable ASCII characters."), most=limits.NAME_LENGTH)
    return key


def _fingerprint(request: HttpRequest) -> str:
    """A hash of the request's path, query and body. It is an HMAC, because a body may contain a password."""
    content = _form_content(request) if request.content_type == MULTIPART else request.body
    target = repr((request.path_info, request.META.get("QUERY_STRING", ""))).encode()
    return hmac.digest(settings.SECRET_KEY.encode(), target + content, "sha256").hex()


def _form_content(request: HttpRequest) -> bytes:
    """A form's fields and file hashes, as bytes.

    The raw body cannot be compared, because a client picks a new multipart boundary for each attempt.
    """
    files = []
    for name, uploads in request.FILES.lists():
        for upload in uploads:
            digest = hashlib.sha256()
            for chunk in upload.chunks():
                digest.update(chunk)
            upload.seek(0)
            files.append((name, digest.digest()))
    return repr((sorted(request.POST.lists()), sorted(files))).encode()


def _replay(actor: Actor, key: str, fingerprint: str) -> HttpResponse:
    first = IdempotencyRecord.objects.of(actor.company).get(user=actor.user, key=key)
    if first.fingerprint != fingerprint:
        return error_response(Conflict(_("This Idempotency-Key was already used for a different request.")))
    return HttpResponse(
        bytes(first.body),
        status=first.status_code,
        content_type=JSON,
        headers={"Idempotent-Replayed": "true"},
    )
