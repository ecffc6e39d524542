from entries.models.recurring import (
    EntryTemplate,
    EntryTemplateLine,
    Frequency,
    Occurrence,
    RecurringEntry,
    WeekendRule,
)

__all__ = ["EntryTemplate", "EntryTemplateLine", "Frequency", "Occurrence", "RecurringEntry", "WeekendRule"]
