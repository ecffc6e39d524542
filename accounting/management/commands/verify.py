"""`moonledger verify`: runs the integrity check. Exits with 1 on a finding and 2 on a wrong argument."""

import re
from argparse import ArgumentTypeError
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from accounting.models import Company
from accounting.reports import integrity
from accounting.services import totals


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _(
            "Check the books from their lines, and print the head of each company's chain."
        )
        parser.add_argument("--company", metavar="ID", type=int, help=_("Check only this company."))
        parser.add_argument(
            "--head",
            metavar="HASH",
            type=_hash,
            help=_("A head noted earlier, which must still be in the chain."),
        )
        parser.add_argument(
            "--rebuild-totals",
            action="store_true",
            help=_("First recompute the stored totals from the lines."),
        )

    def handle(
        self, *args: Any, company: int | None, head: str | None, rebuild_totals: bool, **options: Any
    ) -> None:
        companies = _companies(company)
        if not companies:
            self.stdout.write(
                _("There is no company yet. If there should be, check MOONLEDGER_HOME and DATABASE_URL.")
            )
        findings = sum(self._verify(each, rebuild_totals) for each in companies)
        if head:
            findings += self._find_head(companies, head)
        if findings:
            raise CommandError(_("The books did not pass. Findings: {count}.").format(count=findings))

    def _verify(self, company: Company, rebuild_totals: bool) -> int:
        self.stdout.write(_("Company {id}: {name}").format(id=company.pk, name=company))
        if rebuild_totals:
            totals.rebuild_totals(company)
            self._detail(_("The totals were rebuilt."))
        result = integrity.check(company)
        self._detail(_("Postings: {count}").format(count=result.head.sequence))
        self._detail(_("Head: {hash}").format(hash=result.head.hash))
        for message in result.messages or [_("No findings.")]:
            self._detail(message)
        return len(result.messages)

    def _find_head(self, companies: list[Company], head: str) -> int:
        holder = next((company for company in companies if integrity.chain_contains(company, head)), None)
        if holder:
            self.stdout.write(_("The given head is in the chain of company {id}.").format(id=holder.pk))
            return 0
        self.stdout.write(_("The given head is not in the chain: postings up to it were changed or removed."))
        return 1

    def _detail(self, text: str) -> None:
        self.stdout.write(f"  {text}")


def _companies(pk: int | None) -> list[Company]:
    if pk is None:
        return list(Company.objects.order_by("pk"))
    if found := list(Company.objects.filter(pk=pk)):
        return found
    raise CommandError(_("There is no company with the id {id}.").format(id=pk), returncode=2)


def _hash(text: str) -> str:
    if not re.fullmatch("[0-9a-fA-F]{64}", text):
        raise ArgumentTypeError(_("A head has 64 hexadecimal digits."))
    return text.lower()
