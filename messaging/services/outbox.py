"""Sends waiting messages of any kind: one at a time, at least once, and again after growing pauses."""

import logging
import time
from collections.abc import Callable
from typing import Any

from django.db import Error
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from accounting.language import in_both_languages, isolated
from accounting.transactions import turn
from messaging import limits
from messaging.models import Outgoing, Status

_FAULT = _("The message could not be made. The server's log has the reason.")
_NO_ERROR = {"error": "", "error_ar": ""}
_isolated_lazily = lazy(isolated, str)

logger = logging.getLogger(__name__)


class NotSent(Exception):
    """An attempt has failed, and the message is tried again later. It holds the reason in both languages."""

    def __init__(self, template: object, **values: object) -> None:
        # Another system's words keep their own direction within the Arabic.
        quoted = {name: _isolated_lazily(value) for name, value in values.items()}
        super().__init__(*in_both_languages(template, **quoted))


class Unreachable(NotSent):
    """The other side does not answer, so the rest of its queue waits for the next tick too."""


class Undeliverable(NotSent):
    """Another attempt would fail in the same way."""


def due[M: Outgoing](messages: QuerySet[M]) -> QuerySet[M]:
    return messages.filter(status=Status.PENDING, next_attempt_at__lte=timezone.now())


def work_through[M: Outgoing](
    messages: QuerySet[M], send: Callable[[M], None], kind: bytes, key: int = 0
) -> None:
    """Send a queue's due messages, oldest first, unless another thread or worker is at it.

    `kind` and `key` name the queue, as for `turn`. `send` raises NotSent if it fails.
    """
    deadline = time.monotonic() + limits.TURN_SECONDS
    with turn(kind, key) as has_turn:
        while has_turn and time.monotonic() < deadline and (message := due(messages).order_by("pk").first()):
            if not _attempt(messages.filter(pk=message.pk), message.attempts + 1, send):
                return


def send_again(messages: QuerySet[Any]) -> int:
    return messages.update(status=Status.PENDING, attempts=0, next_attempt_at=timezone.now(), **_NO_ERROR)


def withdraw(messages: QuerySet[Any]) -> int:
    """Stop those of the messages that wait, and return their number."""
    waiting = messages.filter(status=Status.PENDING)
    return waiting.update(status=Status.WITHDRAWN, next_attempt_at=None, **_NO_ERROR)


def printable(answer: bytes | str) -> str:
    """The start of another system's answer, as text that can be stored."""
    text = answer.decode(errors="replace") if isinstance(answer, bytes) else answer
    return "".join(each for each in text[: limits.ANSWER_LENGTH] if each.isprintable() or each == "\n")


def _attempt[M: Outgoing](row: QuerySet[M], number: int, send: Callable[[M], None]) -> bool:
    """Returns whether the queue can go on."""
    now, pauses = timezone.now(), limits.RETRY_PAUSES
    pause = pauses[min(number, len(pauses)) - 1]
    # The attempt is counted first, so that a message that kills the worker cannot block its queue.
    due(row).update(attempts=number, last_attempt_at=now, next_attempt_at=now + pause)
    # If someone has the message sent again meanwhile, this attempt no longer decides its status.
    row = row.filter(attempts=number)
    if (message := row.first()) is None:
        return True
    failure = _failure_of(send, message)
    if failure is None:
        row.update(status=Status.SENT, next_attempt_at=None, **_NO_ERROR)
        return True
    reason = dict(zip(("error", "error_ar"), failure.args, strict=True))
    if isinstance(failure, Undeliverable) or number > len(pauses):
        row.update(status=Status.FAILED, next_attempt_at=None, **reason)
    else:
        row.filter(status=Status.PENDING).update(next_attempt_at=timezone.now() + pause, **reason)
    return not isinstance(failure, Unreachable)


def _failure_of[M: Outgoing](send: Callable[[M], None], message: M) -> NotSent | None:
    try:
        send(message)
    except NotSent as failure:
        return failure
    except Error:  # Without the database nothing can be recorded, and a later tick tries again.
        raise
    except Exception:
        logger.exception("The %s %s could not be sent.", type(message).__name__, message.pk)
        return NotSent(_FAULT)
    return None
