"""`moonledger restore`: restores a backup into an empty home or database, and then migrates it."""

from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from moonledger import backups
from moonledger.runtime.database import migrate_if_needed, migration_lock


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Restore a backup into an empty home or database.")
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            with migration_lock():
                backups.restore(file)
        except OSError as error:
            raise CommandError(
                _("Cannot read {path}: {reason}").format(path=file, reason=error.strerror)
            ) from error
        migrate_if_needed()
        self.stdout.write(_("The backup is restored. To check the books, run: moonledger verify"))
