"""Writes that a page shows first. Each is saved only if its figures are still those that the user saw."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from hashlib import sha256
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from accounting.actor import Actor
from accounting.errors import Refusal, refusal
from accounting.models import Company, Role
from accounting.transactions import acting
from partners import limits
from partners.models import Allocation
from partners.services import allocations, exchange, revaluation
from partners.services.item_store import ItemStore
from partners.services.shares import Line


class Part(NamedTuple):
    item: Line  # As it is after the allocation.
    allocation: Allocation


class Plan(NamedTuple):
    """The allocations of one line to several items, and the line as it is after them."""

    line: Line
    parts: list[Part]

    @property
    def gain(self) -> Decimal:
        return sum((part.allocation.gain for part in self.parts), Decimal(0))

    @property
    def has_unbooked(self) -> bool:
        return any(each.gain and not each.booked_on for _item, each in self.parts)

    @property
    def key(self) -> str:
        return _key(
            [(item.id, each.amount, each.date, each.gain, each.booked_on) for item, each in self.parts]
        )


class Unseen(Exception):
    """Rolls back allocations that the user has not seen yet, and carries them to the page."""

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self.plan = plan


def amount_field(item_id: int) -> str:
    """The field that a problem with this item's part is reported on."""
    return f"amount-{item_id}"


def allocate_to(
    actor: Actor, line_id: int, amounts: Mapping[int, Decimal | None], day: date | None, seen: str
) -> Plan:
    """Allocate a line to all of these items or to none. Raises Unseen unless `seen` is the plan's key.

    Given amounts are allocated first. The other items then take all that fits, in the order given.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        if not 0 < len(amounts) <= limits.ITEMS_PER_ALLOCATION:
            message = _("Tick at least one item, and at most {most}.")
            raise refusal("items", message, most=limits.ITEMS_PER_ALLOCATION)
        line = allocations.open_item(ItemStore(actor.company), "", line_id)
        made: dict[int, Allocation] = {}
        for item_id in sorted(amounts, key=lambda item_id: amounts[item_id] is None):
            made[item_id] = _allocate(actor, line, item_id, amounts[item_id], day, list(made.values()))
        line, *items = ItemStore(actor.company).by_id([line_id, *amounts])
        plan = Plan(line, [Part(item, made[item.id]) for item in items])
        if plan.key != seen:
            raise Unseen(plan)
    return plan


def _allocate(
    actor: Actor, line: Line, item_id: int, amount: Decimal | None, day: date | None, made: list[Allocation]
) -> Allocation:
    field = amount_field(item_id)
    if line.rest == sum(each.debit_amount if line.is_debit else each.credit_amount for each in made):
        message = _("Nothing of {item} is left for this item. Untick it, or give the others smaller amounts.")
        raise refusal(field, message, item=line.label)
    debit_id, credit_id = (line.id, item_id) if line.is_debit else (item_id, line.id)
    try:
        return allocations.allocate(actor, debit_id, credit_id, amount, day)
    except Refusal as refused:
        for problem in refused.problems:
            problem.field = "date" if problem.field == "date" else field
        raise


def revaluation_key(day: date, rows: Sequence[revaluation.Row]) -> str:
    return _key([day, *rows])


def revalue(actor: Actor, day: date, seen: str) -> revaluation.Revaluation:
    with acting(actor, Role.ACCOUNTANT) as actor:
        _require_seen(revaluation_key(day, revaluation.preview(actor.company, day)), seen)
        return revaluation.revalue(actor, day)


def differences_key(company: Company, until: date | None) -> str:
    return _key(list(exchange.unbooked(company, until).values_list("pk", flat=True)))


def book_differences(actor: Actor, until: date | None, seen: str) -> list[int]:
    with acting(actor, Role.ACCOUNTANT) as actor:
        _require_seen(differences_key(actor.company, until), seen)
        return exchange.book_differences(actor, until)


def _require_seen(key: str, seen: str) -> None:
    if key != seen:
        raise refusal(
            "", _("Nothing is posted yet, since the figures have changed. Check them, then confirm.")
        )


def _key(figures: Sequence[object]) -> str:
    return sha256(repr(figures).encode()).hexdigest()
