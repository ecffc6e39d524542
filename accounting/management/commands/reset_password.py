"""`moonledger reset_password`: prints a link with which a user chooses a new password."""

from django.utils.translation import gettext as _

from accounting.management.user_command import UserCommand
from accounting.models import User
from accounting.services import passwords


class Command(UserCommand):
    def description(self) -> str:
        return _("Print a link with which a user chooses a new password. It works once.")

    def handle_user(self, user: User) -> str:
        return passwords.reset_link(user)
