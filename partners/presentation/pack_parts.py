"""The part of an auditor's pack that holds the aging and the open items of both sides at the year's end."""

from accounting.exports.audit_pack.archive import Archive
from partners.presentation.aging import AgingReport, OpenItemsReport
from partners.reports.aging import streamed_open_items
from partners.sides import Side


def add_open_items(archive: Archive) -> None:
    for side in Side:
        name, chosen = side.name.lower(), {"side": side.value, "as_of_date": archive.dates.end}
        aging = archive.report(AgingReport, **chosen)
        archive.add_report(f"partners/{name}-aging", aging, f"{aging.title} · {side.label}")
        with streamed_open_items(archive.company, side, aging.as_of) as items:
            report = OpenItemsReport(archive.form(OpenItemsReport, **chosen), stream=items)
            archive.add_report(f"partners/{name}-open-items", report, f"{report.title} · {side.label}")
