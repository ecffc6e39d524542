"""Decides what becomes of imported entries whose `entry_source` says that a service made them.

The posting service trusts exchange differences and revaluations, since users never write them. So a file's are
checked here, and are only ever posted by an accountant: a draft could be edited afterwards.
"""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem
from accounting.models import Classification, EntrySource, EntryType
from accounting.services.posting import EntryInput, approval
from accounting.services.posting.references import References
from entries.imports.journal.entry_reader import Entry
from entries.imports.journal.layout import BASE_ONLY_SOURCES
from entries.imports.journal.links import Links
from entries.imports.outcome import Count, Outcome, Unreadable

_LEFT_OUT = {
    EntrySource.EXCHANGE.value: Count.EXCHANGE_ENTRIES_LEFT_OUT,
    EntrySource.REVALUATION.value: Count.REVALUATIONS_LEFT_OUT,
}
_WRONG_LINE = _(
    "An exchange difference or a revaluation has only foreign lines with a base amount alone, "
    "and gains or losses in the base currency."
)


class Sources:
    def __init__(self, actor: Actor, links: Links, outcome: Outcome, *, is_posted: bool) -> None:
        # The posting service asks for approval by source, so it would not ask for all of these.
        if is_posted and not approval.may_post_at_once(actor, EntrySource.IMPORT):
            raise Unreadable(None, Problem("post", approval.NEEDED))
        self._links, self._outcome, self._is_posted = links, outcome, is_posted
        self._references = References(actor.company)

    def kept(self, batch: list[Entry]) -> list[Entry]:
        """Returns the entries to record, and counts the others.

        An exchange entry needs its allocation. Otherwise, allocating the two lines later would book it again.
        """
        if all(entry.content.source == EntrySource.IMPORT for entry in batch):
            return batch
        restorable = self._links.restorable(
            [entry.key for entry in batch if self._is_posted and entry.content.source == EntrySource.EXCHANGE]
        )
        kept = []
        for entry in batch:
            source = entry.content.source
            lacks_allocation = entry.has_items and (entry.reverses or entry.key not in restorable)
            if source == EntrySource.REVIEW:
                kept.append(self._reviewed(entry))
            elif source in BASE_ONLY_SOURCES and (
                not self._is_posted or (source == EntrySource.EXCHANGE and lacks_allocation)
            ):
                self._outcome.counts[_LEFT_OUT[source]] += 1
            else:
                kept.append(entry)
        return kept

    def _reviewed(self, entry: Entry) -> Entry:
        """The aging tells an income or expense from a journal entry only by how it treats `settles`.

        A draft of that source could not be posted, since it has no income or expense to approve.
        """
        if entry.has_items and any(line.settles for line in entry.content.lines):
            if self._is_posted:
                return entry
            self._outcome.counts[Count.REVIEWS_UNMARKED] += 1
        return entry._replace(content=entry.content._replace(source=EntrySource.IMPORT))

    def problems(self, batch: Sequence[Entry]) -> list[Problem]:
        """Checks what the posting service takes on trust. Each problem has the index of its entry."""
        trusted = {
            at: each.content for at, each in enumerate(batch) if each.content.source in BASE_ONLY_SOURCES
        }
        self._references.include(line for content in trusted.values() for line in content.lines)
        return [
            problem.in_entry(at) for at, content in trusted.items() for problem in self._problems(content)
        ]

    def _problems(self, content: EntryInput) -> Iterator[Problem]:
        if content.entry_type != EntryType.STANDARD:
            yield Problem("entry_type", _("An exchange difference or a revaluation is a standard entry."))
        is_base_only = [not (line.debit or line.credit) for line in content.lines]
        if not any(is_base_only):
            yield Problem("entry_source", _WRONG_LINE)
        elif content.source == EntrySource.EXCHANGE and (len(is_base_only) > 2 or all(is_base_only)):
            yield Problem(
                "entry_source", _("An exchange difference has one foreign line, and its gain or loss.")
            )
        for at, line in enumerate(content.lines):
            if problems := self._references.problems(line):
                yield from (problem.on_line(at) for problem in problems)
            elif not is_base_only[at]:
                kind = self._references.account(line.account_id).classification
                is_foreign = line.currency not in ("", self._references.company.currency)
                if is_foreign or kind in (Classification.ASSETS, Classification.LIABILITIES):
                    yield Problem("account_id", _WRONG_LINE).on_line(at)
