"""What a journal entry's voucher says, apart from how it is typeset."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.utils.translation import gettext, pgettext
from django.utils.translation import gettext_lazy as _

from accounting import limits, money
from accounting.models import Company, EntryStatus, EntryType, JournalEntry, JournalLine, User
from accounting.presentation.table import Table
from accounting.presentation.voucher_kind import Movement, VoucherKind, movement_of
from accounting.presentation.voucher_tables import items_table, lines_table, text_room
from accounting.presentation.words.arabic import in_arabic
from accounting.presentation.words.english import in_english
from accounting.transactions import snapshot

# By an entry's source, a function that gives its payer's or payee's name, for when no line has a partner.
party_finders: dict[str, Callable[[JournalEntry], str]] = {}

_TITLES = {
    VoucherKind.RECEIPT: _("Receipt voucher"),
    VoucherKind.PAYMENT: _("Payment voucher"),
    VoucherKind.JOURNAL: _("Journal voucher"),
}


class Fact(NamedTuple):
    label: str
    texts: Sequence[str]  # none leaves a line to fill in by hand


class Sum(NamedTuple):
    figures: str
    english: str
    arabic: str


class Signature(NamedTuple):
    label: str
    name: str = ""
    date: str = ""


@dataclass(frozen=True)
class Voucher:
    company: Company
    kind: VoucherKind
    title: str
    number: str
    stamp: str  # one word for an entry that is not posted, or is reversed
    notices: Sequence[str]
    heading: Sequence[Fact]  # short facts, side by side
    sums: Sequence[Sum]  # one for each currency that moved
    facts: Sequence[Fact]
    tables: Sequence[Table]
    signatures: Sequence[Signature]


def voucher_of(company: Company, entry_id: int) -> Voucher:
    # A draft can be edited between two queries, which would print one version's total over another's lines.
    with snapshot():
        entry = JournalEntry.objects.of(company).get(pk=entry_id)
        lines = list(entry.lines.select_related("account", "partner", "cost_center"))
        movement = movement_of(entry, lines, company.currency)
        stamp, notice = _standing(entry)
        room = text_room(lines)
        shortened = gettext("Long texts are shortened. The entry's page shows them in full.") if room else ""
        # A reversal repeats the names of the items, but reopens them.
        items = [] if entry.entry_type == EntryType.REVERSAL else items_table(lines, movement.kind)
        return Voucher(
            company,
            movement.kind,
            str(_TITLES[movement.kind]),
            entry.entry_number,
            stamp,
            list(filter(None, [notice, shortened])),
            list(_heading(entry)),
            [
                Sum(money.with_code(amount, code), in_english(amount, code), in_arabic(amount, code))
                for code, amount in movement.amounts.items()
            ],
            list(_facts(entry, lines, movement)),
            [*items, lines_table(lines, company.currency, room)],
            list(_signatures(company, entry, movement.kind)),
        )


def _standing(entry: JournalEntry) -> tuple[str, str]:
    """The stamp and the sentence that keep a voucher from passing for that of a valid, posted entry."""
    if entry.status == EntryStatus.CANCELLED:
        return gettext("Cancelled"), gettext("This entry is cancelled. It was never posted.")
    if entry.status == EntryStatus.APPROVED:
        return gettext("Draft"), gettext("This entry is an approved draft. It is not posted yet.")
    if entry.is_unposted:
        return gettext("Draft"), gettext("This entry is a draft. It is not posted, and can still change.")
    if reversal := entry.reversed_by:
        notice = gettext("This entry is reversed by {number}, dated {date}.")
        return pgettext("voucher", "Reversed"), notice.format(
            number=f"\u2066{reversal}\u2069", date=f"\u2066{reversal.date}\u2069"
        )
    return "", ""


def _heading(entry: JournalEntry) -> Iterator[Fact]:
    yield Fact(gettext("Number"), [entry.entry_number])
    yield Fact(gettext("Date"), [entry.date.isoformat()])
    if entry.reversal_of:
        yield Fact(gettext("Reversal of"), [entry.reversal_of.entry_number])
    elif entry.entry_type != EntryType.STANDARD:
        yield Fact(gettext("Type"), [entry.get_entry_type_display()])
    if entry.reference:
        yield Fact(gettext("Reference"), [entry.reference])


def _facts(entry: JournalEntry, lines: Sequence[JournalLine], movement: Movement) -> Iterator[Fact]:
    purpose = [entry.local_description] if entry.local_description else []
    if movement.kind == VoucherKind.JOURNAL:
        if partners := _partners(lines):
            yield Fact(gettext("Partner"), partners)
        yield Fact(gettext("Description"), purpose)
        return
    is_receipt = movement.kind == VoucherKind.RECEIPT
    # The payer is credited and the payee is debited. A partner on the money's own side only made a deduction.
    parties = _partners([line for line in lines if (line.credit if is_receipt else line.debit)])
    if not parties and (finder := party_finders.get(entry.source)):
        parties = list(filter(None, [finder(entry)]))
    yield Fact(gettext("Received from") if is_receipt else pgettext("voucher", "Paid to"), parties)
    yield Fact(pgettext("voucher", "For"), purpose or _few([line.settles for line in lines if line.settles]))
    accounts = _few([str(line.account) for line in movement.money_lines])
    yield Fact(gettext("Received into") if is_receipt else pgettext("voucher", "Paid from"), accounts)


def _partners(lines: Sequence[JournalLine]) -> list[str]:
    partners = dict.fromkeys(line.partner for line in lines)
    return _few([partner.local_name for partner in partners if partner])


def _few(names: Sequence[str]) -> list[str]:
    distinct = list(dict.fromkeys(names))
    return distinct if len(distinct) <= limits.VOUCHER_NAMES else [gettext("Several, as listed below")]


def _signatures(company: Company, entry: JournalEntry, kind: VoucherKind) -> Iterator[Signature]:
    def signature(label: str, user: User | None, at: datetime | None) -> Signature:
        if at is None:
            return Signature(label)
        day = at.astimezone(ZoneInfo(company.timezone)).date()
        return Signature(label, str(user or gettext("System")), day.isoformat())

    yield signature(gettext("Prepared by"), entry.created_by, entry.created_at)
    yield signature(gettext("Approved by"), entry.approved_by, entry.approved_at)
    yield signature(gettext("Posted by"), entry.posted_by, entry.posted_at)
    if kind != VoucherKind.JOURNAL:
        yield Signature(pgettext("voucher", "Received by"))
