import pytest

from accounting.models import FiscalYear
from accounting.services import access
from accounting.tests.books import Books
from accounting.tests.files import content
from accounting.tests.packs import Unzipped, made
from entries.tests.plain_text import PROGRAMS, assert_agrees_with_trial_balance
from moonledger.demo import ensure_demo


@pytest.mark.django_db
def test_the_demos_packs_and_plain_text_journal_check_out(tmp_path):
    books = Books.__new__(Books)
    books.owner = access.authenticate_token(ensure_demo().token)[0]
    books.company = books.owner.company

    for year in FiscalYear.objects.of(books.company):
        status, output = Unzipped(made(books, year.start_date), tmp_path / year.code).verify()
        assert status == 0, output
    for language in ("en", "ar"):
        client = books.api(HTTP_ACCEPT_LANGUAGE=language)
        text = content(client.get("/api/accounting/exports/journal?format=ledger"))
        for program in PROGRAMS:
            assert_agrees_with_trial_balance(program, text, books.company)
