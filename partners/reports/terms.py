"""The payment terms that applied to a posted item, where the partner's terms have changed since."""

from collections import defaultdict

from accounting.models import Company
from partners.models import PastTerms


class TermsHistory:
    def __init__(self, company: Company) -> None:
        self._past: dict[int | None, list[tuple[int, int]]] = defaultdict(list)
        for partner_id, last_posting, days in PastTerms.objects.of(company).values_list(
            "partner", "last_posting", "days"
        ):
            self._past[partner_id].append((last_posting, days))

    def has_changed(self, partner_id: int | None) -> bool:
        return partner_id in self._past

    def days(self, partner_id: int | None, posting_sequence: int | None) -> int | None:
        """The days to pay an item of this posting, or None if the partner's present terms apply."""
        past = self._past.get(partner_id, ()) if posting_sequence else ()
        return next((days for last_posting, days in past if (posting_sequence or 0) <= last_posting), None)
