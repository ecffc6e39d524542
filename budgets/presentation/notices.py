"""What a budget's pages say after its fiscal year or the base currency has changed."""

from django.utils.translation import gettext

from accounting.models import Company
from budgets.models import Budget
from budgets.reports.comparison import OTHER_CURRENCY
from budgets.services.lines import has_amounts_outside_year


def notices_of(company: Company, budget: Budget) -> list[str]:
    notices = []
    if budget.currency != company.currency:
        notices.append(OTHER_CURRENCY.format(currency=budget.currency, base=company.currency))
    if has_amounts_outside_year(budget):
        notices.append(
            gettext(
                "This budget has amounts for months that are no longer in its fiscal year. "
                "They are left out, and are deleted when its amounts are next saved."
            )
        )
    return notices
