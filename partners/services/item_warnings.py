"""Warns about an invoice that may be entered twice, and about a payment that names no open invoice."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from django.db.models import Exists, OuterRef, Q, QuerySet, Sum
from django.utils.translation import gettext

from accounting import money
from accounting.models import Account, Company, EntryStatus, JournalEntry, JournalLine
from accounting.services.posting import LineInput
from accounting.services.posting.warning_checks import Stored
from accounting.warnings import WriteWarning
from partners.models import Partner

# A partner's id, "receivable" or "payable", whether the line is a debit, and a reference.
Key = tuple[int | None, str, bool, str]


def item_warnings(company: Company, entries: Stored) -> Iterator[WriteWarning]:
    named = [
        (pk, entry.reference, line)
        for pk, entry in entries.items()
        for line in entry.lines
        if line.partner_id and (entry.reference or line.settles)
    ]
    if not named:
        return
    controls = dict(Account.objects.of(company).exclude(control="").values_list("pk", "control"))
    if not (named := [each for each in named if each[2].account_id in controls]):
        return

    def key(line: LineInput, reference: str, *, opposite: bool = False) -> Key:
        return line.partner_id, controls[line.account_id], bool(line.debit) != opposite, reference

    others = _live_lines(company).exclude(journal_entry__in=list(entries))
    others = others.filter(partner__in={line.partner_id for _pk, _reference, line in named})
    settled = {line.settles for _pk, _reference, line in named} - {""}
    references = {reference for _pk, reference, _line in named} - {""}
    items = _sums(
        others.exclude(journal_entry__reference=""), "journal_entry__reference", references | settled
    )
    paid = _sums(others.exclude(settles=""), "settles", settled)

    first_entries: dict[Key, int] = {}
    for pk, reference, line in named:
        if reference:
            own = key(line, reference)
            if own in items or first_entries.setdefault(own, pk) != pk:
                message = gettext(
                    "{partner} already has an item with the reference “{reference}”. Is this a duplicate?"
                )
                yield _warning("duplicate_reference", message, company, line, reference)
    for _pk, _reference, line in named:
        invoice = key(line, line.settles, opposite=True)
        is_open = items.get(invoice, money.ZERO) > paid.get(key(line, line.settles), money.ZERO)
        if line.settles and not (is_open or invoice in first_entries):
            message = gettext(
                "{partner} has no open item with the reference “{reference}” for this line to settle."
            )
            yield _warning("unknown_settles", message, company, line, line.settles)


def _live_lines(company: Company) -> QuerySet[JournalLine]:
    """Posted lines on control accounts, apart from reversals and what they reverse."""
    reversals = JournalEntry.objects.of(company).filter(reversal_of=OuterRef("journal_entry"))
    return JournalLine.objects.of(company).filter(
        ~Exists(reversals),
        ~Q(account__control=""),
        journal_entry__company=company,
        journal_entry__status=EntryStatus.POSTED,
        journal_entry__reversal_of=None,
    )


def _sums(lines: QuerySet[JournalLine], name_field: str, names: set[str]) -> dict[Key, Decimal]:
    found: dict[Key, Decimal] = defaultdict(Decimal)
    rows = (
        lines.filter(**{f"{name_field}__in": names})
        .order_by()
        .values_list("partner", "account__control", name_field)
    )
    for partner_id, control, name, debit, credit in rows.annotate(Sum("base_debit"), Sum("base_credit")):
        for is_debit, amount in ((True, debit), (False, credit)):
            if amount:
                found[partner_id, control, is_debit, name] += amount
    return dict(found)


def _warning(kind: str, message: str, company: Company, line: LineInput, reference: str) -> WriteWarning:
    partner = Partner.objects.of(company).get(pk=line.partner_id or 0)
    return WriteWarning(kind, message.format(partner=partner.local_name, reference=reference))
