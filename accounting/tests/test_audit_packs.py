import hashlib
from datetime import timedelta
from unittest import mock

import pytest
import time_machine
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.utils import timezone
from kombu.exceptions import OperationalError

from accounting import limits
from accounting.models import AuditPack, Role
from accounting.services import audit_packs as service
from accounting.services.audit_packs import Contents, audit_packs
from accounting.services.years import fiscal_years
from accounting.tests.books import BANK, RENT, day
from accounting.tests.checks import year_of
from accounting.tests.files import content
from accounting.tests.packs import made
from accounting.tests.pages import text
from accounting.tests.rest import API, column, data, errors, message, nothing_written
from accounting.transactions import Head
from entries import tasks
from moonledger import backups

PACKS, PAGES = f"{API}/audit-packs", "/admin/accounting/auditpack/"


@pytest.fixture(autouse=True)
def sent():
    """The messages to the worker."""
    with mock.patch.object(service, "current_app") as app:
        yield app.send_task


@pytest.fixture
def year(books):
    books.move("2026-03-01", RENT, BANK, 5)
    return year_of(books, "2026-03-01")


def write(pack, file, show_progress):
    file.write(b"zip")
    return Contents("pack.zip", Head(1, "a" * 64), [])


def finished(books, year, writer=write):
    service.make((pack := audit_packs.request(books.owner, year.pk)).pk, writer)
    pack.refresh_from_db()
    return pack


def test_a_pack_over_rest(books, api, year, sent, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        asked = data(api.post(PACKS, {"fiscal_year_id": year.pk}), 202)
    url = f"{PACKS}/{asked['id']}"
    assert (asked["status"], asked["progress"], asked["language"]) == ("running", 0, "en")
    sent.assert_called_once_with("accounting.tasks.make_audit_pack", [asked["id"]])
    assert errors(api.get(f"{url}/download")) == {"status": ["This pack is not ready yet."]}

    stored_as = made(books).stored_as

    done, response = data(api.get(url)), api.get(f"{url}/download")
    file = content(response)
    assert (done["status"], done["progress"], done["postings"]) == ("done", 100, 1)
    assert (done["size"], done["sha256"]) == (len(file), hashlib.sha256(file).hexdigest())
    assert response["Content-Type"] == "application/zip"
    assert response["Content-Disposition"] == f'attachment; filename="{done["file_name"]}"'
    assert column(api.get(PACKS, {"fiscal_year_id": year.pk, "status": "done"})) == [asked["id"]]
    with django_capture_on_commit_callbacks(execute=True):
        message(api.delete(url), 200)
    assert (api.get(url).status_code, default_storage.exists(stored_as)) == (404, False)
    assert column(api.get(f"{API}/changes"), "action")[:2] == ["deleted", "created"]


def test_bad_requests_name_their_field(books, new_books, api, year, monkeypatch):
    other = new_books()
    other.move("2026-03-01", RENT, BANK, 5)
    bodies = [{}, {"fiscal_year_id": "x"}, {"fiscal_year_id": year_of(other, "2026-03-01").pk}]

    with nothing_written(books):
        assert [list(errors(api.post(PACKS, body))) for body in bodies] == [["fiscal_year_id"]] * 3
        assert list(errors(api.post(PACKS, {"fiscal_year_id": year.pk, "language": "fr"}))) == ["language"]
    finished(books, year)
    monkeypatch.setattr(limits, "PACKS_PER_COMPANY", 1)
    assert "Delete one first" in errors(api.post(PACKS, {"fiscal_year_id": year.pk}))["fiscal_year_id"][0]


def test_the_language_is_that_of_the_request_unless_one_is_given(books, year):
    arabic = books.api(HTTP_ACCEPT_LANGUAGE="ar")
    bodies = [{"fiscal_year_id": year.pk}, {"fiscal_year_id": year.pk, "language": "en"}]

    assert [data(arabic.post(PACKS, body), 202)["language"] for body in bodies] == ["ar", "en"]


def test_an_accountant_makes_and_deletes_and_any_member_downloads(books, year):
    pack, bookkeeper = finished(books, year), books.member(Role.BOOKKEEPER)

    with pytest.raises(PermissionDenied):
        audit_packs.request(bookkeeper, year.pk)
    with pytest.raises(PermissionDenied):
        audit_packs.delete(bookkeeper, pack.pk)
    assert content(books.api(books.member(Role.VIEWER)).get(f"{PACKS}/{pack.pk}/download")) == b"zip"


def test_a_lost_message_is_sent_again_and_a_repeated_one_does_nothing(
    books, year, sent, django_capture_on_commit_callbacks
):
    sent.side_effect = [OperationalError, *[None] * 100]
    with django_capture_on_commit_callbacks(execute=True):
        pack = audit_packs.request(books.owner, year.pk)
    writer = mock.Mock(wraps=write)

    with mock.patch.object(tasks, "run_company_schedules"), mock.patch.object(tasks, "imports"):
        tasks.run_due_schedules()
    service.make(pack.pk, writer)
    service.make(pack.pk, writer)

    assert [call.args[1] for call in sent.call_args_list].count([pack.pk]) == 2
    assert writer.call_count == 1


def test_a_killed_workers_pack_starts_again_but_not_for_ever(books, year):
    def kill(pack, times):
        for _ in range(times):
            with pytest.raises(SystemExit):
                service.make(pack.pk, mock.Mock(side_effect=SystemExit))
        default_storage.save(pack.stored_as, ContentFile(b"left behind"))
        service.make(pack.pk, write)
        return books.api().get(f"{PACKS}/{pack.pk}/download")

    assert content(kill(audit_packs.request(books.owner, year.pk), limits.PACK_ATTEMPTS - 1)) == b"zip"
    assert (
        "was stopped"
        in errors(kill(audit_packs.request(books.owner, year.pk), limits.PACK_ATTEMPTS))["status"][0]
    )


def test_a_companys_packs_are_made_one_at_a_time(committed, race):
    def write_while_others_try(pack, file, show_progress):
        assert race(*(lambda pk=pk: service.make(pk, other) for pk in (first, second))) == [None, None]
        return write(pack, file, show_progress)

    committed.move("2026-03-01", RENT, BANK, 5)
    year, other = year_of(committed, "2026-03-01"), mock.Mock(wraps=write)
    first, second = (audit_packs.request(committed.owner, year.pk, each).pk for each in ("en", "ar"))

    service.make(first, write_while_others_try)
    assert other.call_count == 0
    race(lambda: service.make(second, other))

    assert list(AuditPack.objects.of(committed.company).values_list("status", flat=True)) == ["done", "done"]


@pytest.mark.parametrize(("error", "saying"), [(OSError("secret"), "disk"), (KeyError("secret"), "log")])
def test_a_failure_is_explained_and_leaves_no_file(books, api, year, error, saying):
    pack = finished(books, year, mock.Mock(side_effect=error))

    shown = data(api.get(f"{PACKS}/{pack.pk}"))
    assert (shown["status"], saying in shown["error"], "secret" in shown["error"]) == ("failed", True, False)
    assert saying in text(books.browser().get(f"{PAGES}{pack.pk}/"))
    assert not default_storage.exists(pack.stored_as)


def test_old_packs_and_files_without_a_record_are_deleted(books, year):
    def delete_meanwhile(pack, file, show_progress):
        audit_packs.delete(books.owner, pack.pk)
        return write(pack, file, show_progress)

    with time_machine.travel(timezone.now() - limits.PACK_LIFETIME - timedelta(minutes=1)):
        old = finished(books, year)
    empty_year = fiscal_years.save(
        books.owner, {"start_date": day("2030-01-01"), "end_date": day("2030-12-31")}
    )
    kept, of_deleted_year = finished(books, year), finished(books, empty_year)
    fiscal_years.delete(books.owner, empty_year.pk)
    service.make((deleted := audit_packs.request(books.owner, year.pk)).pk, delete_meanwhile)

    service.recover()

    assert list(AuditPack.objects.of(books.company)) == [kept]
    assert [
        each for each in (old, kept, of_deleted_year, deleted) if default_storage.exists(each.stored_as)
    ] == [kept]


def test_backups_leave_packs_out_and_a_restored_record_says_so(books, api, year):
    pack = finished(books, year)
    for name, file in backups._stored_files(""):
        file.close()
        assert name != pack.stored_as
    default_storage.delete(pack.stored_as)

    assert "no longer stored" in errors(api.get(f"{PACKS}/{pack.pk}/download"))["status"][0]
    assert "no longer stored" in text(books.browser().get(f"{PAGES}{pack.pk}/download/", follow=True))


def test_from_a_years_page_to_the_download(books, year):
    browser, year_page = books.browser(), f"/admin/accounting/fiscalyear/{year.pk}/"
    assert f"{year_page}do/pack/" in browser.get(year_page).content.decode()

    waiting = browser.post(f"{year_page}do/pack/", {"language": "ar"}, follow=True)
    pack = AuditPack.objects.of(books.company).get(language="ar")
    service.make(pack.pk, write)

    assert '<progress id="progress"' in waiting.content.decode()
    assert "a" * 64 in text(browser.get(f"{PAGES}{pack.pk}/"))
    assert content(browser.get(f"{PAGES}{pack.pk}/download/")) == b"zip"


def test_the_lists_own_form(books, year):
    response = books.browser().post(f"{PAGES}add/", {"fiscal_year": year.pk, "language": "en"})

    assert response.url == f"{PAGES}{AuditPack.objects.of(books.company).get(fiscal_year=year).pk}/"
