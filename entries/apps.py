from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _


class EntriesConfig(AppConfig):
    name = "entries"
    verbose_name = _("Entries")

    def ready(self) -> None:
        from accounting.models import EntrySource
        from accounting.services import journal
        from entries.review.keeper import ReviewKeeper

        journal.keepers[EntrySource.REVIEW] = ReviewKeeper()
