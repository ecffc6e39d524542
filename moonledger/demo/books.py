"""Helpers for the demo's modules: the company's records, its calendar and a short way to write entries."""

from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from dateutil.relativedelta import relativedelta

from accounting.actor import Actor
from accounting.dates import DAY
from accounting.models import Account
from accounting.services.posting import EntryInput, LineInput
from entries.recurring.cadence import Calendar
from entries.recurring.slots import calendar_of

PAST_MONTHS = 12


class Text(NamedTuple):
    english: str
    arabic: str

    @property
    def as_name(self) -> dict[str, str]:
        return {"name": self.english, "name_ar": self.arabic}

    def about(self, subject: Text) -> Text:
        return Text(f"{self.english}: {subject.english}", f"{self.arabic}: {subject.arabic}")


@dataclass
class Books:
    actor: Actor
    today: date
    cost_centers: dict[str, int] = field(default_factory=dict)  # ids by code
    partners: dict[str, int] = field(default_factory=dict)  # ids by code

    @cached_property
    def accounts(self) -> dict[str, int]:
        return dict(Account.objects.of(self.actor.company).values_list("code", "pk"))

    @cached_property
    def months(self) -> list[date]:
        """The first day of each month that the demo covers, ending with the current month."""
        return [self.today + relativedelta(months=back, day=1) for back in range(-PAST_MONTHS, 1)]

    @property
    def first_open_day(self) -> date:
        """The first day of last month. The periods before it are closed, and the banks reconciled."""
        return self.months[-2]

    @cached_property
    def _calendar(self) -> Calendar:
        return calendar_of(self.actor.company)

    def working_day(self, start: date, days_later: int = 0) -> date:
        return self._calendar.working_day(start + timedelta(days_later), DAY)

    def dr(self, account: str, amount: Decimal | int | str, **details: Any) -> LineInput:
        return self._line(account, debit=Decimal(amount), **details)

    def cr(self, account: str, amount: Decimal | int | str, **details: Any) -> LineInput:
        return self._line(account, credit=Decimal(amount), **details)

    def _line(self, account: str, center: str = "", partner: str = "", **details: Any) -> LineInput:
        return LineInput(
            self.accounts[account],
            cost_center_id=self.cost_centers[center] if center else None,
            partner_id=self.partners[partner] if partner else None,
            **details,
        )


def entry(day: date, text: Text, *lines: LineInput, post: bool = True, **details: Any) -> EntryInput:
    return EntryInput(day, lines, description=text.english, description_ar=text.arabic, post=post, **details)


def dinars(random: Random, least: int, most: int) -> Decimal:
    """Return a random amount between `least` and `most` dinars, in steps of 50 fils like real prices."""
    return Decimal(random.randint(least * 20, most * 20)) / 20
