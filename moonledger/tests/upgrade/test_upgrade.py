"""A home that a release filled carries on in this version, both in place and from its backup."""

import json
import zipfile
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db.migrations.loader import MigrationLoader

from moonledger.tests.stack import ROOT, Stack, temporary_stack
from moonledger.tests.test_stored_books import without_additions
from moonledger.tests.upgrade import old_books
from moonledger.tests.upgrade.client import BANK, RECEIVABLE, Client
from moonledger.tests.upgrade.releases import RELEASES
from moonledger.tests.visitor import Visitor

pytestmark = pytest.mark.upgrade

COMPANIES = ("demo", "owner")
USERS = (*COMPANIES, "author", "editor", "clerk", "viewer")


def succeed(stack, *arguments):
    run = stack.run(*arguments)
    assert run.returncode == 0, run.stdout + run.stderr
    return run.stdout


def migrations_in(backup):
    with zipfile.ZipFile(backup) as archive:
        return set(map(tuple, json.loads(archive.read("moonledger.json"))["migrations"]))


@pytest.fixture(scope="module", params=RELEASES)
def old(request, installed, tmp_path_factory):
    """A release's stopped home, its backup, and what it answered."""
    release = installed(request.param)
    with temporary_stack() as stack:
        release.take_over(stack)
        stack.start("--demo")
        then = SimpleNamespace(release=release, home=stack.home, books=old_books.fill(stack))
        owners = {name: getattr(then.books, name) for name in COMPANIES}
        then.answers = {
            name: old_books.answers(each, old_books.questions(each)) for name, each in owners.items()
        }
        then.documents = {name: old_books.documents(each) for name, each in owners.items()}
        then.heads = {name: each["integrity-check"]["data"]["head"] for name, each in then.answers.items()}
        then.folders = {Path(process.cwd()) for process in stack.processes()}
        where = (
            "for name in 'moonledger', 'accounting', 'partners', 'entries': print(__import__(name).__file__)"
        )
        then.code = succeed(stack, "shell", "--verbosity=0", "--command", where).splitlines()
        then.backup = tmp_path_factory.mktemp("backup") / "books.zip"
        succeed(stack, "backup", then.backup)
        assert stack.stop() == 0, stack.log
        assert "Traceback" not in stack.log
        yield then


@pytest.fixture(scope="module", params=["in place", "restored"])
def new(request, old):
    """The current code on those books. It is asked at once, so the tests may write in any order."""
    with ExitStack() as cleanup:
        if request.param == "restored":
            stack = cleanup.enter_context(temporary_stack())
            succeed(stack, "restore", old.backup)
            stack.start()
        else:
            # The old stack ends whatever this one leaves running in their home.
            stack = Stack(old.home)
            stack.start()
            cleanup.callback(stack.stop)
        now = SimpleNamespace(stack=stack, in_place=request.param == "in place")
        vars(now).update({name: getattr(old.books, name).on(stack) for name in USERS})
        now.answers = {name: old_books.answers(getattr(now, name), old.answers[name]) for name in COMPANIES}
        now.documents = {name: old_books.documents(getattr(now, name)) for name in COMPANIES}
        yield now
        assert "Traceback" not in stack.log


def test_the_release_ran_its_own_code(old):
    assert len(old.code) == 4
    assert all(Path(file).is_relative_to(old.release.folder) for file in old.code)
    assert not [folder for folder in old.folders if folder.is_relative_to(ROOT)]


def test_the_database_is_migrated_and_an_old_home_is_backed_up_first(old, new):
    succeed(new.stack, "migrate", "--check")
    if new.in_place:
        released = migrations_in(old.backup)
        current = set(MigrationLoader(None).disk_migrations)
        assert released <= current
        saved = [migrations_in(backup) for backup in old.home.glob("backups/*.zip")]
        assert saved == ([] if current == released else [released])


@pytest.mark.parametrize("company", COMPANIES)
def test_every_answer_is_the_same(old, new, company):
    then = old.answers[company]
    now = without_additions(new.answers[company], then)
    changed = [path for path in then if now[path] != then[path]]
    for path in changed:
        assert now[path] == then[path], f"The first of {changed}"


def test_documents_download_the_same(old, new):
    assert all(old.documents.values())
    assert new.documents == old.documents


def test_tokens_and_passwords_work(old, new):
    for name in USERS:
        user = getattr(new, name)
        user.get("accounts")
        user.log_in().get("accounts")
    Visitor(new.stack, None).log_in(new.author.email, new.author.password)
    Client(new.stack, old.books.named_token).get("accounts")
    old.books.logged_out.on(new.stack).get("accounts", expect=401)


def test_roles_and_invitations_hold(old, new):
    new.viewer.draft("2025-06-02", expect=403)
    new.clerk.post(f"{old.books.draft}/approve", expect=403)
    new.owner.join("newcomer", old.books.invitation).draft("2025-06-02")


def test_an_approved_draft_can_be_posted(old, new):
    assert new.author.post(f"{old.books.approved}/post").data["status"] == "posted"


@pytest.mark.parametrize(
    ("draft", "writer"), [("draft", "author"), ("edited", "editor"), ("self_approved", "author")]
)
def test_a_draft_still_needs_someone_other_than_its_writer(old, new, draft, writer):
    path, writer = getattr(old.books, draft), getattr(new, writer)
    writer.post(f"{path}/approve", expect=422)
    writer.post(f"{path}/post", expect=422)
    new.owner.post(f"{path}/approve")
    assert writer.post(f"{path}/post").data["status"] == "posted"


def test_an_expense_under_review_still_needs_someone_other_than_its_submitter(old, new):
    new.author.post(f"{old.books.under_review}/approve", expect=422)
    assert new.editor.post(f"{old.books.under_review}/approve").data["entryStatus"] == "COMPLETED"


def approve_and_post(new, draft):
    new.editor.post(f"journal-entries/{draft.id}/approve")
    return new.editor.post(f"journal-entries/{draft.id}/post")


def test_what_was_closed_is_closed_and_what_was_open_is_open(new):
    new.author.draft("2024-12-31", expect=422)
    new.author.draft("2025-03-31", expect=422)
    approve_and_post(new, new.author.draft("2025-01-15"))
    year = new.owner.year(2024)
    assert new.owner.post(f"{year}/reopen").data["status"] == "open"
    assert new.owner.post(f"{year}/close").data["status"] == "closed"


def test_an_old_invoice_can_be_paid(old, new):
    def open_amounts():
        items = new.viewer.get("reports/open-items?side=ar&as_of_date=2025-12-31").data
        return {item["reference"]: item["open_amount"] for item in items}

    assert open_amounts() == {"INV-1": "180.000", "INV-2": "300.000"}
    paying = {"partner_id": old.books.partner, "settles": "INV-2"}
    approve_and_post(new, new.author.draft("2025-06-20", BANK, RECEIVABLE, "300", control=paying))
    assert open_amounts() == {"INV-1": "180.000"}


def test_a_schedule_goes_on_posting_by_itself(old, new):
    new.author.post(f"{old.books.posting}/execute")
    made = new.author.get(f"journal-entries?recurring_entry_id={new.author.get(old.books.posting).id}").data
    assert sorted((entry["description"], entry["status"], entry["total"]) for entry in made) == [
        ("Rent 1", "posted", "110.000"),
        ("Rent 2", "posted", "110.000"),
    ]


def test_an_idempotency_key_is_not_used_twice(old, new):
    first = old.books.keyed_answer
    # A request is recognised by the secret key, which a backup leaves out. A restored site can only refuse.
    status = first.status if new.in_place else 409
    again = new.author.post("journal-entries", old.books.keyed_body, headers=old_books.KEY, expect=status)
    if new.in_place:
        assert again.headers["Idempotent-Replayed"] == "true"
        assert without_additions(again.body, first.body) == first.body
    assert len(new.author.get("journal-entries?date_from=2025-05-01&date_to=2025-05-01").data) == 1


def test_a_repeated_file_and_external_id_are_still_known(new):
    new.clerk.post("imports/journal", old_books.IMPORTED, expect=422)
    new.clerk.post(
        "/api/entries", {"entryType": "EXPENSE", "amountCents": 700, **old_books.EXTERNAL}, expect=200
    )


def test_new_postings_extend_the_old_chain(old, new):
    before = new.viewer.get("integrity-check").data["head"]
    approve_and_post(new, new.author.draft("2025-06-03"))
    check = new.viewer.get("integrity-check").data
    assert check["ok"]
    assert check["head"] != before
    for head in old.heads.values():
        assert check["head"] in succeed(new.stack, "verify", "--head", head)
