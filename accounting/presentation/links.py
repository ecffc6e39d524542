"""URLs that link a report's figures to their details. They are lazy, because exports never use them."""

from django.urls import reverse_lazy

from accounting.reports.totals import Dates

ALL_DATES = Dates()


def report_url(name: str, **query: object) -> object:
    return reverse_lazy(name, query={key: value for key, value in query.items() if value is not None})


def ledger_url(
    account_id: int, dates: Dates = ALL_DATES, cost_center_id: int | None = None, currency: str = ""
) -> object:
    return report_url(
        "account-ledger",
        account_id=account_id,
        from_date=dates.start or "",
        to_date=dates.end or "",
        cost_center_id=cost_center_id,
        currency=currency or None,
    )


def entry_url(pk: int) -> object:
    return reverse_lazy("admin:accounting_journalentry_detail", args=[pk])
