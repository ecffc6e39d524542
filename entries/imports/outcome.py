"""Collects an import's counts and errors while it runs."""

from collections import Counter
from collections.abc import Callable
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import override

from accounting.errors import Problem
from accounting.limits import WARNINGS_PER_RESPONSE
from accounting.warnings import WriteWarning
from entries.imports.wording import worded
from entries.limits import MAX_IMPORT_ERRORS

# The keys of an import's summary, whose values are stored as text in `Import.counts`.
SUMMARY = ("total", "first_date", "last_date", "opening_balance", "closing_balance", "money_in", "money_out")


class Count(models.TextChoices):
    ACCOUNTS_KEPT = "accounts_kept", _("Accounts that were already there")
    ACCOUNTS_CREATED = "accounts_created", _("New accounts")
    CODES_GIVEN = "codes_given", _("Accounts that were given a code")
    CURRENCIES_IGNORED = "currencies_ignored", _("Accounts whose currency was left out")
    LINES = "lines", _("Journal lines")
    PARTNERS_CREATED = "partners_created", _("New partners")
    COST_CENTERS_CREATED = "cost_centers_created", _("New cost centres")
    REVERSALS_UNLINKED = "reversals_unlinked", _("Reversals that became ordinary entries")
    ALLOCATIONS_RESTORED = "allocations_restored", _("Allocations restored")
    ALLOCATIONS_LEFT_OUT = "allocations_left_out", _("Allocations left out")
    EXCHANGE_ENTRIES_LEFT_OUT = "exchange_entries_left_out", _("Exchange differences left out")
    EXCHANGE_ENTRIES_REVERSED = "exchange_entries_reversed", _("Reversals added for exchange differences")
    REVALUATIONS_LEFT_OUT = "revaluations_left_out", _("Revaluation entries left out")
    REVIEWS_UNMARKED = "reviews_unmarked", _("Income and expenses that became ordinary entries")
    SETTLES_UNLINKED = "settles_unlinked", _("Lines that settle an entry whose new number is unknown")
    ZERO_LINES_DROPPED = "zero_lines_dropped", _("Zero lines dropped")
    ZERO_ENTRIES_DROPPED = "zero_entries_dropped", _("Entries dropped for having only zero lines")
    ROWS_SKIPPED = "rows_skipped", _("Total and note rows left out")
    DUPLICATES = "duplicates", _("Lines that were already imported")
    PENDING = "pending", _("Pending lines left out")
    EARLIER_LEFT_OUT = "earlier_left_out", _("Lines from before the start date left out")
    RECONCILED_LEFT_OUT = "reconciled_left_out", _("Lines of reconciled days left out")
    CANCELLED = "cancelled", _("Cancelled and void entries left out")
    DRAFTS_KEPT = "drafts_kept", _("Entries that stay drafts, as in the file")
    NOT_OPEN = "not_open", _("Paid, draft and cancelled items left out")
    PARTNERS_KEPT = "partners_kept", _("Partners that were already there")
    PARTNERS_COMPLETED = "partners_completed", _("Partners whose blank details were filled in")
    RATES_KEPT = "rates_kept", _("Rates that were already there")


# Each of these counts also gives a warning of its name, which says what to do about it.
ADVICE = {
    Count.ALLOCATIONS_LEFT_OUT: _(
        "Some allocations are left out, because the entries are drafts or the other line is not in the file. "
        "Posted lines are matched by what they settle, even where that had been released. Check the open items."
    ),
    Count.EXCHANGE_ENTRIES_LEFT_OUT: _(
        "Exchange differences whose allocations are not restored are left out. "
        "Each is booked again when its two lines are allocated."
    ),
    Count.REVALUATIONS_LEFT_OUT: _(
        "Revaluations cannot be drafts, so they and their reversals are left out. Revalue again after posting."
    ),
    Count.DRAFTS_KEPT: _(
        "The file marks some entries as drafts, so they are not posted. Post or delete them."
    ),
    Count.NOT_OPEN: _("The items that the file marks as paid, cancelled or drafts are left out."),
    Count.CANCELLED: _("The entries that the file marks as cancelled or void are left out."),
}


class Unreadable(Exception):
    """Raised when the rest of the file cannot be read."""

    def __init__(self, row: int | None, problem: Problem) -> None:
        super().__init__(row, problem)
        self.row = row
        self.problem = problem


class Outcome:
    def __init__(self, *watchers: Callable[[int, int], None]) -> None:
        self._watchers = watchers
        self.columns: dict[str, list[str]] = {}
        self.ignored_columns: list[str] = []
        self.created = 0
        self.counts: Counter[str] = Counter()
        self.summary: dict[str, str] = {}
        self.problems: list[tuple[int | None, Problem]] = []
        self.warnings: list[dict[str, str]] = []  # As they are stored, in both languages.
        self.preview: dict[str, Any] = {}  # What a dry run shows, for a kind that lists its own records.
        self.choices: dict[str, list[str]] = {}  # The values that the file offers for an option.
        self.entry_ids: list[int] = []  # The entries that undoing the import takes back.
        self.bad_rows: set[int | None] = set()
        self._warned: set[tuple[str, str]] = set()
        self._bad_cells: set[tuple[int | None, str]] = set()

    @property
    def is_full(self) -> bool:
        """Whether there are more errors than will be listed, so that reading further is pointless."""
        return len(self.problems) > MAX_IMPORT_ERRORS

    def show_progress(self, done: int, total: int) -> None:
        """Reports progress in rows. While the file is still being read, `done` is 0 and `total` grows."""
        for watch in self._watchers:
            watch(done, total)

    def refuse(self, row: int | None, problem: Problem) -> None:
        """Records a problem in a row. Only the first problem of each cell is kept."""
        if not problem.field or (row, problem.field) not in self._bad_cells:
            self.problems.append((row, problem))
        self.bad_rows.add(row)
        self._bad_cells.add((row, problem.field))

    def refuse_column(self, row: int, heading: str, problem: Problem) -> None:
        """Records a problem that the user can accept, by leaving that column out on purpose."""
        if heading not in self.choices.get("ignore", ()):
            self.problems.append((row, problem))
        self.offer("ignore", heading)

    def refuse_line(self, row: int, problem: Problem, amount_column: str) -> None:
        """Records the posting service's problem with a line. `amount_column` stands in for a debit or credit."""
        column = problem.field.removesuffix("_id")
        if column in ("debit", "credit") and column not in self.columns:
            column = amount_column
        self.refuse(row, Problem(column, problem.template, **problem.values))

    def offer(self, option: str, value: str) -> None:
        """Lets the page offer this value of an option."""
        if value not in (offered := self.choices.setdefault(option, [])):
            offered.append(value)

    def warn(self, kind: str, problem: Problem, row: int | None = None) -> None:
        if len(self.warnings) < WARNINGS_PER_RESPONSE:
            self.warnings.append({"type": kind, **worded(problem, row=row)})

    def warn_once(self, kind: str, subject: str, problem: Problem, row: int | None = None) -> None:
        """Warns only at the first row that gives this kind of warning about this subject."""
        if (kind, subject) not in self._warned and len(self.warnings) < WARNINGS_PER_RESPONSE:
            self._warned.add((kind, subject))
            self.warn(kind, problem, row)

    def warn_in_both_languages(self, listed: Callable[[], list[WriteWarning]]) -> None:
        """Records the warnings that `listed` gives in English and in Arabic, since a later reader may use either."""
        with override("en"):
            english = listed()
        with override("ar"):
            arabic = listed()
        for one, other in zip(english, arabic, strict=True):
            if len(self.warnings) < WARNINGS_PER_RESPONSE:
                self.warnings.append({**one._asdict(), "message_ar": other.message})

    def take_over(self, trial: Outcome) -> None:
        """Adopt the columns, counts and errors of one attempt at reading the file."""
        self.columns, self.ignored_columns = trial.columns, trial.ignored_columns
        self.counts.update(trial.counts)
        self.warnings += trial.warnings
        self.choices |= trial.choices
        for row, problem in trial.problems:
            self.refuse(row, problem)

    def errors(self) -> list[dict[str, Any]]:
        listed = sorted(self.problems, key=lambda found: found[0] or 0)[:MAX_IMPORT_ERRORS]
        if self.is_full:
            message = _("There are more errors than these {most:,}. Correct them and import the file again.")
            listed.append((None, Problem("file", message, most=MAX_IMPORT_ERRORS)))
        return [stored_error(row, problem) for row, problem in listed]


def stored_error(row: int | None, problem: Problem) -> dict[str, Any]:
    return {"row": row, **worded(problem, names_column=row is not None)}


def excerpt(text: str) -> str:
    """Returns a cell's text for quoting in a message: short, on one line and without control characters."""
    shown = "".join(character if character.isprintable() else " " for character in text[:60])
    return shown + "…" if len(text) > 60 else shown
