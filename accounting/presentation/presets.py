"""Preset dates for reports, such as "This month", based on today in the company's time zone."""

from datetime import date

from dateutil.relativedelta import relativedelta
from django.utils.translation import gettext

from accounting.dates import DAY, month_end
from accounting.models import Company
from accounting.reports.totals import Dates
from accounting.services.years import year_bounds


def this_year(company: Company) -> Dates:
    return Dates(*year_bounds(company, company.today()))


def year_up_to(company: Company, day: date) -> Dates:
    return Dates(year_bounds(company, day)[0], day)


def ranges(company: Company) -> list[tuple[str, Dates]]:
    today, year = company.today(), this_year(company)
    month = today.replace(day=1)
    quarter = month - relativedelta(months=(month.month - year.first.month) % 3)
    return [
        (gettext("This month"), Dates(month, month_end(month))),
        (gettext("Last month"), Dates((month - DAY).replace(day=1), month - DAY)),
        (gettext("This quarter"), Dates(quarter, quarter + relativedelta(months=3) - DAY)),
        (gettext("This year"), year),
        (gettext("Last year"), Dates(*year_bounds(company, year.first - DAY))),
    ]


def days(company: Company) -> list[tuple[str, date]]:
    today = company.today()
    return [
        (gettext("Today"), today),
        (gettext("End of last month"), today.replace(day=1) - DAY),
        (gettext("End of last year"), this_year(company).first - DAY),
    ]
