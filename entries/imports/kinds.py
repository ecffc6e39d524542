"""The kinds of file that can be imported. Each app registers its own, in its `registration` module.

A registered kind gets its route `POST /imports/NAME`, its choice on the upload page, a preview and a blank file.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import IO, TYPE_CHECKING, Any

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Company, Role
from entries.imports.columns.table import Table
from entries.imports.layouts import Layout
from entries.imports.options import COMMON_OPTIONS, Options
from entries.imports.outcome import Outcome
from entries.limits import MAX_ROWS_IN_REQUEST
from entries.models.imports import KIND_LABELS, Import

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class OwnReader:
    """For a kind whose files need not be tables, and whose import has to see the books as they are.

    Its dry run takes no lock, writes to the company itself, and is rolled back. So `load` may then only add rows.
    """

    load: Callable[[Actor, Import, Outcome], None]
    # Checks the options, and names what the file is imported into. The same file is a repeat only there.
    target_of: Callable[[Actor, Options], str]
    undo: Callable[[Actor, Import], None] | None
    role: Role
    own_options: tuple[str, ...]
    fields: type[Any]  # A serializer of those options, for REST.
    form: type[Any]  # The page's form for how the file is read.
    upload_url_name: str  # The page that uploads such a file.
    template: str  # Shows the result on the import's page.
    details: Callable[[Import], dict[str, Any]]  # More context for that template.
    # Whether a file that was given to another kind is in a format of this one.
    recognises: Callable[[IO[bytes]], bool] = lambda _file: False


@dataclass(frozen=True)
class ImportKind:
    name: str  # Stored in `Import.kind`, so it never changes.
    label: StrOrPromise
    layout: Layout
    load: Callable[[Actor, Table, Options, Outcome], None] | OwnReader
    blank_columns: tuple[str, ...]  # The headings of the empty file that users can download.
    route_description: str  # For OpenAPI.
    # If true, the import takes the option `post`, and a bookkeeper may import drafts.
    makes_entries: bool = False
    most_rows_in_request: int = MAX_ROWS_IN_REQUEST
    role: Role = Role.ACCOUNTANT  # for a kind that makes no entries
    own_options: tuple[str, ...] = ()  # beyond those of every import
    option_problems: Callable[[Company, Options], Iterable[Problem]] | None = None
    # Takes back the entries that the import made, if it can be undone.
    take_back: Callable[[Actor, list[int]], None] | None = None
    created_label: StrOrPromise = ""  # What `created` counts, if that is not entries.
    hint: StrOrPromise = ""  # Tells on the upload page which file is meant.
    # False if files of other kinds often have its columns, so that having them shows nothing.
    is_told_by_headings: bool = True

    @property
    def reader(self) -> OwnReader | None:
        return self.load if isinstance(self.load, OwnReader) else None

    @property
    def can_be_undone(self) -> bool:
        return bool(self.reader.undo if self.reader else self.take_back)

    @property
    def option_names(self) -> tuple[str, ...]:
        return (*COMMON_OPTIONS, *(self.reader.own_options if self.reader else self.own_options))


KINDS: dict[str, ImportKind] = {}
LAYOUTS: dict[str, Layout] = {}


def role_to_import(kind: str, options: Options) -> Role:
    if reader := KINDS[kind].reader:
        return reader.role
    if KINDS[kind].makes_entries:
        return Role.ACCOUNTANT if options.post else Role.BOOKKEEPER
    return KINDS[kind].role


def register(kind: ImportKind) -> None:
    KINDS[kind.name], LAYOUTS[kind.name] = kind, kind.layout
    KIND_LABELS[kind.name] = kind.label
