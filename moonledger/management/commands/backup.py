from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from moonledger import backups


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Write the database and the documents of all companies into one archive.")
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            backups.back_up(file)
        except OSError as error:
            raise CommandError(
                _("Cannot write {path}: {reason}").format(path=file, reason=error.strerror)
            ) from error
        self.stdout.write(_("The backup is in {path}.").format(path=file))
