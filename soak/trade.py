"""Generates the requests of trade in three currencies: invoices, payments, allocations and revaluations."""

from datetime import date, timedelta
from fractions import Fraction
from typing import Any

from soak import settling
from soak.client import API, Post, json_post
from soak.company import FOREIGN
from soak.currencies import half_up
from soak.items import Item
from soak.model import Books
from soak.records import (
    BANK,
    BANK_CHARGES,
    FOREIGN_BANK,
    PAYABLE,
    RECEIVABLE,
    RENT,
    SALES,
    TRADERS,
    Entry,
    Terms,
    line_in,
    month_of,
)
from soak.settling import Payment
from soak.steps import Chooser, Step, Weights

RECENT = 12  # Requests choose among so many of the latest records, which makes them collide.


class Trade(Chooser):
    @property
    def weights(self) -> Weights:
        return {
            self._invoice: 20,
            self._journal_payment: 8,
            self._pay: 18,
            self._allocate: 9,
            self._release: 6,
            self._reverse: 5,
            self._net: 10,
            self._set_rate: 3,
            self._revalue: 4,
        }

    def _invoice(self) -> Step:
        account, other, sign = self._random.choice([(RECEIVABLE, SALES, 1), (PAYABLE, RENT, -1)])
        partner, amount = self._random.choice(TRADERS), self._amount() if self._chance(0.3) else self._price()
        return self._journal_entry(
            "invoice", partner, (account, other), sign * amount, self._currency(), name=self._reference()
        )

    def _journal_payment(self) -> Step | None:
        """Pay by a journal line that names an invoice, names one that may yet come, or names nothing."""
        if not (debts := [item for item in self._open(self._random.choice(TRADERS)) if item.is_debt]):
            return None
        item = self._random.choice(debts)
        settles = self._random.choice([item.terms.name, item.terms.name, self._reference(), ""])
        currency = item.line.currency if self._chance(0.8) else self._currency()
        amount = self._around(self._books.items.rest(item.key).own) if self._chance(0.8) else self._price()
        signed = -amount if item.is_debit else amount
        return self._journal_entry(
            "journal payment", item.line.partner, (item.line.account, BANK), signed, currency, settles=settles
        )

    def _journal_entry(
        self, kind: str, partner: str, accounts: tuple[str, str], amount: int, currency: str, **naming: Any
    ) -> Step:
        name, day, rate = self._name(), self._day(), self._rate(currency)
        issued = day - timedelta(days=self._random.choice([0, 0, 20]))
        terms = Terms(
            rate, issued=issued, due=issued + timedelta(days=self._random.choice([0, 15, 30])), **naming
        )
        lines = (
            line_in(accounts[0], amount, currency, rate, partner, terms),
            line_in(accounts[1], -amount, currency, rate),
        )
        reverse_on = day + timedelta(days=20) if self._chance(0.05) else None
        entry = Entry(day, lines, self._mostly_posted(), label=name, reverse_on=reverse_on)
        fields = self._company.entry_fields(entry)
        for line in fields["lines"]:
            line["exchange_rate"] = self._company.quote(rate, currency)
        post = json_post(f"{API}/journal-entries", **fields)
        return Step(kind, post, lambda books: books.record(name, entry), name=name, place=(partner, issued))

    def _pay(self) -> Step:
        name, payment, company = self._name(), self._payment(), self._company
        (account, amount), *deductions = (
            (company.client.accounts[code], company.major(amount, payment.currency))
            for code, amount in payment.moved
        )
        items = self._books.items.items
        post = json_post(
            f"{API}/payments",
            direction="received" if payment.is_received else "paid",
            partner_id=company.partners[payment.partner],
            date=payment.day,
            account_id=account,
            amount=amount,
            currency=payment.currency or None,
            exchange_rate=payment.rate and company.quote(payment.rate, payment.currency),
            reference=f"P-{name}",
            description=f"[{name}]",
            allocations=[
                {
                    "line_id": company.line_ids[key],
                    "amount": part and company.major(part, items[key].line.currency),
                }
                for key, part in payment.items
            ],
            deductions=[{"account_id": pk, "amount": part} for pk, part in deductions],
            post=payment.status == "posted",
        )
        is_across = any(items[key].line.currency != payment.currency for key, _part in payment.items)
        kind = "payment across currencies" if is_across else "payment" if payment.items else "advance"
        return Step(
            kind,
            post,
            lambda books: settling.pay(books, name, payment),
            name=name,
            place=(payment.partner, payment.day),
        )

    def _payment(self) -> Payment:
        partner, is_received, items = self._random.choice(TRADERS), self._chance(0.5), self._books.items
        payable = [item for item in self._open(partner) if item.is_debit == is_received]
        if self._chance(0.05):  # perhaps another partner's item, or one in the wrong direction
            payable = self._open(self._random.choice(TRADERS))
        chosen = self._random.sample(payable, min(len(payable), self._random.choice([0, 1, 1, 1, 2, 2, 3])))
        currency = chosen[0].line.currency if chosen and self._chance(0.5) else self._currency()
        if self._chance(0.6):
            chosen = [item for item in chosen if item.line.currency == chosen[0].line.currency]
        rate, parts, total = self._rate(currency), [], 0
        for item in chosen:
            rest = items.rest(item.key).own
            parts.append((item.key, part := None if self._chance(0.6) else self._around(rest)))
            is_same = item.line.currency == currency
            total += (
                (part or rest) if is_same else half_up((part or rest) * self._rate(item.line.currency) / rate)
            )
        total = max(total + self._random.choice([0, 0, 0, 0, 0, -1, self._price()]), 0) or self._price()
        deductions = [
            (code, total // 30) for code in (BANK_CHARGES, SALES) if total >= 30 and self._chance(0.25)
        ]
        bank = FOREIGN_BANK if currency == FOREIGN[0] and self._chance(0.7) else BANK
        moved = ((bank, total - sum(part for _code, part in deductions)), *deductions)
        given = rate if currency and self._chance(0.5) else None
        return Payment(
            is_received, partner, self._day(), currency, given, moved, tuple(parts), self._mostly_posted()
        )

    def _allocate(self) -> Step | None:
        items, company = self._open(self._random.choice(TRADERS)), self._company
        is_careless = self._chance(0.1)
        pairs = [
            (one, other)
            for one in items
            for other in items
            if is_careless or (one.is_debit and one.faces(other))
        ]
        if not pairs:
            return None
        debit, credit = self._random.choice(pairs)
        currency = debit.line.currency if debit.line.currency == credit.line.currency else ""
        amount = self._around(self._books.items.fits(debit.key, credit.key)) if self._chance(0.5) else None
        day = self._day() if self._chance(0.2) else None
        post = json_post(
            f"{API}/allocations",
            debit_line_id=company.line_ids[debit.key],
            credit_line_id=company.line_ids[credit.key],
            amount=amount and company.major(amount, currency),
            date=day,
        )

        def result(data: Any) -> object:
            made = company.minor(data["amount"], currency), date.fromisoformat(data["date"])
            return *made, company.minor(data["exchange_gain"])

        return Step(
            "allocation",
            post,
            lambda books: settling.allocate(books, debit.key, credit.key, amount, day),
            result,
        )

    def _release(self) -> Step | None:
        states, today = self._oracle.states, self._oracle.today
        standing = [pair for pair, each in self._books.items.allocations.items() if not each.ended]
        if not (
            known := [pair for pair in standing if all(pair in each.items.allocations for each in states)]
        ):
            return None
        pair = self._random.choice(known[-RECENT:])
        post = Post(f"{API}/allocations/{self._company.allocation_id(pair)}", b"", "", "DELETE")
        return Step("release", post, lambda books: settling.release(books, pair, today))

    def _reverse(self) -> Step | None:
        """Reverse an entry that has or had an allocation."""
        if not (pairs := list(self._books.items.allocations)[-RECENT:]):
            return None
        pair = self._random.choice(pairs)
        name = self._random.choice([pair.debit, pair.credit]).entry
        day = max(self._day(), self._books.entries[name].day)
        post = json_post(f"{API}/journal-entries/{self._company.ids[name]}/reverse", date=day)
        return Step("reversal of an allocated entry", post, lambda books: books.reverse(name, day))

    def _net(self) -> Step | None:
        company, day = self._company, self._oracle.today + timedelta(days=self._random.randint(-5, 10))
        choices = [(partner, currency) for partner in TRADERS for currency in ("", *FOREIGN)]
        limits = {each: settling.nettable(self._books, each[0], day, each[1]) for each in choices}
        if not (possible := [each for each in choices if limits[each] > 0 or self._chance(0.03)]):
            return None
        name, (partner, currency) = self._name(), self._random.choice(possible)
        amount = self._around(limits[partner, currency])
        fields = {"partner_id": company.partners[partner], "amount": company.major(amount, currency)}
        return Step(
            "netting in a currency" if currency else "netting",
            json_post(f"{API}/netting", date=day, currency=currency, **fields),
            lambda books: settling.net(books, name, partner, amount, day, currency),
            name=name,
            place=(partner, day),
        )

    def _set_rate(self) -> Step:
        currency, day = self._random.choice(FOREIGN), self._day()
        rate = self._rate(currency)
        post = json_post(
            f"{API}/exchange-rates", currency=currency, date=day, rate=self._company.quote(rate, currency)
        )
        return Step("rate", post, lambda books: books.set_rate(currency, day, rate))

    def _revalue(self) -> Step:
        name, dry_run, company, today = self._name(), self._chance(0.2), self._company, self._oracle.today
        day = self._random.choice([month_of(today) - timedelta(days=1), today, self._day()])

        def effect(books: Books) -> object:
            return settling.revalue(books, name, day, dry_run=dry_run)

        def result(data: Any) -> object:
            return {
                (
                    company.codes[row["account_id"]],
                    company.partner_names.get(row["partner_id"], ""),
                    row["currency"],
                ): (
                    company.minor(row["foreign_balance"], row["currency"]),
                    company.minor(row["carried"]),
                    company.minor(row["revalued"]),
                )
                for row in data["rows"]
            }

        return Step(
            "revaluation", json_post(f"{API}/revaluations", date=day, dry_run=dry_run), effect, result
        )

    def _open(self, partner: str) -> list[Item]:
        return sorted(self._books.items.open_of(partner), key=lambda item: item.age[2:])[-RECENT:]

    def _currency(self) -> str:
        return self._random.choice(["", "", FOREIGN[0], *FOREIGN])

    def _rate(self, currency: str) -> Fraction:
        """There are few rates, so that some items share one."""
        return (
            self._company.usual_rate(currency) * Fraction(self._random.choice([9713, 10_000, 10_241]), 10_000)
            if currency
            else Fraction(1)
        )

    def _price(self) -> int:
        return self._random.choice([100_000, self._random.randint(1000, 300_000)])

    def _reference(self) -> str:
        """Neighbouring invoices often share a reference, and a payment may name one before it is used."""
        return f"INV-{len(self._books.items.items) // 8 + self._random.randrange(4)}"

    def _mostly_posted(self) -> str:
        return "draft" if self._chance(0.1) else "posted"
