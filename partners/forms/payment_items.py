"""The open items that the payment form lists for one partner. The list stays short however many there are."""

from collections.abc import Collection
from typing import NamedTuple

from accounting.models import Company, JournalLine
from accounting.models.journal import UNPOSTED
from accounting.text import search_key
from partners import limits
from partners.services.open_lines import OpenLine, open_lines
from partners.services.payment_input import Direction
from partners.services.shares import Line
from partners.sides import Side


class ItemList(NamedTuple):
    """Both lists are oldest first."""

    unpaid: list[Line]
    covered: list[Line]  # The aging shows these as paid by payments that name nothing.
    left_out: int
    drafts: dict[int | None, str]  # the number of a draft that will pay an item, by the item's id


def list_items(
    company: Company, partner_id: int, direction: str, ticked: Collection[int], search: str = ""
) -> ItemList:
    """Money received pays the partner's debits on both sides, and money paid their credits.

    A ticked item is listed whatever the search and the limits, so that no tick is lost.
    """
    wanted = search_key(search)
    found = [
        each
        for side in Side
        for each in open_lines(company, partner_id, side)
        if each.line.is_debit == (direction == Direction.RECEIVED)
        and (each.line.id in ticked or wanted in _searched_text(each.line))
    ]
    found.sort(key=lambda each: each.line.age)
    unpaid = _first([each for each in found if each.shown], limits.ITEMS_LISTED, ticked)
    covered = _first([each for each in found if not each.shown], limits.COVERED_ITEMS_LISTED, ticked)
    drafts = JournalLine.objects.of(company).filter(
        partner_id=partner_id,
        journal_entry__company=company,
        journal_entry__status__in=UNPOSTED,
        settles_line_id__isnull=False,
    )
    return ItemList(
        unpaid,
        covered,
        len(found) - len(unpaid) - len(covered),
        dict(drafts.values_list("settles_line_id", "journal_entry__entry_number")),
    )


def _searched_text(line: Line) -> str:
    return search_key(f"{line.name}\n{line.entry_number}\n{line.document_date}")


def _first(found: list[OpenLine], most: int, ticked: Collection[int]) -> list[Line]:
    return [each.line for at, each in enumerate(found) if at < most or each.line.id in ticked]
