"""Adds the work on bank statements to the moonledger operations that the benchmark times."""

from decimal import Decimal
from functools import cached_property
from itertools import count
from typing import Any

from django.db import connection

from accounting import limits
from accounting.services import journal
from banking.services import accepting, balances, booking, ledger_lines, reconciliations
from banking.services.bank_accounts import chosen_bank_account
from banking.services.rules import rules
from banking.services.suggestions.suggestion import Kind, Suggestion
from benchmarks import book, statement
from benchmarks.ours.bank import Bank
from benchmarks.ours.books import Books, new_books
from benchmarks.ours.contestant import Moonledger
from benchmarks.ours.replay import replay
from benchmarks.protocol import peak_memory
from benchmarks.statement import BankLine, Expected, Statement, as_csv
from partners.models import Partner
from partners.reports.aging import open_items
from partners.sides import Side


class MoonledgerWithBank(Moonledger):
    @cached_property
    def bank(self) -> Bank:
        return Bank(self.books.actor, self.books.accounts[statement.BANK])

    def replay(self, lines: list[BankLine]) -> list[tuple[int | None, float]]:
        return list(replay(lines))

    def prepare_statement(self, lines: int) -> tuple[bytes, list[Expected]]:
        """Add what a statement needs to the book. Return its file, and the suggestions that its lines need."""
        company, actor = self.books.company, self.books.actor
        items = (item for side in Side for item in open_items(company, side, limits.LAST_DATE))
        made = Statement(lines, (int(abs(item.open_amount).scaleb(2)) for item in items))
        Partner.objects.bulk_create(Partner(company=company, name=name) for name in made.partners)
        self.books = Books(company)
        for name, account, auto_post in made.rules:
            values = {"name": name, "description_pattern": name, "auto_post": auto_post}
            rules.save(actor, {**values, "account_id": self.books.accounts[account]})
        for first in range(0, len(made.entries), limits.ENTRIES_PER_BATCH):
            batch = made.entries[first : first + limits.ENTRIES_PER_BATCH]
            journal.create_batch(actor, list(map(self.books.to_post, batch)))
        opening = ledger_lines.ledger_balance(chosen_bank_account(company, self.bank.pk), book.LAST_DAY)
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")
        return as_csv(made.lines, int(opening.scaleb(2))), [line.expected for line in made.lines]

    def warm_up(self) -> None:
        """Load the product's code in another company, since that time would flatter the larger statement."""
        books = new_books("Warm-up", accounts=2, partners=0)
        bank = Bank(books.actor, books.accounts[statement.BANK])
        bank.bring(as_csv([BankLine(statement.FIRST_DAY, -100, "FEE")], 0))
        bank.suggestions()

    def import_statement(self, content: bytes) -> int:
        bank = self.bank
        with self.clock:
            return bank.bring(content)

    def suggest_all(self) -> tuple[list[Expected], int]:
        """Return what each line's suggestion says, and the peak memory of this process."""
        with self.clock:
            found = self.bank.suggestions()
        accounts, partners = (
            {pk: index for index, pk in enumerate(ids)} for ids in (self.books.accounts, self.books.partners)
        )
        return [_summary(suggestion, accounts, partners) for _line, suggestion in found], peak_memory()

    def bank_lines_over_rest(self) -> list[str]:
        """Return the kind of each line's suggestion."""
        kinds = []
        for page in count(1):
            query = {"bank_account_id": self.bank.pk, "page": page, "per_page": limits.PER_PAGE}
            answer = self._get("/api/accounting/bank-lines", **query).json()
            kinds += [row["suggestion"]["kind"] if row["suggestion"] else "" for row in answer["data"]]
            if not answer["links"]["next"]:
                break
        return kinds

    def bank_page(self) -> bool:
        return self._get(f"/admin/banking/bankaccount/{self.bank.pk}/").content.count(b'name="keys"') > 0

    def auto_match(self) -> tuple[int, int]:
        data = self._post(f"/api/accounting/bank-accounts/{self.bank.pk}/auto-match")
        return data["matched"], data["posted"]

    def accept_one(self) -> int:
        """Accept the first payment of an invoice, and return the number of lines that this has matched."""
        line = self.bank.open_lines().filter(text__startswith="SWIFT")[0]
        return int(self._post(f"/api/accounting/bank-lines/{line.pk}/accept")["status"] == "matched")

    def finish_first_day(self) -> tuple[int, int]:
        """Book the first day's open lines and reconcile it. Return their number, and that of the lines brought forward."""
        actor, day = self.books.actor, statement.FIRST_DAY
        found = [(line, each) for line, each in self.bank.suggestions() if line.date == day]
        keys = {line.pk: each.key for line, each in found if each and not each.needs_choice}
        if keys:
            accepting.accept_many(actor, keys)
        for line in self.bank.open_lines().filter(date=day):
            booking.book(actor, line.pk, self.books.accounts[-1])
        record = chosen_bank_account(actor.company, self.bank.pk)
        balance = balances.statement_balance(record, day, balances.brought_forward(record))
        with self.clock:
            reconciliations.finish(actor, record.pk, day, balance)
        return len(found), balances.cleared_lines_of(record).filter(match=None).count()

    def reconciliation_report(self) -> tuple[Decimal, int]:
        """Return the unexplained difference, and the number of lines that are at the bank only."""
        path = f"/api/accounting/bank-accounts/{self.bank.pk}/reconciliation"
        data = self._get(path, as_of_date=statement.LAST_DAY).json(parse_float=Decimal)["data"]
        return Decimal(data["difference"]), len(data["unbooked_lines"])

    def _post(self, path: str) -> Any:
        client = self.client
        with self.clock:
            response = client.post(path, {}, content_type="application/json")
        assert response.status_code == 200, response.content
        return response.json()["data"]


def _summary(found: Suggestion | None, accounts: dict[int, int], partners: dict[int, int]) -> Expected:
    if found is None:
        return Expected()
    return Expected(
        "rule" if found.rule else found.kind.value,
        accounts.get(found.account_id or 0),
        partners.get(found.partner_id or 0) if found.kind == Kind.PAYMENT else None,
        len(found.line_ids),
    )
