"""The `import_accounts` command, which imports a chart of accounts from a file."""

from django.utils.translation import gettext

from entries.management.import_command import ImportCommand
from entries.models import Import


class Command(ImportCommand):
    help = "Add the accounts of a CSV file or workbook to a company's chart: all of them, or none."
    kind = Import.Kind.ACCOUNTS

    def created_line(self, job: Import) -> str:
        return gettext("Accounts created: {count}").format(count=job.created)
