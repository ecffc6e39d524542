from entries.models.imports import Import
from entries.models.recurring import (
    EntryTemplate,
    EntryTemplateLine,
    Frequency,
    Occurrence,
    RecurringEntry,
    WeekendRule,
)

__all__ = [
    "EntryTemplate",
    "EntryTemplateLine",
    "Frequency",
    "Import",
    "Occurrence",
    "RecurringEntry",
    "WeekendRule",
]
