"""Imports what past books hold but a new entry cannot: reversals, and lines on accounts now inactive."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import refusal
from accounting.models import Account, JournalEntry
from accounting.services import chart, journal
from accounting.services.posting import LineInput
from accounting.services.posting.inputs import stored_inputs
from entries.imports.cells.names import folded
from entries.imports.columns.table import Record
from entries.imports.journal.entry_reader import Entry
from entries.imports.outcome import excerpt


class History:
    """Tracks a file's reversals and inactive accounts.

    It does nothing in an import of drafts: a draft reverses no entry, and could not be posted later to an
    account that is inactive again.
    """

    def __init__(self, actor: Actor, *, is_posted: bool) -> None:
        self._actor = actor
        self._is_posted = is_posted
        self._reversed_keys: set[str] = set()
        self._originals: dict[str, int] = {}
        self._retired_codes: set[str] = set()

    def observe(self, record: Record) -> Record:
        if self._is_posted:
            self._reversed_keys.add(record.text("reverses"))
            if (status := record.text("account_status")) and folded(status) == Account.Status.INACTIVE:
                self._retired_codes.add(record.text("account"))
        return record

    @contextmanager
    def retired_accounts_open(self) -> Iterator[None]:
        """Activates the inactive accounts that the file marks as such, and deactivates them after the block.

        An accountant would do the same by hand. Both changes show in the change log.
        """
        inactive = Account.objects.of(self._actor.company).filter(status=Account.Status.INACTIVE)
        retired = [pk for pk, code in inactive.values_list("pk", "code") if code in self._retired_codes]
        for pk in retired:
            chart.accounts.save(self._actor, {"status": Account.Status.ACTIVE}, pk)
        yield
        for pk in retired:
            chart.accounts.save(self._actor, {"status": Account.Status.INACTIVE}, pk)

    def awaits(self, entry: Entry) -> bool:
        return entry.key in self._reversed_keys

    def remember(self, key: str, pk: int) -> None:
        self._originals[key] = pk

    def knows_original_of(self, entry: Entry) -> bool:
        return entry.reverses in self._originals

    def reverse(self, entry: Entry) -> int:
        company = self._actor.company
        original = JournalEntry.objects.of(company).get(pk=self._originals[entry.reverses])
        undone = (line.reversed() for line in entry.content.lines)
        stored = stored_inputs(company, [original])[0].lines
        if Counter(map(self._essence, undone)) != Counter(map(self._essence, stored)):
            message = _("A reversal has the lines of its entry, {entry}, with debit and credit swapped.")
            raise refusal("reverses", message, entry=excerpt(entry.reverses))
        return journal.post_reversal(self._actor, original, entry.content.date).pk

    def _essence(self, line: LineInput) -> tuple[object, ...]:
        currency = line.currency.upper() or self._actor.company.currency
        amounts = (line.debit, line.credit) if line.debit or line.credit else line.base_amount
        return line.account_id, amounts, currency, line.partner_id, line.cost_center_id
