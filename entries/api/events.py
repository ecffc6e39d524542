"""The data of this app's events: each record as REST shows it."""

from collections.abc import Iterator, Sequence
from typing import Any

from accounting.api.events import described
from accounting.models import Company
from entries.api.imports import ImportSerializer
from entries.api.review.entries import full_financial_entries
from entries.api.review.serializers import FinancialEntrySerializer
from entries.api.schedules import RecurringEntrySerializer, full_schedules
from entries.models import Import


def financial_entries(company: Company, ids: Sequence[int]) -> Iterator[dict[str, Any]]:
    return described(FinancialEntrySerializer, full_financial_entries(company).filter(pk__in=ids))


def schedules(company: Company, ids: Sequence[int]) -> Iterator[dict[str, Any]]:
    return described(RecurringEntrySerializer, full_schedules(company).filter(pk__in=ids))


def imports(company: Company, ids: Sequence[int]) -> Iterator[dict[str, Any]]:
    return described(ImportSerializer, Import.objects.of(company).filter(pk__in=ids))
