import json
import stat
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from zipfile import ZipFile

import pytest

from moonledger.tests.stack import temporary_stack
from moonledger.tests.visitor import Visitor, printed

ATTACH = """
from django.core.files.base import ContentFile
from accounting.actor import Actor
from accounting.models import Company
from entries.review import attachments, records
actor = Actor.system(Company.objects.get(pk={company}))
entry = records.financial_entries.save(actor, {{"entry_type": "INCOME", "amount_cents": 1}})
attachments.add_document(actor, entry.pk, ContentFile(b"the receipt", "receipt.txt"), "BASIS")
"""
# January is over before the backup starts, so what was posted meanwhile has no part in these.
JANUARY_REPORTS = [
    "/ledger/trial-balance?date_to=2026-01-31",
    "/reports/income-statement?date_from=2026-01-01&date_to=2026-01-31",
    "/reports/balance-sheet?as_of_date=2026-01-31",
    "/reports/aging?side=ar&as_of_date=2026-01-31",
    "/journal-entries?date_to=2026-01-31",
]


@pytest.fixture(scope="module")
def backup(stack, tmp_path_factory):
    """Taken while entries of 1 are being posted. Also the company's id and token, and its postings before."""
    created = stack.run("create_company", "Kept", "--owner", "kept@example.com").stdout
    company, token = printed("Company", created), created.splitlines()[-1]
    api = Visitor(stack, token).api
    assert stack.run("shell", "-c", ATTACH.format(company=company)).returncode == 0
    ids = {account["code"]: account["id"] for account in api("/accounts?per_page=500")}
    lines = [{"account_id": ids["1101"], "debit": 1}, {"account_id": ids["4101"], "credit": 1}]
    customer = api("/partners", {"name": "Customer"})["id"]
    invoice = [{"account_id": ids["1301"], "debit": 1, "partner_id": customer}, lines[1]]
    api("/journal-entries", {"date": "2026-01-15", "lines": invoice, "post": True})
    path, finished = tmp_path_factory.mktemp("backup") / "books.zip", Event()

    def post():
        return api("/journal-entries", {"date": "2026-03-01", "lines": lines, "post": True})

    def keep_posting():
        while not finished.is_set():
            post()

    before = post()["posting_sequence"]
    with ThreadPoolExecutor(1) as pool:
        posting = pool.submit(keep_posting)
        made = stack.run("backup", path)
        finished.set()
        posting.result()
    assert made.returncode == 0, made.stderr
    return path, company, token, before


def test_a_backup_taken_while_posting_restores_whole_and_only_into_an_empty_home(stack, backup):
    path, company, token, before = backup
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    with temporary_stack() as other:
        assert other.run("verify").returncode == 0  # which leaves empty tables behind
        assert other.run("restore", path).returncode == 0
        verified = other.run("verify", "--company", company)
        again = other.run("restore", path)
        other.start()
        original, restored = Visitor(stack, token).api, Visitor(other, token)
        for report in JANUARY_REPORTS:
            assert restored.api(report) == original(report) != []
        (sales,) = [row for row in restored.api("/ledger/trial-balance") if row["account_code"] == "4101"]
        (entry,) = restored.api("", under="/api/entries")
        document = restored.download(
            f"/api/entries/{entry['id']}/documents/{entry['documents'][0]['id']}/download"
        )

    postings = int(printed("  Postings", verified.stdout))
    assert (verified.returncode, postings > before) == (0, True)
    assert (sales["closing_credit"], document) == (postings, "the receipt")
    assert (
        stack.run("verify", "--company", company, "--head", printed("  Head", verified.stdout)).returncode
        == 0
    )
    assert (again.returncode, "not empty" in again.stderr) == (1, True)


def test_a_damaged_or_later_archive_is_refused(stack, backup, tmp_path):
    content = backup[0].read_bytes()
    middle = len(content) // 2
    (tmp_path / "damaged.zip").write_bytes(content[:middle] + b"\0" * 8 + content[middle + 8 :])
    with ZipFile(tmp_path / "later.zip", "w") as later:
        later.writestr(
            "moonledger.json", json.dumps({"format": 1, "migrations": [["accounting", "9999_future"]]})
        )

    assert "not a whole moonledger backup" in stack.run("restore", tmp_path / "damaged.zip").stderr
    assert "later version" in stack.run("restore", tmp_path / "later.zip").stderr


def test_a_mistyped_home_does_not_replace_a_backup(tmp_path):
    (file := tmp_path / "books.zip").write_text("the good one")
    with temporary_stack() as mistyped:
        refused = mistyped.run("backup", file)

    assert (refused.returncode, "MOONLEDGER_HOME" in refused.stderr) == (1, True)
    assert file.read_text() == "the good one"


def test_up_backs_existing_data_up_before_it_migrates_it():
    with temporary_stack() as old:
        assert old.run("create_company", "Old", "--owner", "old@example.com").returncode == 0
        assert not (old.home / "backups").exists()
        assert old.run("migrate", "sessions", "zero").returncode == 0

        old.start()

        (kept,) = (old.home / "backups").iterdir()
        migrations = json.loads(ZipFile(kept).read("moonledger.json"))["migrations"]
    assert {"accounting", "entries"} <= {app for app, _name in migrations} - {"sessions"}
    assert ["sessions", "0001_initial"] not in migrations
