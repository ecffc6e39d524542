"""Every call that the site takes, as each role, as nobody, and with another company's ids."""

import pytest
import time_machine
from django.db import transaction
from django.http import HttpResponse
from django.test import override_settings
from django.urls import path

from accounting.actor import Actor
from accounting.models import CostCenter, User
from accounting.models.base import CompanyManager
from accounting.services import audit, companies
from moonledger import urls
from moonledger.tests.calls import GRAPHQL, PAGE, REST, all_calls, company_models
from moonledger.tests.every_record import TODAY
from moonledger.tests.visits import Visitor
from moonledger.tests.walls import OURS, OWNER, THEIR_ID, Walls, least_role, writes_nothing
from partners.models import Partner

ON_RECORD = {
    "accounts": "accounting.account",
    "entry_templates": "entries.entrytemplate",
    "recurring_entries": "entries.recurringentry",
    "fiscal_periods": "accounting.fiscalperiod",
    "fiscal_years": "accounting.fiscalyear",
    "memberships": "accounting.membership",
}


def careless(request):
    return HttpResponse(", ".join(Partner.objects.values_list("name", flat=True)))


urlpatterns = [path("careless", careless), *urls.urlpatterns]


@pytest.fixture(scope="module")
def walls(django_db_setup, django_db_blocker):
    with (
        django_db_blocker.unblock(),
        transaction.atomic(),
        override_settings(SENDS_EMAIL=True),
        time_machine.travel(f"{TODAY} 09:00Z", tick=False),
    ):
        yield Walls()
        transaction.set_rollback(True)


@pytest.fixture
def _undone(walls):
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def findings(check, calls):
    return "\n".join(finding for call in calls for finding in check(call))


def named(calls, *names):
    by_name = {str(call): call for call in calls}
    return [by_name[name] for name in names]


def test_each_call_is_open_to_its_roles_alone_and_shows_nothing_of_another_company(walls):
    assert not (found := findings(walls.role_breaches, walls.calls)), found


def test_another_companys_id_is_like_one_that_does_not_exist(walls):
    for model in {call.model for call in walls.calls} & set(company_models()):
        assert model.objects.of(walls.theirs.company).filter(pk=THEIR_ID).exists(), model
    assert not (found := findings(walls.id_breaches, walls.calls)), found


@pytest.mark.usefixtures("_undone")
def test_a_token_opens_one_company_although_its_user_is_in_both(walls):
    walls.theirs.member(OWNER, walls.visitors[OWNER].actor.user)
    companies.update(walls.theirs.owner, {"name": "Known", "name_ar": ""})
    reads = [call for call in walls.calls if call.surface != PAGE and call.method in ("GET", "query")]
    assert not (
        found := findings(walls.id_breaches, (call for call in reads if "companies" not in call.route))
    ), found


@pytest.mark.usefixtures("_undone")
def test_an_operator_sees_no_books(walls):
    operator = Visitor()
    operator.log_in(User.objects.create_superuser("operator@example.com"))
    reads = [
        call for call in walls.calls if call.surface == PAGE and call.method == "GET" and call.route != "join"
    ]
    outcomes = {str(call): operator.send(call, walls.good(call)[0]) for call in reads}
    assert [name for name, each in outcomes.items() if OURS in each.text or each.status == 500] == []
    assert outcomes["GET /admin/django_celery_beat/periodictask/"].status == 200


def changes_made(walls, call, outcome):
    """For each table that has to be on record, whether each row that changed in it is, with its user and time."""
    actor = walls.visitors[least_role(call)].actor
    logged = {
        (row.after["model"], row.after["object_id"])
        for row in outcome.written
        if row.table == "changes" and row.after["at"].startswith(TODAY)
        if row.after["user_id"] and (actor is None or row.after["user_id"] == actor.user_id)
    }
    has_entries = any(row.table == "journal_entries" for row in outcome.written)
    for row in outcome.written:
        is_a_run = row.table == "recurring_entries" and has_entries  # its occurrences say who ran it
        # An edit of a template, which is on record, raises the versions of its schedules.
        is_version_only = (
            row.before and row.after and row.before | {"version": 0} == row.after | {"version": 0}
        )
        is_laid_out = (row.table == "fiscal_periods" and not (row.before and row.after)) or (
            row.table == "fiscal_years" and has_entries and not row.before
        )
        if (
            row.table in ON_RECORD
            and row.company_id == walls.books.company.pk
            and not (is_a_run or is_version_only or is_laid_out)
        ):
            yield row.table, (ON_RECORD[row.table], (row.after or row.before)["id"]) in logged


def test_whoever_changes_an_account_template_schedule_period_or_member_is_on_record(walls):
    outcomes = {call: walls.good(call)[1] for call in walls.calls if not writes_nothing(call)}
    changes = [
        (call, *each) for call, outcome in outcomes.items() for each in changes_made(walls, call, outcome)
    ]

    assert [(str(call), table) for call, table, is_logged in changes if not is_logged] == []
    assert {(call.surface, table) for call, table, _is_logged in changes} == {
        *((surface, table) for surface in (REST, PAGE) for table in ON_RECORD),
        *((GRAPHQL, table) for table in ("entry_templates", "recurring_entries")),
    }
    rows = (row for outcome in outcomes.values() for row in outcome.written if row.table == "changes")
    assert {row.after["model"] for row in rows} == set(audit.KINDS.values())


class TestTheWalkCanFail:
    def test_on_a_query_that_forgets_the_company(self, walls, monkeypatch):
        calls = named(
            walls.calls,
            "GET /admin/accounting/costcenter/",
            "DELETE /api/accounting/cost-centers/{pk}",
            "GET /api/accounting/reports/income-statement",
            "POST /admin/accounting/journalentry/add/",
        )
        for call in calls:
            walls.good(call)
        of = CompanyManager.of
        monkeypatch.setattr(
            CompanyManager,
            "of",
            lambda rows, company: rows.all() if rows.model is CostCenter else of(rows, company),
        )

        assert "as viewer shows another company's data" in findings(walls.role_breaches, calls[:1])
        found = [findings(walls.id_breaches, [call]) for call in calls[1:]]
        assert "knows their id in [('path', 'pk')]" in found[0]
        assert "knows their id in [('query', 'cost_center_id')]" in found[1]
        assert "knows their id in [('body', 'lines-0-cost_center_id')]" in found[2]

    def test_on_a_role_that_is_not_checked(self, walls, monkeypatch):
        monkeypatch.setattr(Actor, "require", lambda actor, role: None)
        for call in named(
            walls.calls, "POST /api/accounting/invitations", "mutation /graphql skipRecurringJournal"
        ):
            assert "neither done nor refused as viewer" in findings(walls.role_breaches, [call])

    @pytest.mark.urls(__name__)
    def test_on_a_route_that_nobody_told_it_of(self, walls):
        found = findings(walls.role_breaches, named(all_calls(), "GET /careless"))
        assert "shows our books to anyone" in found
        assert "as owner shows another company's data" in found

    def test_on_a_change_that_is_not_logged(self, walls, monkeypatch):
        (call,) = named(walls.calls, "PUT /api/accounting/accounts/{pk}")
        request = walls.good(call)[0]
        monkeypatch.setattr(audit, "log", lambda *args, **fields: None)
        outcome = walls.visitors[least_role(call)].send(call, request)
        assert list(changes_made(walls, call, outcome)) == [("accounts", False)]
