"""Lists the items of a partner that can still take an allocation, for the forms that choose among them."""

from decimal import Decimal
from typing import NamedTuple

from accounting.models import Company
from partners.services.item_store import ItemStore
from partners.services.matching import uncovered
from partners.services.shares import Line
from partners.sides import Side


class OpenLine(NamedTuple):
    """`line.rest` can be allocated, and `line.label` is the text that names the item in `settles`.

    `shown` is the part of the rest that the aging shows. It is less where payments that name nothing cover the
    item, or where the item is such a payment. A form should offer those with nothing shown last.
    """

    line: Line
    shown: Decimal


def open_lines(company: Company, partner_id: int, side: Side) -> list[OpenLine]:
    """The partner's debits and credits on this side that are not fully allocated, of any date, oldest first."""
    lines = ItemStore(company).open_on(partner_id, side.account_ids(company))
    return [OpenLine(*each) for each in uncovered([line for line in lines if line.is_open])]
