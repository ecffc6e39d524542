"""Warns about an invoice that may be entered twice, and about a payment that names no open invoice."""

from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext

from accounting.models import Account, Company
from accounting.services.posting import LineInput
from accounting.services.posting.warning_checks import Stored
from accounting.warnings import WriteWarning
from partners.models import Item, Partner
from partners.services.item_store import ItemStore
from partners.services.shares import common_currency

# A partner's id, "receivable" or "payable", whether the line is a debit, and a name.
Key = tuple[int | None, str | None, bool, str]


def item_warnings(company: Company, entries: Stored) -> Iterator[WriteWarning]:
    named = [
        (pk, line.reference or entry.reference, line)
        for pk, entry in entries.items()
        for line in entry.lines
        if line.partner_id
        and (line.reference or entry.reference or line.settles)
        and (line.debit or line.credit)
    ]
    if not named:
        return
    controls = dict(Account.objects.of(company).exclude(control="").values_list("pk", "control"))
    if not (named := [each for each in named if each[2].account_id in controls]):
        return

    def key(line: LineInput, name: str, *, opposite: bool = False) -> Key:
        return line.partner_id, controls[line.account_id], bool(line.debit) != opposite, name

    namesakes = Item.objects.of(company).filter(
        partner__in={line.partner_id for _pk, _name, line in named},
        name__in={name for _pk, name, _line in named if name},
        reversed_on=None,
    )
    rows = namesakes.exclude(name="").values_list("journal_entry", "partner", "account", "amount", "name")
    first_entries: dict[Key, int] = {
        (partner_id, controls.get(account_id), amount > 0, name): pk
        for pk, partner_id, account_id, amount, name in rows
        if pk not in entries
    }
    # The currencies of the open items of each name, counting those that come with these entries.
    currencies: dict[Key, set[str]] = defaultdict(set)
    for pk, name, line in named:
        if name:
            currencies[key(line, name)].add(line.currency.upper() or company.currency)
            if first_entries.setdefault(key(line, name), pk) != pk:
                message = gettext(
                    "{partner} already has an item with the reference “{reference}”. Is this a duplicate?"
                )
                yield _warning("duplicate_reference", message, company, line, name)

    paying = [line for _pk, _name, line in named if line.settles]
    for item in ItemStore(company).called({(line.partner_id or 0, line.settles) for line in paying}):
        for name in (item.name, item.entry_number):
            currencies[item.partner_id, item.control, item.is_debit, name].add(item.currency)
    for line in paying:
        own, found = (
            line.currency.upper() or company.currency,
            currencies[key(line, line.settles, opposite=True)],
        )
        if not any(common_currency(own, other, company.currency) for other in found):
            message = (
                gettext("The item “{reference}” of {partner} is in another foreign currency than this line.")
                if found
                else gettext(
                    "{partner} has no open item with the reference “{reference}” for this line to settle."
                )
            )
            yield _warning("unknown_settles", message, company, line, line.settles)


def _warning(kind: str, message: str, company: Company, line: LineInput, reference: str) -> WriteWarning:
    partner = Partner.objects.of(company).get(pk=line.partner_id or 0)
    return WriteWarning(kind, message.format(partner=partner.local_name, reference=reference))
