"""Carries over which lines pay which: the entry numbers in `settles`, and an exported journal's allocations."""

from collections.abc import Collection, Sequence

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Problem, Refusal
from accounting.services.posting import EntryInput, LineInput
from accounting.services.posting.recorder import Recorder
from entries.imports.journal.allocation_cells import OTHER, THIS
from entries.imports.journal.entry_reader import Entry
from entries.imports.journal.links import ENTRY_NUMBER, Found, Links, Named
from entries.imports.outcome import Count, Outcome, excerpt
from partners.services import restoring
from partners.services.restoring import Part, PastAllocation

_NO_SUCH_LINE = _(
    "The file needs exactly one line {line} of the entry {entry} in entry_line, with an amount and a partner."
)


class Settlements:
    def __init__(self, actor: Actor, links: Links, columns: Collection[str], outcome: Outcome) -> None:
        self._actor, self._links, self._outcome = actor, links, outcome
        # In an export, every entry number is one of the books that it came from.
        self._is_export = "entry_line" in columns

    def renumbered(self, batch: Sequence[Entry], recorder: Recorder) -> list[EntryInput]:
        """Returns what to record next, with the new number wherever `settles` names an entry of the file."""
        contents = [entry.content for entry in batch]
        if not self._links.exist:
            return contents
        self._links.note(batch, recorder.next_numbers(contents))
        texts = {line.settles for each in contents for line in each.lines}
        if not (named := self._links.named(set(filter(ENTRY_NUMBER.fullmatch, texts)))):
            return contents
        return [
            each._replace(lines=[self._renumbered(line, named.get(line.settles)) for line in each.lines])
            for each in contents
        ]

    def _renumbered(self, line: LineInput, named: Named | None) -> LineInput:
        if named is None or named.is_reference or not (named.is_key or self._is_export):
            return line
        if len(named.new_numbers) == 1:
            return line._replace(settles=named.new_numbers[0])
        # Left as it is, the old number would pay whichever entry has it in these books.
        self._outcome.counts[Count.SETTLES_UNLINKED] += 1
        return line._replace(settles=f"#{line.settles}")

    def restore(self) -> None:
        """Stores the file's allocations, or reports what is wrong with them."""
        counts = self._outcome.counts
        for step in self._links.allocations():
            whole = [each for each in step if each.has_other_entry]
            sound = list(filter(self._has_both_lines, whole))
            try:
                reversals = restoring.restore(self._actor, list(map(_past_allocation, sound)))
            except Refusal as refused:
                for problem in refused.problems:
                    placed = Problem("allocations", problem.template, **problem.values)
                    self._outcome.refuse(sound[problem.entry or 0].row, placed)
            else:
                counts[Count.ALLOCATIONS_RESTORED] += len(sound)
                counts[Count.ALLOCATIONS_LEFT_OUT] += len(step) - len(whole)
                counts[Count.EXCHANGE_ENTRIES_REVERSED] += reversals
                counts[Count.LINES] += 2 * reversals
                self._outcome.created += reversals
            if self._outcome.is_full:
                break

    def _has_both_lines(self, found: Found) -> bool:
        if not found.line_ids:
            problem = Problem("allocations", restoring.NOT_A_PAIR)
        elif len(found.line_ids) > 1:
            problem = Problem("entry_line", _("Another row of this entry has the same number."))
        elif len(found.other_line_ids) != 1:
            entry, line = excerpt(found.written.other_entry), found.written.other_line
            problem = Problem("allocations", _NO_SUCH_LINE, entry=entry, line=line)
        elif len(found.exchange_entry_ids) > 1:
            message = _("More than one entry of the file has the number {entry}.")
            problem = Problem("allocations", message, entry=excerpt(found.written.exchange_entry))
        else:
            return True
        self._outcome.refuse(found.row, problem)
        return False


def _past_allocation(found: Found) -> PastAllocation:
    """Without its exchange entry in the file, the allocation's difference stays unbooked."""
    written, (line_id,), (other_id,) = found.written, found.line_ids, found.other_line_ids
    return PastAllocation(
        one=Part(line_id, written.amount, written.base),
        other=Part(other_id, written.other_amount, written.other_base),
        date=written.date,
        named_by_id={THIS: line_id, OTHER: other_id}.get(written.by),
        ended_on=written.ended_on,
        released=written.released,
        exchange_entry_id=next(iter(found.exchange_entry_ids), None),
    )
