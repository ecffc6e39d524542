"""Warnings about a write that is allowed, but may be a mistake, such as an entry dated years ahead.

A service calls `give`. A surface wraps the service in `collected`, and then shows what was given.
"""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from hashlib import sha256
from typing import NamedTuple

from accounting import limits


class WriteWarning(NamedTuple):
    type: str
    message: str

    @property
    def key(self) -> str:
        """What a page sends back to confirm this warning and no other."""
        return sha256(self.message.encode(errors="replace")).hexdigest()[:16]


class Unconfirmed(Exception):
    """Stops a write, and so rolls it back, until the user has seen its warnings."""

    def __init__(self, found: list[WriteWarning]) -> None:
        super().__init__(found)
        self.warnings = found


class _Collector(NamedTuple):
    found: list[WriteWarning]
    confirmed: Collection[str] | None


_collector: ContextVar[_Collector | None] = ContextVar("warnings", default=None)


@contextmanager
def collected(confirmed: Collection[str] | None = None) -> Iterator[list[WriteWarning]]:
    """Yield the list that gathers the block's warnings.

    With `confirmed`, a warning whose key is not among those raises Unconfirmed inside the service.
    """
    token = _collector.set(collector := _Collector([], confirmed))
    try:
        yield collector.found
    finally:
        _collector.reset(token)


def give(warnings: Iterable[WriteWarning]) -> None:
    """Call this inside the write's transaction. Pass a generator: it is run only if someone is collecting."""
    if (collector := _collector.get()) is None:
        return
    for warning in warnings:
        if len(collector.found) == limits.WARNINGS_PER_RESPONSE:
            break
        if warning not in collector.found:
            collector.found.append(warning)
    if collector.confirmed is not None:
        require_confirmed(collector.found, collector.confirmed)


def are_confirmed_on_a_page() -> bool:
    """Whether the write comes from a page, which may refuse what a program is only warned about."""
    collector = _collector.get()
    return collector is not None and collector.confirmed is not None


def require_confirmed(found: list[WriteWarning], confirmed: Collection[str]) -> None:
    if any(warning.key not in confirmed for warning in found):
        raise Unconfirmed(found)
