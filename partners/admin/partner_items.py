"""The lists on a partner's page: the unapplied credits and open items of each side, and the allocations."""

from typing import Any

from django.http import HttpRequest

from accounting.middleware import actor_of
from accounting.transactions import snapshot
from partners.models import Allocation, Partner
from partners.presentation.allocations import is_unmatched, with_lines
from partners.presentation.paging import Paged
from partners.services.open_lines import open_lines
from partners.sides import Side


def partner_items(request: HttpRequest, partner: Partner) -> dict[str, Any]:
    """The template context for partners/partner_items.html."""
    company, lists, unmatched = actor_of(request).company, [], 0
    with snapshot():
        for side in Side:
            lines = open_lines(company, partner.pk, side)
            lines.sort(key=lambda each: (not is_unmatched(each.line), not each.shown))
            unmatched += sum(is_unmatched(each.line) for each in lines)
            for name, is_debt in (("credits", False), ("items", True)):
                if own := [each for each in lines if each.line.is_debt == is_debt]:
                    paged = Paged(own, request.GET, f"{side.value}-{name}")
                    lists.append(
                        {
                            "side": side,
                            "is_debt": is_debt,
                            "paged": paged,
                            "has_counterpart": len(own) < len(lines),
                            "has_covered": any(shown != line.rest for line, shown in paged.rows),
                        }
                    )
        found = with_lines(Allocation.objects.of(company).filter(partner=partner))
        allocations = Paged(found, request.GET, "allocations")
    return {"item_lists": lists, "unmatched_count": unmatched, "allocations": allocations}
