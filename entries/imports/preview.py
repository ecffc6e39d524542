"""Records what a dry run created before it is rolled back, so that a person can check it."""

from decimal import Decimal
from typing import Any

from django.db.models import Max, Sum

from accounting import money
from accounting.language import localized
from accounting.models import Account, Company, JournalEntry, JournalLine
from accounting.models.keys import CodeOrder
from entries.limits import MAX_PREVIEW_ROWS
from partners.models import Partner

_NAMES = ("code", "name", "name_ar")


class Preview:
    """Lists the records that an import adds. Create it before the import starts, under the company's lock."""

    def __init__(self, company: Company) -> None:
        self._company = company
        self._last = {
            model: model.objects.of(company).aggregate(pk=Max("pk", default=0))["pk"]
            for model in (Account, Partner, JournalEntry)
        }

    def lists(self) -> dict[str, list[dict[str, Any]]]:
        return {
            "totals": self._totals(),
            "accounts": self._new(Account, "classification", "account_type", "control", "is_cash", "status"),
            "partners": self._new(Partner, "kind", "email", "phone", "tax_number", "payment_terms_days"),
        }

    def _new(self, model: Any, *more: str) -> list[dict[str, Any]]:
        made = model.objects.of(self._company).filter(pk__gt=self._last[model])
        return list(made.values(*_NAMES, *more)[:MAX_PREVIEW_ROWS])

    def _totals(self) -> list[dict[str, Any]]:
        lines = JournalLine.objects.of(self._company).filter(journal_entry__gt=self._last[JournalEntry])
        sums = lines.values_list(*(f"account__{name}" for name in _NAMES)).annotate(
            Sum("base_debit"), Sum("base_credit")
        )
        return [
            dict(zip(_NAMES, names, strict=True), debit=money.plain(debit), credit=money.plain(credit))
            for *names, debit, credit in sums.order_by(CodeOrder("account__code"))[:MAX_PREVIEW_ROWS]
        ]


def shown(lists: dict[str, list[dict[str, Any]]]) -> dict[str, Any]:
    """Returns the template context for a stored preview, with names in the reader's language."""
    totals = [
        {
            "code": row["code"],
            "local_name": localized(row["name"], row["name_ar"]),
            **{side: Decimal(row[side]) for side in ("debit", "credit")},
        }
        for row in lists.get("totals", ())
    ]
    return {
        "totals": totals,
        "accounts": [Account(**row) for row in lists.get("accounts", ())],
        "partners": [Partner(**row) for row in lists.get("partners", ())],
        "open_items": [{**row, "amount": Decimal(row["amount"])} for row in lists.get("items", ())],
        "rates": lists.get("rates", ()),
        "is_cut": any(len(rows) == MAX_PREVIEW_ROWS for rows in lists.values()),
        "most": MAX_PREVIEW_ROWS,
    }
