"""The GraphQL input types for a new schedule, and their conversion to the schedule service's values."""

from datetime import date
from decimal import Decimal
from uuid import UUID

import strawberry

from accounting.errors import refuse_any
from accounting.models import Account, Company
from accounting.money import ZERO
from accounting.services.records import Values
from entries.graphql.enums import Frequency, Nature
from entries.graphql.errors import missing
from entries.recurring.lines import TemplateLine
from entries.recurring.terms import AMOUNT_TERMS


@strawberry.input(description="A side that is absent or null is zero.")
class RecurringJournalLineInput:
    account_id: UUID
    debit_amount: Decimal | None = None
    credit_amount: Decimal | None = None
    memo: str | None = None
    memo_ar: str | None = None
    partner_id: int | None = strawberry.field(
        default=None, description="The partner's id in REST. Required on a control account."
    )
    cost_center_id: int | None = strawberry.field(default=None, description="The cost centre's id in REST.")
    currency: str | None = strawberry.field(default=None, description="By default the base currency.")
    side: Nature | None = None
    formula: str | None = strawberry.field(default=None, description="With `side`, in place of an amount.")
    due_days: int | None = None

    def line(self, account_id: int) -> TemplateLine:
        return TemplateLine(
            account_id,
            debit=self.debit_amount or ZERO,
            credit=self.credit_amount or ZERO,
            description=_trimmed(self.memo),
            description_ar=_trimmed(self.memo_ar),
            partner_id=self.partner_id,
            cost_center_id=self.cost_center_id,
            currency=_trimmed(self.currency),
            side=self.side.value if self.side else "",
            formula=_trimmed(self.formula),
            due_days=self.due_days,
        )


@strawberry.input
class RecurringJournalInput:
    name: str
    frequency: Frequency
    start_date: date
    lines: list[RecurringJournalLineInput]
    interval: int | None = 1
    name_ar: str | None = None
    memo_template: str | None = strawberry.field(
        default=None, description="May hold {date} {month} {quarter} {year} {n} {name}."
    )
    memo_template_ar: str | None = None
    end_date: date | None = strawberry.field(default=None, description="Inclusive.")
    occurrences_remaining: int | None = None
    day_of_month: int | None = strawberry.field(default=None, description="31 means the month's last day.")
    day_of_week: int | None = strawberry.field(default=None, description="0 is Monday.")
    auto_post: bool | None = strawberry.field(default=True, description="If false, each run leaves a draft.")
    reference_template: str | None = None
    amount: Decimal | None = strawberry.field(
        default=None, description="What `amount` stands for in formulas."
    )
    increase_percent: Decimal | None = None
    increase_every: int | None = strawberry.field(default=None, description="The runs between increases.")
    spread_total: Decimal | None = None
    spread_from: date | None = None
    spread_to: date | None = None

    def values(self, company: Company) -> Values:
        return {
            "name": _trimmed(self.name),
            "name_ar": _trimmed(self.name_ar),
            "memo_template": _trimmed(self.memo_template),
            "memo_template_ar": _trimmed(self.memo_template_ar),
            "frequency": self.frequency.value,
            "interval": 1 if self.interval is None else self.interval,
            "day_of_month": self.day_of_month,
            "day_of_week": self.day_of_week,
            "start_date": self.start_date,
            "end_date": self.end_date,
            "max_executions": self.occurrences_remaining,
            "auto_post": self.auto_post is not False,
            "reference_template": _trimmed(self.reference_template),
            **{name: getattr(self, name) for name in AMOUNT_TERMS},
            "lines": self._lines(company),
        }

    def _lines(self, company: Company) -> list[TemplateLine]:
        named = Account.objects.of(company).filter(uuid__in={line.account_id for line in self.lines})
        ids = dict(named.values_list("uuid", "pk"))
        refuse_any(
            missing("account_id", Account, line.account_id).on_line(index)
            for index, line in enumerate(self.lines)
            if line.account_id not in ids
        )
        return [line.line(ids[line.account_id]) for line in self.lines]


def _trimmed(text: str | None) -> str:
    return (text or "").strip()
