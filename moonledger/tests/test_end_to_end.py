"""From a schedule to the trial balance, through the real web server, Beat, broker and worker."""

import re

import pytest
from django.utils.html import strip_tags

from accounting.tests.books import BANK, RENT
from moonledger.runtime.processes import wait_until
from moonledger.tests.stack import PATIENCE_SECONDS
from moonledger.tests.visitor import Visitor, printed

SET_INTERVAL = """
from django_celery_beat.models import PeriodicTask
from moonledger.runtime.processes import wait_until
tick = PeriodicTask.objects.filter(name="run-due-schedules")
wait_until(tick.exists, 60)
interval = tick.get().interval
print(interval.every, interval.period)
interval.every = {seconds}
interval.save()
"""


@pytest.fixture
def quick_beat(stack):
    """Beat's minute, cut to a second as an operator could do it."""

    def set_interval(seconds):
        return stack.run("shell", "--verbosity=0", "--command", SET_INTERVAL.format(seconds=seconds)).stdout

    assert set_interval(1) == "60 seconds\n"
    yield
    assert set_interval(60) == "1 seconds\n"


def figures_of(page):
    """The amounts other than zero in each row of a table, by the row's first word."""
    rows = (strip_tags(row.replace("<", " <")).split() for row in re.findall(r"<tr.*?</tr>", page, re.DOTALL))
    return {
        row[0]: [word for word in row if re.fullmatch(r"[1-9][\d,]*\.\d{3}", word)] for row in rows if row
    }


def test_a_schedule_reaches_the_trial_balance_with_no_further_call(stack, quick_beat):
    created = stack.run("create_company", "Pearl Trading", "--owner", "pearl@example.com").stdout
    visitor = Visitor(stack, created.splitlines()[-1])
    accounts = {account["code"]: account["id"] for account in visitor.api("/accounts?per_page=500")}
    lines = [
        {"account_id": accounts[RENT], "debit": "1500.005"},
        {"account_id": accounts[BANK], "credit": "1500.005"},
    ]
    template = visitor.api("/entry-templates", {"name": "Office rent", "lines": lines})
    terms = {"frequency": "monthly", "start_date": "2024-01-31", "max_executions": 3}
    schedule = visitor.api(
        "/recurring-entries", {"name": "Rent", "entry_template_id": template["id"], **terms}
    )
    assert schedule["execution_count"] == 0

    assert wait_until(lambda: visitor.api("/journal-entries"), PATIENCE_SECONDS), stack.log
    entries = visitor.api("/journal-entries")
    assert sorted((entry["date"], entry["status"]) for entry in entries) == [
        ("2024-01-31", "draft"),
        ("2024-02-29", "draft"),
        ("2024-03-31", "draft"),
    ]
    assert visitor.api(f"/recurring-entries/{schedule['id']}")["is_active"] is False

    visitor.log_in(printed("Login", created), printed("Password", created))
    report = "/reports/trial-balance?date_from=2024-01-01&date_to=2024-12-31"
    assert RENT not in figures_of(visitor.page(report))
    for entry in entries:
        visitor.api(f"/journal-entries/{entry['id']}/post", {})
    figures = figures_of(visitor.page(report))
    assert figures[RENT] == figures[BANK] == ["4,500.015", "4,500.015"]
    assert stack.run("verify", "--company", printed("Company", created)).returncode == 0
