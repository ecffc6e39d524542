"""A bank account and its statements in a few words."""

from decimal import Decimal
from itertools import count

from django.core.files.base import ContentFile

from accounting.services import chart
from accounting.tests.books import BANK, CAPITAL, day
from banking.readers.statement import StatementLine
from banking.reports.reconciliation import position
from banking.services import accepting, matching, reconciliations
from banking.services.bank_accounts import bank_accounts, bank_accounts_of
from banking.services.rules import rules
from banking.services.suggestions.finder import suggestions_for
from banking.tests.files import as_csv
from entries.imports import service
from entries.imports.options import Options

SAVINGS, TELEPHONE, SUPPLIES, CHARGES, LOSSES = "1103", "5204", "5206", "5301", "5302"
_numbers = count(1)


def line(when, amount, text="LINE", reference="", bank_id=""):
    return StatementLine(day(when), Decimal(amount), text, reference, bank_id)


class Bank:
    def __init__(self, books, code=BANK, currency="", **values):
        self.books, self.code, self.owner = books, code, books.owner
        if currency:
            chart.accounts.save(self.owner, {"currency": currency}, books.id(code))
        self.pk = bank_accounts.save(self.owner, {"account_id": books.id(code), **values}).pk
        self.currency = currency or books.company.currency

    @property
    def record(self):
        return bank_accounts_of(self.books.company).get(pk=self.pk)

    def upload(self, content, *, dry_run=False, by=None, **options):
        """Import a file, and return the import, whether it failed or not."""
        content = content.encode() if isinstance(content, str) else content
        options = Options(bank_account_id=self.pk, **options)
        file = ContentFile(content, f"{next(_numbers)}")
        return service.run_now(by or self.owner, "bank-statement", file, options, dry_run=dry_run)

    def bring(self, *lines, opening=None, write=as_csv, **options):
        """Import these lines. Each is a StatementLine, or the arguments of `line`."""
        lines = [each if isinstance(each, StatementLine) else line(*each) for each in lines]
        opening = None if opening is None else Decimal(opening)
        job = self.upload(write(lines, opening, self.currency), **options)
        assert job.errors == []
        return job

    def one(self, *facts, **options):
        """Import one line, and return it."""
        assert self.bring(facts, **options).created == 1
        return self.stored().latest("pk")

    def stored(self):
        return matching.bank_lines_of(self.books.company).filter(bank_account=self.pk)

    def lines(self):
        return list(self.stored())

    def statuses(self):
        return [each.status for each in self.stored()]

    def suggestion(self, bank_line):
        return suggestions_for(self.books.company, self.stored().filter(pk=bank_line.pk)).get(bank_line.pk)

    def accept(self, bank_line, by=None):
        return accepting.accept(by or self.owner, bank_line.pk)

    def side(self, entry):
        """The ids of the entry's lines on this bank's account."""
        return list(entry.lines.filter(account=self.books.id(self.code)).values_list("pk", flat=True))

    def match(self, bank_line, *entries):
        return matching.match(self.owner, bank_line.pk, [pk for entry in entries for pk in self.side(entry)])

    def open_with(self, when, amount):
        return self.books.move(when, self.code, CAPITAL, amount, entry_type="opening")

    def rule(self, pattern, code, **values):
        values = {
            "name": pattern,
            "description_pattern": pattern,
            "account_id": self.books.id(code),
            **values,
        }
        return rules.save(self.owner, values)

    def position(self, when):
        return position(self.record, day(when))

    def figures(self, when):
        """The ledger's balance, the statement's, what is uncleared, what is unbooked, and the difference."""
        found = self.position(when)
        assert sum(each.amount for each in found.uncleared_lines) == found.uncleared
        assert sum(each.value for each in found.unbooked_lines) == found.unbooked
        return (
            found.ledger_balance,
            found.statement_balance,
            found.uncleared,
            found.unbooked,
            found.difference,
        )

    def finish(self, when, balance, *ticked, **values):
        ids = [pk for entry in ticked for pk in self.side(entry)]
        return reconciliations.finish(self.owner, self.pk, day(when), Decimal(balance), ids, **values)


def warning_types(job):
    return [warning["type"] for warning in job.warnings]


def messages(job):
    return " ".join(error["message"] for error in job.errors)
