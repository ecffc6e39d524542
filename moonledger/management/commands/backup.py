"""`moonledger backup`: writes the database and the stored files of all companies into one archive."""

from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connection
from django.utils.translation import gettext as _

from accounting.models import Company
from moonledger import backups


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Write the database and the documents of all companies into one archive.")
        parser.add_argument("file", metavar="FILE", type=Path)

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        # A mistyped MOONLEDGER_HOME gives a new, empty home. Its backup must not overwrite a good one.
        is_migrated = Company._meta.db_table in connection.introspection.table_names()
        if not (count := is_migrated and Company.objects.count()):
            raise CommandError(
                _("There is no company yet. If there should be, check MOONLEDGER_HOME and DATABASE_URL.")
            )
        try:
            backups.back_up(file)
        except OSError as error:
            raise CommandError(
                _("Cannot write {path}: {reason}").format(path=file, reason=error.strerror)
            ) from error
        self.stdout.write(_("The backup is in {path}. Companies: {count}.").format(path=file, count=count))
