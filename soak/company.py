"""Pairs a company in moonledger with its model, and converts records between the API and the model."""

import re
from collections import Counter
from datetime import date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from soak.client import API, Client, Site, Tally
from soak.currencies import PLACES, scale
from soak.items import Pair
from soak.model import Books
from soak.oracle import Fault, Oracle
from soak.records import FOREIGN_BANK, TRADERS, Entry, ItemKey, Line

PARTNERS = ("North", "South", "East")
FOREIGN = ("EUR", "BHD")
# The rates, by base currency and then in the order of FOREIGN.
_USUAL_RATES = {"KWD": ("0.3452", "0.8147"), "USD": ("1.123", "2.6525"), "JPY": ("171.35", "404.7")}
_FIRST_RATE = timedelta(days=35)  # Some entries are dated before it, and so find no rate.
_LABEL = re.compile(r"\[(.+)\]")


class Profile(NamedTuple):
    currency: str
    timezone: str
    year_start_month: int
    clients: int
    trade_weight: int = 1  # Multiplies the share of trade among the requests.

    def date_at(self, moment: datetime) -> date:
        return moment.astimezone(ZoneInfo(self.timezone)).date()


class Company:
    def __init__(self, site: Site, tally: Tally, profile: Profile, now: datetime) -> None:
        self.profile = profile
        books = Books(profile.year_start_month, profile.currency)
        self.oracle = Oracle(profile.date_at(now), books)
        self.client = Client(
            site,
            tally,
            f"--currency={profile.currency}",
            f"--timezone={profile.timezone}",
            f"--year-start-month={profile.year_start_month}",
        )
        self.partners = {
            name: self.client.create(f"{API}/partners", name=name) for name in (*PARTNERS, *TRADERS)
        }
        self.partner_names = {pk: name for name, pk in self.partners.items()}
        self.ids: dict[str, int] = {}  # moonledger's ids, by the model's name for each record
        # The id and number of each entry that the API has acknowledged.
        self.acknowledged: list[tuple[int, str]] = []
        self.line_ids: dict[ItemKey, int] = {}
        self.item_keys: dict[int, ItemKey] = {}
        self.client.accounts[FOREIGN_BANK] = self.client.create(
            f"{API}/accounts",
            code=FOREIGN_BANK,
            name="Foreign bank",
            classification="assets",
            is_cash=True,
            currency=FOREIGN[0],
        )
        self.codes = {pk: code for code, pk in self.client.accounts.items()}
        for currency in FOREIGN:
            day, rate = self.oracle.today - _FIRST_RATE, self.usual_rate(currency)
            self.client.create(
                f"{API}/exchange-rates", currency=currency, date=day, rate=self.quote(rate, currency)
            )
            books.set_rate(currency, day, rate)

    def major(self, amount: int, currency: str = "") -> Decimal:
        return Decimal(amount).scaleb(-PLACES[currency or self.profile.currency])

    def minor(self, amount: Decimal | str, currency: str = "") -> int:
        currency = currency or self.profile.currency
        scaled = Decimal(amount).scaleb(PLACES[currency])
        if scaled != int(scaled):
            raise Fault(f"{amount} is finer than {currency} allows")
        return int(scaled)

    def usual_rate(self, currency: str) -> Fraction:
        base = self.profile.currency
        return Fraction(_USUAL_RATES[base][FOREIGN.index(currency)]) * scale(currency, base)

    def quote(self, rate: Fraction, currency: str) -> Decimal:
        """Return the model's rate, which is between minor units, as the API takes it."""
        quoted = rate / scale(currency, self.profile.currency)
        return Decimal(quoted.numerator) / quoted.denominator

    def line_fields(self, line: Line) -> dict[str, object]:
        fields: dict[str, object] = {
            "account_id": self.client.accounts[line.account],
            "debit" if line.own > 0 else "credit": self.major(abs(line.own), line.currency),
            "currency": line.currency or self.profile.currency,
            "partner_id": self.partners.get(line.partner),
        }
        if not (terms := line.terms):
            return fields
        dates = {"document_date": terms.issued, "due_date": terms.due}
        return {**fields, **dates, "reference": terms.name, "settles": terms.settles}

    def entry_fields(self, entry: Entry) -> dict[str, Any]:
        return {
            "date": entry.day,
            "description": f"[{entry.label}]",
            "post": entry.status == "posted",
            "reverse_on": entry.reverse_on,
            "lines": [self.line_fields(line) for line in entry.lines],
        }

    def as_entry(self, row: Any) -> Entry:
        label = _LABEL.search(row["description"] or "")
        return Entry(
            date.fromisoformat(row["date"]),
            tuple(map(self._as_line, row["lines"])),
            row["status"],
            row["entry_type"],
            label[1] if label else "",
            row["reverse_on"] and date.fromisoformat(row["reverse_on"]),
        )

    def _as_line(self, row: Any) -> Line:
        currency = "" if row["currency"] == self.profile.currency else row["currency"]
        return Line(
            self.codes[row["account_id"]],
            self.minor(row["base_debit"]) - self.minor(row["base_credit"]),
            self.partner_names.get(row["partner_id"], ""),
            currency,
            self.minor(row["debit"], currency) - self.minor(row["credit"], currency) if currency else 0,
        )

    def note_ids(self, name: str, row: Any) -> None:
        self.ids[name] = row["id"]
        for at, line in enumerate(row["lines"] if "entry_number" in row else ()):
            self.line_ids[key := ItemKey(name, at)] = line["id"]
            self.item_keys[line["id"]] = key

    def allocations(self, query: str) -> dict[Pair, Any]:
        """Return the traders' allocations, ended or not, by the model's name for each."""
        found, earlier = {}, Counter[tuple[ItemKey, ItemKey]]()
        rows = self.client.rows(f"{API}/allocations?{query}&include_ended=true")
        for row in sorted(rows, key=lambda row: row["id"]):
            if self.partner_names[row["partner_id"]] in TRADERS:
                keys = self.item_keys[row["debit_line_id"]], self.item_keys[row["credit_line_id"]]
                found[Pair(*keys, earlier[keys])] = row
                earlier[keys] += 1
        return found

    def allocation_id(self, pair: Pair) -> int:
        if not (row := self.allocations(f"line_id={self.line_ids[pair.debit]}").get(pair)):
            raise Fault(f"moonledger has no allocation for {pair}")
        return row["id"]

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
