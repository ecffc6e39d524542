"""Suggests transfers: money that leaves one of the company's bank accounts, and reaches another."""

import datetime
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Decimal

from django.db.models import Q
from django.utils.translation import gettext

from accounting.models import Company, ExchangeRate
from accounting.money import ONE
from banking.limits import MAX_RATE_DRIFT_PERCENT, MAX_TRANSFER_DAYS
from banking.models import BankAccount, BankLine
from banking.services.bank_accounts import bare_number
from banking.services.suggestions.pairing import count_near, nearest_pairs
from banking.services.suggestions.suggestion import Kind, Suggestion, worded
from banking.services.suggestions.words import words_of
from banking.text import Amount

_TRANSFER_WORDS = frozenset(words_of("transfer trf tfr trsf xfer sweep fx exchange conversion تحويل حوالة"))
# A shorter account number could be any number in a text.
_SHORTEST_NUMBER = 8


class Transfers:
    def __init__(self, company: Company, banks: Mapping[int, BankAccount], lines: Sequence[BankLine]) -> None:
        self._banks = banks
        self._base = company.currency
        self._numbers = {
            number: bank
            for bank in self._banks.values()
            for number in map(bare_number, (bank.iban, bank.account_number))
            if len(number) >= _SHORTEST_NUMBER
        }
        self._rates: dict[str, list[tuple[datetime.date, Decimal]]] = defaultdict(list)
        self._partners: dict[
            int, tuple[BankLine, bool]
        ] = {}  # The other side, and whether it is the only one.
        if len(self._banks) > 1:
            self._pair(company, lines)

    def is_bank(self, account_id: int) -> bool:
        return any(bank.account_id == account_id for bank in self._banks.values())

    def of(self, line: BankLine) -> Suggestion | None:
        named = self._named_bank(line)
        if line.pk not in self._partners:
            if named is None or named.currency != line.currency:
                return None
            reason = worded(gettext("The bank's text has the number of {account}."), account=named)
            return Suggestion(Kind.TRANSFER, 0.85, reason, str(named), account_id=named.account_id)
        other, is_alone = self._partners[line.pk]
        bank = self._banks[other.bank_account_id]
        message = (
            gettext("{amount} reached {account} on {date}.")
            if other.value > 0
            else gettext("{amount} left {account} on {date}.")
        )
        reason = worded(
            message, amount=Amount(abs(other.value), other.currency), account=bank, date=other.date
        )
        confidence = 0.95 if named == bank or _says_transfer(line) or _says_transfer(other) else 0.75
        if other.currency != line.currency and named != bank:
            confidence = 0.7
        if not is_alone:
            reason, confidence = f"{reason} {gettext('Other lines of this amount are near it.')}", 0.55
        return Suggestion(
            Kind.TRANSFER, confidence, reason, str(bank), account_id=bank.account_id, bank_line_id=other.pk
        )

    def _named_bank(self, line: BankLine) -> BankAccount | None:
        text = bare_number(line.text) if self._numbers else ""
        found = (bank for number, bank in self._numbers.items() if number in text)
        return next((bank for bank in found if bank.pk != line.bank_account_id), None)

    def _pair(self, company: Company, lines: Sequence[BankLine]) -> None:
        currencies = {bank.currency for bank in self._banks.values()}
        wanted = Q(amount__in={sign * line.value for line in lines for sign in (1, -1)})
        if len(currencies) > 1:
            # Twice the distance also brings in the lines that compete with these for the other side.
            margin, days = datetime.timedelta(2 * MAX_TRANSFER_DAYS), [line.date for line in lines]
            says_so = Q.create(
                [("text__icontains", word) for word in sorted(_TRANSFER_WORDS)], connector=Q.OR
            )
            wanted |= Q(says_so, date__range=(min(days) - margin, max(days) + margin))
            rates = ExchangeRate.objects.of(company).filter(currency__in=currencies).order_by("date")
            for currency, day, rate in rates.values_list("currency", "date", "rate"):
                self._rates[currency].append((day, rate))
        found = (
            BankLine.objects.of(company).filter(wanted, status=BankLine.Status.OPEN).select_related("draft")
        )
        free = [line for line in found if not line.waiting_draft]
        groups: dict[tuple[str, Decimal], dict[int, list[BankLine]]] = defaultdict(lambda: defaultdict(list))
        for line in free:
            groups[line.currency, line.value][line.bank_account_id].append(line)
        for (currency, amount), paying in groups.items():
            receiving = groups.get((currency, -amount), {}) if amount < 0 else {}
            for bank_id, paid in sorted(paying.items()):
                received = [
                    line for pk, group in sorted(receiving.items()) if pk != bank_id for line in group
                ]
                self._pair_equal(paid, [line for line in received if line.pk not in self._partners])
        if len(currencies) > 1:
            self._pair_converted(
                [line for line in free if line.pk not in self._partners and _says_transfer(line)]
            )

    def _pair_equal(self, paid: list[BankLine], received: list[BankLine]) -> None:
        paid_days, received_days = (sorted(line.date for line in side) for side in (paid, received))
        for one, other in nearest_pairs(paid, received, MAX_TRANSFER_DAYS, MAX_TRANSFER_DAYS):
            rivals = (
                count_near(paid_days, other.date, MAX_TRANSFER_DAYS),
                count_near(received_days, one.date, MAX_TRANSFER_DAYS),
            )
            self._join(one, other, is_alone=max(rivals) == 1)

    def _pair_converted(self, lines: list[BankLine]) -> None:
        """Pair lines in two currencies that are worth about the same, where neither has another such line."""
        by_day: dict[tuple[str, int], list[tuple[BankLine, Decimal]]] = defaultdict(list)
        for line in lines:
            if worth := self._worth(line):
                by_day[line.currency, line.date.toordinal()].append((line, worth))
        for group in by_day.values():
            group.sort(key=lambda each: each[1])
        currencies = {currency for currency, _day in by_day}
        fitting: dict[BankLine, list[BankLine]] = {
            line: [
                other
                for other_currency in currencies - {currency}
                for near in range(day - MAX_TRANSFER_DAYS, day + MAX_TRANSFER_DAYS + 1)
                for other in _opposites(by_day.get((other_currency, near), []), worth)
            ]
            for (currency, day), group in by_day.items()
            for line, worth in group
        }
        for line, others in fitting.items():
            if len(others) == 1 and fitting[others[0]] == [line]:
                self._join(line, others[0], is_alone=True)

    def _worth(self, line: BankLine) -> Decimal | None:
        rates = self._rates[line.currency]
        at = bisect_right(rates, line.date, key=lambda each: each[0])
        rate = ONE if line.currency == self._base else rates[at - 1][1] if at else None
        return rate and rate * line.value

    def _join(self, one: BankLine, other: BankLine, *, is_alone: bool) -> None:
        self._partners[one.pk], self._partners[other.pk] = (other, is_alone), (one, is_alone)


def _opposites(lines: list[tuple[BankLine, Decimal]], worth: Decimal) -> list[BankLine]:
    """The lines that about cancel this worth. They are sorted by theirs, so the nearest few show any doubt."""
    at = bisect_left(lines, -worth, key=lambda each: each[1])
    return [
        line
        for line, other in lines[max(at - 2, 0) : at + 2]
        if abs(worth + other) * 100 <= max(abs(worth), abs(other)) * MAX_RATE_DRIFT_PERCENT
    ]


def _says_transfer(line: BankLine) -> bool:
    return not _TRANSFER_WORDS.isdisjoint(words_of(line.text))
