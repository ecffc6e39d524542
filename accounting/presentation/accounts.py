"""Describes accounts in a few words, for pages and PDFs."""

from collections.abc import Sequence

from django.utils.translation import gettext

from accounting.language import localized
from accounting.models import Account
from accounting.reports.chart import ChartAccount

_NAMED = 5


def account_details(account: Account) -> str:
    notes = (
        account.get_control_display(),
        gettext("Cash and banks") if account.is_cash else "",
        gettext("{currency} only").format(currency=account.currency) if account.currency else "",
        gettext("Revalued at month end") if account.revalue else "",
        account.get_group_display(),
        account.get_cash_flow_display(),
        account.get_status_display() if account.status == Account.Status.INACTIVE else "",
    )
    return " · ".join(filter(None, notes))


def named(accounts: Sequence[ChartAccount]) -> str:
    """The first few accounts, for a sentence about them."""
    names = [f"{account.code} \u2068{account.local_name}\u2069" for account in accounts[:_NAMED]]
    return localized(", ", "، ").join([*names, *(["…"] if len(accounts) > _NAMED else [])])
