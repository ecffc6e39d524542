"""What users do with allocations: make one between two items, and release one."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from accounting import dates, money, warnings
from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refusal, refuse_any
from accounting.models import Change, Company, EntrySource, JournalLine, Role
from accounting.services import audit
from accounting.services.posting import warning_checks
from accounting.services.records import not_found
from accounting.services.years import OpenDays, date_problem, periods_for
from accounting.transactions import acting
from partners.models import Allocation
from partners.services import exchange
from partners.services.item_store import ItemStore
from partners.services.shares import Line, Share, common_currency, most, share_between


def standing(company: Company) -> QuerySet[Allocation]:
    """The allocations that have not been released, nor ended by a reversal."""
    return Allocation.objects.of(company).filter(ended_on=None)


def of_line(allocations: QuerySet[Allocation], line_id: int) -> QuerySet[Allocation]:
    return allocations.filter(Q(debit_line=line_id) | Q(credit_line=line_id))


def allocate(
    actor: Actor,
    debit_line_id: int,
    credit_line_id: int,
    amount: Decimal | None = None,
    day: date | None = None,
) -> Allocation:
    """Allocate one item to another: by default all that fits, on the first day that is possible."""
    with acting(actor, Role.ACCOUNTANT) as actor:
        company, store = actor.company, ItemStore(actor.company)
        debit = open_item(store, "debit_line_id", debit_line_id)
        credit = open_item(store, "credit_line_id", credit_line_id)
        refuse_any(_pair_problems(debit, credit, company.currency))
        fits = most(debit, credit, company.currency)
        refuse_any(_amount_problems(debit, credit, fits if amount is None else amount, company.currency))
        share = share_between(debit, credit, amount or fits, company.currency)
        days = OpenDays(company)
        share.date = days.first_from(share.date) if day is None else _checked_day(company, share, day)
        if share.date < days.last_closed:
            warnings.give([warning_checks.changes_closed_figures(share.date)])
        warnings.give(warning_checks.far_date(company, share.date))
        exchange.store_new(actor, store, [share])
        made = standing(company).get(pk=share.id or 0)
        shown = ("partner_id", "debit_line_id", "credit_line_id", "amount", "currency", "date")
        audit.log(actor, made, Change.Action.CREATED, **{name: (None, getattr(made, name)) for name in shown})
    return made


def release(actor: Actor, pk: int) -> Allocation:
    """Undo an allocation, and reverse its exchange entry.

    One that a closed period has counted ends today instead, so that the period's aging stays as it was.
    """
    with acting(actor, Role.ACCOUNTANT) as actor:
        allocation = standing(actor.company).get(pk=pk)
        if allocation.named_by and (entry := allocation.named_by.journal_entry).source == EntrySource.MERGE:
            message = _("This item has moved to another partner. To bring it back, reverse {number}.")
            raise refusal("id", message, number=entry)
        store, days = ItemStore(actor.company), OpenDays(actor.company)
        store.by_id([allocation.debit_line_id])
        share = store.shares[pk]
        share.ended_on, share.released = release_day(actor.company, allocation, days), True
        exchange.store_ended(actor, store, [share], days)
        audit.log(
            actor, allocation, Change.Action.CHANGED, ended_on=(None, share.ended_on), released=(False, True)
        )
        allocation.refresh_from_db(from_queryset=Allocation.objects.of(actor.company))
    return allocation


def release_day(company: Company, allocation: Allocation, days: OpenDays) -> date:
    """The day from which the allocation would no longer count, if it were released now."""
    if allocation.date > days.last_closed:
        return allocation.date
    return max(company.today(), days.last_closed + dates.DAY)


def open_item(store: ItemStore, field: str, line_id: int) -> Line:
    """Load an item that can take an allocation, or raise a Refusal that says why this line cannot."""
    item = next(iter(store.by_id([line_id])), None)
    if item is None or not item.control:
        if not JournalLine.objects.of(store.company).filter(pk=line_id).exists():
            raise Refusal(not_found(field, JournalLine, line_id))
        message = _(
            "Line {line} is not an item. An item is a posted invoice, payment or credit on a control account."
        )
        raise refusal(field, message, line=line_id)
    if item.reversed_on:
        raise refusal(field, _("{item} has been reversed."), item=item.label)
    if not item.rest:
        raise refusal(field, _("Nothing of {item} is open any more."), item=item.label)
    return item


def _pair_problems(debit: Line, credit: Line, base_currency: str) -> Iterator[Problem]:
    names = {"debit": debit.label, "credit": credit.label}
    if not debit.is_debit:
        yield Problem("debit_line_id", _("{item} is a credit, and a debit is needed here."), item=debit.label)
    if credit.is_debit:
        yield Problem(
            "credit_line_id", _("{item} is a debit, and a credit is needed here."), item=credit.label
        )
    if debit.partner_id != credit.partner_id:
        yield Problem("credit_line_id", _("{debit} and {credit} belong to different partners."), **names)
    elif debit.control != credit.control:
        message = _("Of {debit} and {credit}, one is a receivable and one a payable. Net them instead.")
        yield Problem("credit_line_id", message, **names)
    elif not common_currency(debit.currency, credit.currency, base_currency):
        message = _("{debit} and {credit} are in different foreign currencies.")
        yield Problem("credit_line_id", message, **names)


def _amount_problems(debit: Line, credit: Line, amount: Decimal, base_currency: str) -> Iterator[Problem]:
    currency = common_currency(debit.currency, credit.currency, base_currency) or base_currency
    if problem := money.positive_amount_problem("amount", amount, currency):
        yield problem
    elif amount > (fits := most(debit, credit, base_currency)):
        yield Problem(
            "amount",
            _("At most {most} {currency} can be allocated between {debit} and {credit}."),
            most=money.grouped(fits, currency),
            currency=currency,
            debit=debit.label,
            credit=credit.label,
        )


def _checked_day(company: Company, share: Share, day: date) -> date:
    if day < share.date:
        message = _("The two items are both open from {date}, so the allocation cannot be dated earlier.")
        raise refusal("date", message, date=share.date)
    periods = periods_for(company, [day] if dates.in_range(day) else [])
    refuse_any(filter(None, [date_problem(company, "date", day, periods.get(day))]))
    return day
