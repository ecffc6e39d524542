"""The base class of the commands that an operator runs for one login."""

from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from accounting.models import User
from accounting.text import is_storable


class UserCommand(BaseCommand):
    def description(self) -> str:
        raise NotImplementedError

    def handle_user(self, user: User) -> str:
        """Do the work, and return the line to print."""
        raise NotImplementedError

    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = self.description()
        parser.add_argument("email", metavar="EMAIL", help=_("The user's login."))

    def handle(self, *args: Any, email: str, **options: Any) -> str:
        active = User.objects.filter(is_active=True)
        if is_storable(email) and (user := active.filter(email=email.strip().lower()).first()):
            return self.handle_user(user)
        raise CommandError(_("No active login has this email address."))
