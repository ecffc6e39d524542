"""`moonledger reset_two_factor`: lets a user back in who has lost both the phone and the recovery codes."""

from django.core.management import CommandError
from django.utils.translation import gettext as _

from accounting.management.user_command import UserCommand
from accounting.models import User
from accounting.services import two_factor


class Command(UserCommand):
    def description(self) -> str:
        return _("Turn off a user's two-factor login, and end their sessions.")

    def handle_user(self, user: User) -> str:
        if not two_factor.is_on(user):
            raise CommandError(_("Two-factor login is off."))
        two_factor.turn_off(user)
        return _("{email} now logs in with the password alone.").format(email=user.email)
