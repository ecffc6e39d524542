"""The GraphQL output types, and how each is built from its model. Blank text is null, as in REST."""

import datetime
from decimal import Decimal
from typing import Any, Self
from uuid import UUID, uuid5

import strawberry

from accounting import models as ledger
from entries import models
from entries.graphql.enums import EntryStatus, Frequency, Nature
from entries.recurring.approval import needs_approval
from entries.recurring.lines import current_formula
from entries.recurring.slots import next_entry_date
from entries.recurring.terms import AMOUNT_TERMS


@strawberry.type
class Account:
    id: UUID
    code: str
    name: str
    name_ar: str | None
    is_header: bool = strawberry.field(description="A header adds up other accounts, and takes no lines.")
    is_active: bool

    @classmethod
    def of(cls, account: ledger.Account) -> Self:
        return cls(
            id=account.uuid,
            code=account.code,
            name=account.name,
            name_ar=account.name_ar or None,
            is_header=account.is_header,
            is_active=account.status == ledger.Account.Status.ACTIVE,
        )


@strawberry.type
class LedgerEntryLine:
    account_id: UUID
    debit_amount: Decimal
    credit_amount: Decimal
    memo: str | None
    memo_ar: str | None
    partner_id: int | None
    cost_center_id: int | None

    @classmethod
    def of(
        cls, line: ledger.JournalLine | models.EntryTemplateLine, debit: Decimal, credit: Decimal, **more: Any
    ) -> Self:
        return cls(
            account_id=line.account.uuid,
            debit_amount=debit,
            credit_amount=credit,
            memo=line.description or None,
            memo_ar=line.description_ar or None,
            partner_id=line.partner_id,
            cost_center_id=line.cost_center_id,
            **more,
        )


@strawberry.type
class RecurringJournalLine(LedgerEntryLine):
    id: UUID
    recurring_journal_id: UUID
    currency: str | None = strawberry.field(description="Null for the base currency.")
    side: Nature | None
    formula: str | None = strawberry.field(description="With a formula, both amounts are zero.")
    due_days: int | None


@strawberry.type(
    description="A journal entry that a recurring journal made. Amounts are in the base currency."
)
class LedgerEntry:
    id: UUID
    recurring_journal_id: UUID
    entry_number: str
    date: datetime.date
    description: str | None
    description_ar: str | None
    status: EntryStatus
    reference: str | None
    total: Decimal
    lines: list[LedgerEntryLine]

    @classmethod
    def of(cls, entry: ledger.JournalEntry, schedule: models.RecurringEntry) -> Self:
        return cls(
            id=entry.uuid,
            recurring_journal_id=schedule.uuid,
            entry_number=entry.entry_number,
            date=entry.date,
            description=entry.description or None,
            description_ar=entry.description_ar or None,
            status=EntryStatus(entry.status),
            reference=entry.reference or None,
            total=entry.total,
            lines=[LedgerEntryLine.of(line, line.base_debit, line.base_credit) for line in entry.lines.all()],
        )


@strawberry.type(description="Balanced lines and a cadence. In REST, a recurring entry with its template.")
class RecurringJournal:
    id: UUID
    name: str
    name_ar: str | None
    memo_template: str | None
    memo_template_ar: str | None
    frequency: Frequency
    interval: int
    day_of_month: int | None
    day_of_week: int | None = strawberry.field(description="0 is Monday.")
    start_date: datetime.date
    end_date: datetime.date | None
    occurrences_remaining: int | None = strawberry.field(description="Counts down. Null without a count.")
    next_run_date: datetime.date | None = strawberry.field(
        description="The date of the next entry. Null once the journal has finished."
    )
    last_run_at: datetime.datetime | None
    last_ledger_entry_id: UUID | None
    is_active: bool
    auto_post: bool
    reference_template: str | None
    amount: Decimal | None
    increase_percent: Decimal | None
    increase_every: int | None
    spread_total: Decimal | None
    spread_from: datetime.date | None
    spread_to: datetime.date | None
    last_error: str | None = strawberry.field(description="Why the next occurrence could not be made.")
    needs_approval: bool = strawberry.field(description="While true, the journal does not run.")
    version: int = strawberry.field(description="Rises with each edit. `approveRecurringJournal` takes it.")
    lines: list[RecurringJournalLine]

    @classmethod
    def of(cls, schedule: models.RecurringEntry, company: ledger.Company) -> Self:
        last_entry = schedule.last_journal_entry
        return cls(
            id=schedule.uuid,
            name=schedule.name,
            name_ar=schedule.name_ar or None,
            memo_template=schedule.memo_template or None,
            memo_template_ar=schedule.memo_template_ar or None,
            frequency=Frequency(schedule.frequency),
            interval=schedule.interval,
            day_of_month=schedule.day_of_month,
            day_of_week=schedule.day_of_week,
            start_date=schedule.start_date,
            end_date=schedule.end_date,
            occurrences_remaining=schedule.runs_left,
            next_run_date=next_entry_date(company, schedule),
            last_run_at=schedule.last_executed_at,
            last_ledger_entry_id=last_entry.uuid if last_entry else None,
            is_active=schedule.is_active,
            auto_post=schedule.auto_post,
            reference_template=schedule.reference_template or None,
            **{name: getattr(schedule, name) for name in AMOUNT_TERMS},
            last_error=schedule.local_error or None,
            needs_approval=needs_approval(company, schedule),
            version=schedule.version,
            lines=[_line_of(schedule, line) for line in schedule.entry_template.lines.all()],
        )


def _line_of(schedule: models.RecurringEntry, line: models.EntryTemplateLine) -> RecurringJournalLine:
    # Schedules may share a template, and clients cache by id, so each schedule gets its own line ids.
    own_id = uuid5(schedule.uuid, str(line.uuid))
    return RecurringJournalLine.of(
        line,
        line.debit,
        line.credit,
        id=own_id,
        recurring_journal_id=schedule.uuid,
        currency=line.currency or None,
        side=Nature(line.side) if line.side else None,
        formula=current_formula(line) or None,
        due_days=line.due_days,
    )
