"""The kinds of file that can be imported. Each app registers its own, in its `registration` module.

A registered kind gets its route `POST /imports/NAME`, its choice on the upload page, a preview and a blank file.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from accounting.actor import Actor
from accounting.models import Role
from entries.imports.columns.table import Table
from entries.imports.layouts import Layout
from entries.imports.options import Options
from entries.imports.outcome import Outcome
from entries.limits import MAX_ROWS_IN_REQUEST
from entries.models.imports import KIND_LABELS

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class ImportKind:
    name: str  # Stored in `Import.kind`, so it never changes.
    label: StrOrPromise
    layout: Layout
    load: Callable[[Actor, Table, Options, Outcome], None]
    blank_columns: tuple[str, ...]  # The headings of the empty file that users can download.
    route_description: str  # For OpenAPI.
    # If true, the import takes the option `post`, and a bookkeeper may import drafts.
    makes_entries: bool = False
    most_rows_in_request: int = MAX_ROWS_IN_REQUEST


KINDS: dict[str, ImportKind] = {}
LAYOUTS: dict[str, Layout] = {}


def role_to_import(kind: str, options: Options) -> Role:
    return Role.BOOKKEEPER if KINDS[kind].makes_entries and not options.post else Role.ACCOUNTANT


def register(kind: ImportKind) -> None:
    KINDS[kind.name], LAYOUTS[kind.name] = kind, kind.layout
    KIND_LABELS[kind.name] = kind.label
