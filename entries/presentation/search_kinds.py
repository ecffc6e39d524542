"""Searching income and expenses in the browser, and their kind in the search box."""

import re

from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from accounting.models import Company
from accounting.models.keys import with_words
from accounting.presentation.search import Hit, Kind, searched_fields
from accounting.text import search_key
from entries.models import FinancialEntry

_NUMBER = re.compile(r"(inc|exp)-([0-9]{1,18})")


def find_records(records: QuerySet[FinancialEntry], text: str) -> QuerySet[FinancialEntry]:
    """Finds them by the fields that their list names, by their amount, or by a number such as EXP-18."""
    found = with_words(records, text, [*searched_fields(FinancialEntry), "amount"])
    if number := _NUMBER.fullmatch(search_key(text)):
        return found | records.filter(entry_type__startswith=number[1].upper(), pk=number[2])
    return found


def _find(company: Company, text: str) -> QuerySet[FinancialEntry]:
    return find_records(FinancialEntry.objects.of(company).select_related("from_party", "to_party"), text)


def _describe(company: Company, entry: FinancialEntry) -> Hit:
    parties = (party.local_name for party in (entry.from_party, entry.to_party) if party)
    details = tuple(filter(None, (*parties, entry.description, entry.reference)))
    return Hit(entry, str(entry), details, entry.date, entry.total, entry.currency)


INCOME_AND_EXPENSES = Kind("income_and_expenses", _("Income and expenses"), FinancialEntry, _find, _describe)
