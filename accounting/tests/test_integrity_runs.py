"""Large books are checked by the worker, once, however often members ask."""

from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from accounting import limits, tasks
from accounting.models import LedgerTotal, Role
from accounting.reports import integrity
from accounting.services import integrity_runs
from accounting.tests.books import BANK, SALES
from accounting.tests.pages import text
from accounting.tests.rest import API, data, message

CHECK = f"{API}/integrity-check"


@pytest.fixture
def sent(books, monkeypatch):
    """The books count as large. These tests have no broker, so the messages for the worker are kept here."""
    books.move("2026-03-01", BANK, SALES, 5)
    messages = []
    monkeypatch.setattr(limits, "LINES_CHECKED_IN_REQUEST", 1)
    monkeypatch.setattr(limits, "CHECK_WAIT_SECONDS", 0)
    monkeypatch.setattr(
        integrity_runs.current_app, "send_task", lambda name, given: messages.append((name, *given))
    )
    return messages


def work(sent):
    name, run_id = sent[-1]
    assert name == tasks.check_integrity.name
    tasks.check_integrity(run_id)


def test_requests_share_one_check_and_get_what_a_direct_one_gives(books, sent, monkeypatch):
    LedgerTotal.objects.of(books.company).filter(account=books.id(BANK)).update(debit=6)
    viewer = books.api(books.member(Role.VIEWER))
    with monkeypatch.context() as patch:
        patch.delattr(integrity, "check")
        for _try in range(3):
            assert "being checked" in message(viewer.get(CHECK), 503)
    work(sent)

    answer = viewer.get(CHECK)
    assert (data(answer)["ok"], len(sent)) == (False, 1)
    monkeypatch.setattr(limits, "LINES_CHECKED_IN_REQUEST", 100)
    assert data(answer) == data(viewer.get(CHECK))


@pytest.mark.parametrize(("minutes", "has_posted", "checks"), [(5, False, 1), (5, True, 2), (11, False, 2)])
def test_a_result_is_reused_while_it_is_recent_and_nothing_was_posted(
    books, api, sent, minutes, has_posted, checks
):
    api.get(CHECK)
    work(sent)
    if has_posted:
        books.move("2026-03-01", BANK, SALES, 5)
    with time_machine.travel(timezone.now() + timedelta(minutes=minutes)):
        api.get(CHECK)
    assert len(sent) == checks


def test_the_month_end_page_shows_progress_and_then_the_checksum(books, sent):
    browser = books.browser()
    assert "Check now" in text(browser.get("/closing"))
    assert sent == []
    assert 'id="progress"' in browser.get("/closing?verify=1").content.decode()
    work(sent)
    assert integrity.check(books.company).head.hash in text(browser.get("/closing?verify=1"))
