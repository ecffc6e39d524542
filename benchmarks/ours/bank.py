"""One bank account of a benchmark's company, and the product's calls that work on it."""

from django.core.files.base import ContentFile
from django.db.models import QuerySet

from accounting.actor import Actor
from banking.models import BankLine
from banking.services import matching, statement_import
from banking.services.bank_accounts import bank_accounts, bank_accounts_of
from banking.services.suggestions.finder import suggestions_for
from banking.services.suggestions.suggestion import Suggestion
from entries.imports import service
from entries.imports.options import Options


class Bank:
    def __init__(self, actor: Actor, account_id: int) -> None:
        """Make the ledger account a bank account, unless it is one."""
        found = bank_accounts_of(actor.company).filter(account=account_id).first()
        self.actor, self.pk = actor, (found or bank_accounts.save(actor, {"account_id": account_id})).pk

    def bring(self, content: bytes) -> int:
        """Import a statement, and return the number of new lines."""
        file, options = ContentFile(content, "statement"), Options(bank_account_id=self.pk)
        job = service.run_now(self.actor, statement_import.KIND, file, options)
        assert not job.errors, job.errors
        return job.created

    def open_lines(self) -> QuerySet[BankLine]:
        lines = matching.bank_lines_of(self.actor.company)
        return lines.filter(bank_account=self.pk, status=BankLine.Status.OPEN)

    def suggestions(self) -> list[tuple[BankLine, Suggestion | None]]:
        """Return the open lines in the bank's order, with their suggestions from one pass."""
        lines = list(self.open_lines())
        found = suggestions_for(self.actor.company, lines)
        return [(line, found.get(line.pk)) for line in lines]
