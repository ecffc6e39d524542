"""The moonledger operations that the benchmark times.

Results use the units of `benchmarks.book`: accounts and partners as indexes, and amounts as cents with debits
positive.
"""

import pickle
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connection
from django.db.models import Sum
from django.test import Client

from accounting.models import Account, Company, JournalEntry, LedgerHead
from accounting.reports import integrity
from accounting.reports.statements import Span, Statement, balance_sheet, income_statement
from accounting.reports.totals import Dates
from accounting.reports.trial_balance import trial_balance
from accounting.services import access, chart, journal
from accounting.services.chart import natural_side
from benchmarks import book
from benchmarks.ours.books import Books, add_schedules, load, new_books, owner
from benchmarks.protocol import Clock, peak_memory
from entries import tasks
from moonledger import environment
from moonledger.celery import app
from moonledger.runtime import services
from moonledger.runtime.broker import broker_answers
from moonledger.runtime.processes import wait_until
from moonledger.runtime.supervisor import Supervisor
from partners.reports.aging import aging
from partners.reports.balances import balances
from partners.sides import Side

LOADED = "Loaded"
PAGE = 50


def _cents(amount: Decimal | str) -> int:
    return int(Decimal(amount).scaleb(2))


class Moonledger:
    clock: Clock

    def __init__(self) -> None:
        call_command("migrate", verbosity=0)

    @cached_property
    def books(self) -> Books:
        return Books(Company.objects.get(name=LOADED))

    @cached_property
    def client(self) -> Client:
        """A logged-in test client, which runs a whole request without the network."""
        client = Client(
            headers={
                "Host": "localhost",
                "Authorization": f"Bearer {access.issue_token(self.books.actor, 'bench')[1]}",
            }
        )
        client.force_login(owner())
        return client

    def load(self, lines: int, answers_file: Path) -> None:
        """Load the book, unless that is done already, and save its expected figures for later runs."""
        if answers_file.exists():
            return
        answers = book.Answers()

        def noted() -> Iterator[book.Entry]:
            for entry in book.entries(lines):
                answers.add(entry)
                yield entry

        load(new_books(LOADED), noted())
        answers_file.write_bytes(pickle.dumps(answers))

    # Writing

    def post(self, entries: list[book.Entry]) -> None:
        inputs = list(map(self.books.to_post, entries))
        with self.clock:
            for entry in inputs:
                journal.create_batch(self.books.actor, [entry])  # The REST route makes the same call.

    def post_batch(self, entries: list[book.Entry]) -> None:
        inputs = list(map(self.books.to_post, entries))
        with self.clock:
            journal.create_batch(self.books.actor, inputs)

    def add_schedules(self, companies: int, each: int) -> None:
        """Create companies with an open fiscal year and `each` monthly schedules that post automatically.

        Every schedule has its own template and one occurrence due.
        """
        self.scheduled = [new_books("Scheduled", accounts=20, partners=0) for _company in range(companies)]
        for books in self.scheduled:
            add_schedules(books, each)
        with connection.cursor() as cursor:
            cursor.execute(
                "ANALYZE recurring_entries, entry_templates, entry_template_lines, accounts, companies"
            )

    def tick(self, due: int) -> int:
        """Time one tick, from sending Beat's task until a real worker has posted the last entry."""
        companies, home = [books.company for books in self.scheduled], environment.home()
        heads = LedgerHead.objects.filter(company__in=companies)
        with Supervisor(home.run / "bench.json") as supervisor:
            supervisor.start(services.broker(home))
            assert wait_until(broker_answers, 30)
            supervisor.start(services.worker(home))
            assert wait_until(lambda: app.control.ping(limit=1), 60)
            with self.clock:
                tasks.run_due_schedules.delay()
                wait_until(lambda: heads.aggregate(posted=Sum("sequence"))["posted"] >= due, 120)
        return JournalEntry.objects.filter(company__in=companies, status="posted").count()

    def empty_company(self) -> int:
        return new_books("Imported", partners=0).company.pk

    def imported(self, company_id: int) -> tuple[dict[int, int], list[str]]:
        """Return the imported company's balances and the findings of its integrity check."""
        company = Company.objects.get(pk=company_id)
        rows = trial_balance(company, Dates()).rows
        with self.clock:
            findings = integrity.check(company).messages
        return {book.index_of(row.account.code): _cents(row.movement.closing) for row in rows}, findings

    # Reading

    def trial_balance(self, first: date, last: date) -> dict[int, tuple[int, int]]:
        company = self.books.company
        with self.clock:
            rows = trial_balance(company, Dates(first, last)).rows
        return {
            book.index_of(row.account.code): (
                _cents(row.movement.opening),
                _cents(row.movement.debit - row.movement.credit),
            )
            for row in rows
        }

    def balance_sheet(self, last: date) -> dict[int, int]:
        company = self.books.company
        with self.clock:
            sheet = balance_sheet(company, [last])
            totals = sheet.totals
        assert totals["assets"] == totals["liabilities_and_equity"]
        return _net_debits(sheet)

    def income_statement(self, first: date, last: date) -> dict[int, int]:
        company = self.books.company
        with self.clock:
            statement = income_statement(company, [Span(Dates(first, last))])
        return _net_debits(statement)

    def partner_balances(self, last: date) -> dict[int, int]:
        company = self.books.company
        with self.clock:
            rows = balances(company, Side.RECEIVABLE, last)
        return {int(row.partner.name[-4:]): _cents(row.balance) for row in rows}

    def aging(self, last: date) -> dict[int, int]:
        company = self.books.company
        with self.clock:
            rows = aging(company, Side.RECEIVABLE, last).rows
        return {int(row.partner.name[-4:]): _cents(sum(row.amounts.values(), Decimal(0))) for row in rows}

    def scan(self) -> None:
        with connection.cursor() as cursor, self.clock:
            cursor.execute(
                "SELECT account_id, sum(base_debit), sum(base_credit) FROM journal_entry_lines GROUP BY 1"
            )
            cursor.fetchall()

    def ledger_page(self, account: int, first: date, last: date) -> int:
        """Fetch page 2 of an account's ledger, which needs the opening balance and the sum of page 1."""
        dates = {"from_date": first, "to_date": last}
        data = self._get(
            f"/api/accounting/ledger/account/{self.books.accounts[account]}", **dates, page=2, per_page=PAGE
        )
        return _cents(data.json(parse_float=Decimal)["data"]["opening_balance"])

    def statement_page(self, partner: int, first: date, last: date) -> int:
        dates = {"start_date": first, "end_date": last}
        data = self._get(
            f"/api/accounting/ar/statement/{self.books.partners[partner]}", **dates, page=1, per_page=15
        )
        return _cents(data.json()["data"]["closing_balance"])

    def journal_list(self) -> int:
        return self._get("/admin/accounting/journalentry/").content.count(b'class="field-entry_number"')

    def export_ledger(self, company_id: int) -> tuple[int, int]:
        """Export the ledger of a header over all accounts. Return the row count and peak memory."""
        self.books = Books(Company.objects.get(pk=company_id))
        values = {"code": "9999", "name": "All", "classification": "assets", "account_type": "header"}
        header = chart.accounts.save(self.books.actor, values)
        Account.objects.of(self.books.company).exclude(pk=header.pk).update(parent=header)
        response = self._get(f"/api/accounting/ledger/account/{header.pk}", format="csv")
        with self.clock:
            rows = sum(chunk.count(b"\n") for chunk in response.streaming_content)
        return rows, peak_memory()

    def _get(self, path: str, **query: Any) -> Any:
        client = self.client
        with self.clock:
            response = client.get(path, query)
        assert response.status_code == 200, response.status_code
        return response


def _net_debits(statement: Statement) -> dict[int, int]:
    return {
        book.index_of(account.code): _cents(amounts[0])
        * (1 if natural_side(account.classification) == "debit" else -1)
        for account, amounts in statement.lines
    }
