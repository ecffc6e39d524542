"""The part of an auditor's pack that holds the aging and the open items of both sides at the year's end."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from accounting.exports.audit_pack.archive import Archive
from accounting.money import ZERO
from accounting.presentation.report import WHOLE
from accounting.presentation.table import Row, Table
from partners.presentation.aging import AgingForm, AgingReport, DatedSideReport, OpenItemsReport
from partners.reports.aging import OpenItem, streamed_open_items
from partners.sides import Side


def add_open_items(archive: Archive) -> None:
    for side in Side:
        name, chosen = side.name.lower(), {"side": side.value, "as_of_date": archive.dates.end}
        aging = archive.report(AgingReport, **chosen)
        archive.add_report(f"partners/{name}-aging", aging, f"{aging.title} · {side.label}")
        report = archive.report(_StreamedOpenItems, **chosen)
        with streamed_open_items(archive.company, side, report.as_of) as report.items:
            archive.add_report(f"partners/{name}-open-items", report, f"{report.title} · {side.label}")


class _StreamedOpenItems(OpenItemsReport):
    """The page's table, for more items than memory holds. It always has the column for foreign amounts."""

    items: Iterable[OpenItem]

    def __init__(self, form: AgingForm) -> None:
        DatedSideReport.__init__(self, form)
        self.rows, self.bucket, self._has_foreign = [], "", True

    def tables(self, part: slice = WHOLE) -> list[Table]:
        (empty,) = super().tables()
        return [replace(empty, rows=self._with_total(*empty.rows))]

    def _with_total(self, last: Row) -> Iterator[Row]:
        total = ZERO
        for item in self.items:
            total += item.open_amount
            yield self._row(item)
        yield last._replace(values=[*last.values[:-1], total])
