"""Describes an account's settings in a few words, for the chart's page and its PDF."""

from django.utils.translation import gettext

from accounting.models import Account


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
