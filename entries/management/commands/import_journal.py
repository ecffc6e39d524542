"""The `import_journal` command, which imports journal entries from a file."""

from django.core.management import CommandParser
from django.utils.translation import gettext

from entries.imports.options import DATE_ORDERS, DECIMAL_MARKS
from entries.management.import_command import ImportCommand
from entries.models import Import


class Command(ImportCommand):
    help = "Import the journal entries of a CSV file or workbook: all of them, or none."
    kind = Import.Kind.JOURNAL

    def add_arguments(self, parser: CommandParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--post", action="store_true", help="post the entries; otherwise they are drafts")
        parser.add_argument("--date-order", choices=DATE_ORDERS, default="", help="how to read 03/04/2026")
        parser.add_argument(
            "--decimal-mark", choices=DECIMAL_MARKS, default="", metavar="MARK", help="a point or a comma"
        )

    def created_line(self, job: Import) -> str:
        if job.options["post"]:
            return gettext("Entries posted: {count}").format(count=job.created)
        return gettext("Draft entries created: {count}").format(count=job.created)
