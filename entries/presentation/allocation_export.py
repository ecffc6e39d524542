"""Finds what the journal's export writes in its column `allocations`."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from django.db.models import F

from accounting.models import Company
from entries.imports.journal import allocation_cells
from entries.imports.journal.allocation_cells import OTHER, THIS, Written
from partners.models import Allocation


def allocation_texts(company: Company, line_ids: Collection[int]) -> dict[int, str]:
    """Returns the cells of those of these lines that have one.

    An allocation is written once, on the smaller of its two lines. On the larger, a cheque for a thousand
    invoices would not fit in a cell.
    """
    found: dict[int, list[tuple[int, Written]]] = defaultdict(list)
    for this, other, comparison in (
        (("debit", "credit", "lt"), ("credit", "debit", "lte")) if line_ids else ()
    ):
        smaller: dict[str, Any] = {
            f"{this}_line__in": line_ids,
            f"{this}_line__base_{this}__{comparison}": F(f"{other}_line__base_{other}"),
        }
        rows = (
            Allocation.objects.of(company)
            .filter(**smaller)
            .values_list(
                *("pk", f"{this}_line", "named_by", "ended_on", "released", "exchange_entry__entry_number"),
                *(f"{other}_line__journal_entry__entry_number", f"{other}_line__line_number", "date"),
                *(f"{this}_amount", f"{this}_base", f"{other}_amount", f"{other}_base"),
            )
        )
        for pk, line_id, named_by, ended_on, released, exchange, *facts in rows:
            by = "" if named_by is None else THIS if named_by == line_id else OTHER
            found[line_id].append((pk, Written._make([*facts, by, ended_on, released, exchange or ""])))
    return {
        line_id: allocation_cells.write(written for _pk, written in sorted(each))
        for line_id, each in found.items()
    }
