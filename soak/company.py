"""Pairs a company in moonledger with its model, and converts records between the API and the model."""

import re
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from soak.client import API, Client, Site, Tally
from soak.oracle import Fault, Oracle
from soak.records import Entry, Line

PARTNERS = ("North", "South", "East")
_LABEL = re.compile(r"\[(.+)\]")


class Profile(NamedTuple):
    currency: str
    decimals: int
    timezone: str
    year_start_month: int
    clients: int

    def date_at(self, moment: datetime) -> date:
        return moment.astimezone(ZoneInfo(self.timezone)).date()


class Company:
    def __init__(self, site: Site, tally: Tally, profile: Profile, now: datetime) -> None:
        self.profile = profile
        self.oracle = Oracle(profile.date_at(now), profile.year_start_month)
        self.client = Client(
            site,
            tally,
            f"--currency={profile.currency}",
            f"--timezone={profile.timezone}",
            f"--year-start-month={profile.year_start_month}",
        )
        self.partners = {name: self.client.create(f"{API}/partners", name=name) for name in PARTNERS}
        self.partner_names = {pk: name for name, pk in self.partners.items()}
        self.ids: dict[str, int] = {}  # moonledger's ids, by the model's name for each record
        # The id and number of each entry that the API has acknowledged.
        self.acknowledged: list[tuple[int, str]] = []
        self._codes = {pk: code for code, pk in self.client.accounts.items()}

    def major(self, amount: int) -> Decimal:
        return Decimal(amount).scaleb(-self.profile.decimals)

    def minor(self, amount: Decimal | str) -> int:
        scaled = Decimal(amount).scaleb(self.profile.decimals)
        if scaled != int(scaled):
            raise Fault(f"{amount} is finer than {self.profile.currency} allows")
        return int(scaled)

    def line_fields(self, line: Line) -> dict[str, object]:
        return {
            "account_id": self.client.accounts[line.account],
            "debit" if line.amount > 0 else "credit": self.major(abs(line.amount)),
            "partner_id": self.partners.get(line.partner),
        }

    def entry_fields(self, entry: Entry) -> dict[str, Any]:
        return {
            "date": entry.day,
            "description": f"[{entry.label}]",
            "post": entry.status == "posted",
            "reverse_on": entry.reverse_on,
            "lines": [self.line_fields(line) for line in entry.lines],
        }

    def as_entry(self, row: Any) -> Entry:
        lines = tuple(
            Line(
                self._codes[line["account_id"]],
                self.minor(line["base_debit"]) - self.minor(line["base_credit"]),
                self.partner_names.get(line["partner_id"], ""),
            )
            for line in row["lines"]
        )
        label = _LABEL.search(row["description"] or "")
        return Entry(
            date.fromisoformat(row["date"]),
            lines,
            row["status"],
            row["entry_type"],
            label[1] if label else "",
            row["reverse_on"] and date.fromisoformat(row["reverse_on"]),
        )

    def entry_id(self, name: str, entry: Entry) -> int:
        """Return the entry's id. If no answer gave it, as with imports and schedules, search for it."""
        if name not in self.ids:
            query = {
                "search": f"[{name}]",
                "entry_type": entry.kind,
                "date_from": entry.day,
                "date_to": entry.day,
            }
            found = self.client.get(f"{API}/journal-entries?{urlencode(query)}")
            if len(found) != 1:
                raise Fault(f"The journal has {len(found)} entries for {entry}")
            self.ids[name] = found[0]["id"]
        return self.ids[name]
