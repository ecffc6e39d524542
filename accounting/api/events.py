"""The data of this app's events: each record as REST shows it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from accounting.api.base import SerializerClass, represent
from accounting.api.journal import JournalEntrySerializer, full_entries
from accounting.api.periods import FiscalPeriodSerializer
from accounting.models import Company, FiscalPeriod


def described(serializer: SerializerClass, records: Iterable[Any]) -> Iterator[dict[str, Any]]:
    return (represent(serializer, record) for record in records)


def postings(company: Company, sequences: Sequence[int]) -> Iterator[dict[str, Any]]:
    entries = full_entries(company).filter(posting_sequence__in=sequences).order_by("posting_sequence")
    return described(JournalEntrySerializer, entries)


def periods(company: Company, ids: Sequence[int]) -> Iterator[dict[str, Any]]:
    return described(FiscalPeriodSerializer, FiscalPeriod.objects.of(company).filter(pk__in=ids))
