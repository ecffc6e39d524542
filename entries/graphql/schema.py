"""The GraphQL queries and mutations. The services that they call enforce the rules and roles."""

from collections.abc import Callable
from functools import partial
from typing import Any
from uuid import UUID

import strawberry
from django.db.models import Count, Prefetch, QuerySet, prefetch_related_objects
from django.utils.translation import gettext_lazy as _
from graphql import GraphQLError
from strawberry.extensions import MaxAliasesLimiter, MaxTokensLimiter, QueryDepthLimiter
from strawberry.schema.config import StrawberryConfig
from strawberry.types import ExecutionContext

from accounting.actor import Actor
from accounting.errors import Problem, Refusal, refuse_any
from accounting.models import Account, Company, JournalEntry, JournalLine
from entries.graphql import outputs
from entries.graphql.allowance import Allowance
from entries.graphql.errors import missing
from entries.graphql.inputs import RecurringJournalInput
from entries.graphql.outputs import LedgerEntry, RecurringJournal
from entries.graphql.scalars import SCALARS
from entries.limits import MAX_QUERY_ALIASES, MAX_QUERY_DEPTH, MAX_QUERY_ROWS, MAX_QUERY_TOKENS
from entries.models import EntryTemplateLine, RecurringEntry
from entries.recurring import approval, controls, runner
from entries.recurring.lines import REFERENCES
from entries.recurring.schedules import schedules

Info = strawberry.Info[Actor, Allowance | None]


@strawberry.type
class Query:
    @strawberry.field(description="Active ones first, by their next run.")
    def recurring_journals(
        self, info: Info, limit: int | None = None, offset: int | None = 0
    ) -> list[RecurringJournal]:
        company = info.context.company
        rows = _schedules(company).annotate(line_count=Count("entry_template__lines"))
        found = _loaded(
            info,
            rows.order_by(*RecurringEntry._meta.ordering or ()),
            limit,
            offset,
            *_template_lines(company),
        )
        return [RecurringJournal.of(schedule, company) for schedule in found]

    @strawberry.field
    def recurring_journal(self, info: Info, recurring_journal_id: UUID) -> RecurringJournal:
        company = info.context.company
        return _stored(company, _schedule(company, recurring_journal_id).pk)

    @strawberry.field(description="The entries that a recurring journal has made, oldest first.")
    def entries_for_recurring_journal(
        self, info: Info, id: UUID, limit: int | None = None, offset: int | None = 0
    ) -> list[LedgerEntry]:
        company = info.context.company
        schedule = _schedule(company, id, argument="id")
        lines = Prefetch("lines", JournalLine.objects.of(company).select_related("account"))
        entries = JournalEntry.objects.of(company).filter(recurring_entry=schedule)
        return [
            LedgerEntry.of(entry, schedule)
            for entry in _loaded(info, entries.order_by("date", "pk"), limit, offset, lines)
        ]

    @strawberry.field(description="The chart of accounts, by code.")
    def accounts(self, info: Info) -> list[outputs.Account]:
        return [outputs.Account.of(account) for account in Account.objects.of(info.context.company)]


@strawberry.type
class Mutation:
    @strawberry.mutation(description="Makes no entry yet, even if the start date has passed.")
    def create_recurring_journal(
        self, info: Info, recurring_journal: RecurringJournalInput
    ) -> RecurringJournal:
        actor = info.context
        # The role is checked first, so that a user without it gets no errors about the input.
        actor.require(schedules.role)
        return _stored(actor.company, schedules.save(actor, recurring_journal.values(actor.company)).pk)

    @strawberry.mutation(description="Lets it run in a company that requires approval of recurring journals.")
    def approve_recurring_journal(
        self, info: Info, recurring_journal_id: UUID, version: int | None = None
    ) -> RecurringJournal:
        return _steered(info.context, recurring_journal_id, partial(approval.approve, version=version))

    @strawberry.mutation(description="Stops the journal until it is resumed.")
    def pause_recurring_journal(self, info: Info, recurring_journal_id: UUID) -> RecurringJournal:
        return _steered(info.context, recurring_journal_id, controls.pause)

    @strawberry.mutation(description="The next run catches up on what was missed, unless `skipMissed`.")
    def resume_recurring_journal(
        self, info: Info, recurring_journal_id: UUID, skip_missed: bool | None = False
    ) -> RecurringJournal:
        resume = partial(controls.resume, skip_missed=bool(skip_missed))
        return _steered(info.context, recurring_journal_id, resume)

    @strawberry.mutation(description="Passes over the next occurrence, without using up the count.")
    def skip_recurring_journal(self, info: Info, recurring_journal_id: UUID) -> RecurringJournal:
        return _steered(info.context, recurring_journal_id, controls.skip)

    @strawberry.mutation(description="Makes the next occurrence, even early. A failure stays in `lastError`.")
    def materialize_recurring_journal(self, info: Info, recurring_journal_id: UUID) -> RecurringJournal:
        return _steered(info.context, recurring_journal_id, runner.execute)

    @strawberry.mutation(
        description="Makes every due occurrence, and counts the entries made. "
        "A journal that fails holds up no other, and says why in `lastError`."
    )
    def run_recurring_journals_due_today(self, info: Info) -> int:
        return len(runner.run_due(info.context).entry_ids)


def _loaded(info: Info, rows: QuerySet[Any], limit: int | None, offset: int | None, *lines: Any) -> list[Any]:
    """A part of the rows with their lines, if the operation's Allowance, its root value, covers them."""
    refuse_any(
        Problem(name, _("This cannot be negative."))
        for name, value in (("limit", limit), ("offset", offset))
        if (value or 0) < 0
    )
    # Each row has two lines or more, so this many are certain to exceed the allowance.
    most = MAX_QUERY_ROWS // 2 + 1
    start = offset or 0
    found = list(rows[start : start + min(most if limit is None else limit, most)])
    (info.root_value or Allowance()).spend(sum(row.line_count for row in found))
    prefetch_related_objects(found, *lines)
    return found


def _schedules(company: Company) -> QuerySet[RecurringEntry]:
    return RecurringEntry.objects.of(company).select_related("entry_template", "last_journal_entry")


def _template_lines(company: Company) -> list[Any]:
    lines = Prefetch("entry_template__lines", EntryTemplateLine.objects.of(company).select_related("account"))
    return [lines, *(f"entry_template__{each}" for each in REFERENCES)]


def _stored(company: Company, pk: int) -> RecurringJournal:
    return RecurringJournal.of(
        _schedules(company).prefetch_related(*_template_lines(company)).get(pk=pk), company
    )


def _schedule(company: Company, uuid: UUID, argument: str = "recurring_journal_id") -> RecurringEntry:
    if schedule := RecurringEntry.objects.of(company).filter(uuid=uuid).first():
        return schedule
    raise Refusal(missing(argument, RecurringEntry, uuid))


def _steered(actor: Actor, uuid: UUID, steer: Callable[[Actor, int], object]) -> RecurringJournal:
    pk = _schedule(actor.company, uuid).pk
    steer(actor, pk)
    return _stored(actor.company, pk)


class _Schema(strawberry.Schema):
    def process_errors(
        self, errors: list[GraphQLError], execution_context: ExecutionContext | None = None
    ) -> None:
        """Logs nothing. Strawberry would log every refusal; `errors.worded` logs only server faults."""


schema = _Schema(
    Query,
    Mutation,
    config=StrawberryConfig(scalar_map=SCALARS),
    extensions=[
        partial(QueryDepthLimiter, MAX_QUERY_DEPTH),
        partial(MaxAliasesLimiter, MAX_QUERY_ALIASES),
        partial(MaxTokensLimiter, MAX_QUERY_TOKENS),
    ],
)
