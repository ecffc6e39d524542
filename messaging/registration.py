"""What this app adds to the menu and the change log, and what it listens to."""

from django.utils.translation import gettext_lazy as _

from accounting import menu
from accounting.models import Role
from accounting.services import audit, events, invitations
from messaging.models import Email, Webhook
from messaging.services import deliveries, notices
from partners.registration import PARTNERS


def register() -> None:
    menu.register(PARTNERS, 50, _("Reminders"), "reminders", Role.BOOKKEEPER)
    menu.register(menu.SETTINGS, 44, _("Webhooks"), Webhook, Role.OWNER)
    menu.register(menu.SETTINGS, 46, _("Emails"), Email)
    audit.register_kinds(webhook=Webhook)
    # A webhook's URL may hold a key of the receiver's.
    audit.PRIVATE_KINDS.add(Webhook._meta.label_lower)
    events.listeners += [deliveries.queue, notices.report_failing_schedules]
    invitations.senders.append(notices.send_invitation)
