"""Builds the URLs of a partner's statement and open items, for links from other pages."""

from datetime import date

from accounting.presentation.links import report_url
from accounting.reports.totals import Dates
from partners.sides import Side

STATEMENT_NAMES = {Side.RECEIVABLE: "customer-statement", Side.PAYABLE: "supplier-statement"}


def statement_url(side: Side, partner_id: int, dates: Dates, currency: str = "") -> object:
    return report_url(
        STATEMENT_NAMES[side],
        partner_id=partner_id,
        start_date=dates.first,
        end_date=dates.last,
        currency=currency or None,
    )


def open_items_url(
    side: Side,
    as_of: date,
    partner_id: int | None = None,
    bucket: str | None = None,
    currency: str = "",
    account_id: int | None = None,
) -> object:
    return report_url(
        "open-items",
        side=side.value,
        as_of_date=as_of,
        partner_id=partner_id,
        bucket=bucket,
        account_id=account_id,
        currency=currency or None,
    )
