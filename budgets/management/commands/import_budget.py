"""The `import_budget` command, which sets a budget's amounts from a file."""

from django.core.management import CommandParser

from budgets.services.file_import import KIND
from entries.management.import_command import ImportCommand


class Command(ImportCommand):
    help = "Set the lines of a budget that a CSV file or workbook names: all of them, or none."
    kind = KIND

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--budget", dest="budget_id", type=int, required=True, metavar="ID")
