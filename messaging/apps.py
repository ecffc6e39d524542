"""The app's Django configuration."""

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class MessagingConfig(AppConfig):
    name = "messaging"
    verbose_name = _("Email and webhooks")

    def ready(self) -> None:
        from messaging import registration

        registration.register()
