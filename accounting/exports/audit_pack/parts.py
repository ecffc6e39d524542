"""The register of an auditor's pack's parts. An app adds its own from its `registration` module."""

from collections.abc import Callable
from typing import NamedTuple

from accounting.exports.audit_pack.archive import Archive


class Part(NamedTuple):
    add: Callable[[Archive], None]
    weight: int


_PARTS: dict[int, Part] = {}


def register(position: int, add: Callable[[Archive], None], weight: int = 2) -> None:
    """`add` writes the part's files. `weight` is roughly the per cent of the time that it takes on large books.

    Positions go in tens, and give the order in the README.
    """
    _PARTS[position] = Part(add, weight)


def in_order() -> list[Part]:
    return [_PARTS[position] for position in sorted(_PARTS)]
