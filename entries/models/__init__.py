"""The models of this app: templates and schedules, income and expenses, and imports."""

from entries.models.imports import Import
from entries.models.recurring import (
    EntryTemplate,
    EntryTemplateLine,
    FormulaReference,
    Frequency,
    Occurrence,
    RecurringEntry,
    WeekendRule,
)
from entries.models.review import EntryDocument, EntryItem, EntryNote, FinancialEntry

__all__ = [
    "EntryDocument",
    "EntryItem",
    "EntryNote",
    "EntryTemplate",
    "EntryTemplateLine",
    "FinancialEntry",
    "FormulaReference",
    "Frequency",
    "Import",
    "Occurrence",
    "RecurringEntry",
    "WeekendRule",
]
