from decimal import Decimal

import pytest

from accounting.links import url_of
from accounting.services import checklist
from accounting.tests.books import BANK, RENT, SALES, day
from accounting.tests.checks import period_of, refused
from accounting.tests.rest import API, data, errors, nothing_written, part
from banking.presentation.reconciliation import notices
from banking.services import accepting, booking, matching
from banking.tests.files import as_mt940, as_ofx

FINISHED = f"{API}/reconciliations"


@pytest.fixture
def march(books, bank):
    """It opens at 1,000. A cheque of 60 is still out, and a fee of 2 is not in the books."""
    bank.open_with("2026-01-01", 1000)
    books.move("2026-03-02", RENT, BANK, 240)
    cheque = books.move("2026-03-30", RENT, BANK, 60, description="Cheque")
    bank.bring(("2026-03-04", -240), ("2026-03-31", -2, "FEE"), opening=1000, write=as_mt940)
    accepting.auto_match(books.owner, bank.pk)
    return cheque


def finish(api, bank, when, balance, **more):
    return api.post(
        FINISHED, {"bank_account_id": bank.pk, "date": when, "statement_balance": balance, **more}
    )


def test_the_report_leads_from_the_books_to_the_bank(api, bank, march):
    url = f"{API}/bank-accounts/{bank.pk}/reconciliation?as_of_date=2026-03-31"

    expected = {
        "ledger_balance": "700.000",
        "statement_balance": "758.000",
        "uncleared": "-60.000",
        "unbooked": "-2.000",
        "difference": "0.000",
        "uncleared_lines": [{"id": bank.side(march)[0], "amount": "-60.000", "description": "Cheque"}],
        "unbooked_lines": [{"text": "FEE", "amount": "-2.000"}],
    }
    assert part(data(api.get(url)), expected) == expected
    assert (
        "Balance on the statement,,,,758.000"
        in b"".join(api.get(f"{url}&format=csv").streaming_content).decode()
    )
    assert bank.figures("2026-03-03") == (760, 1000, -240, 0, 0)


def test_a_reconciliation_is_made_only_if_it_agrees_and_then_fixes_its_matches(books, api, bank, march):
    with nothing_written(books):
        assert "still open: 1" in errors(finish(api, bank, "2026-03-31", 758))["date"][0]
    booking.book(books.owner, bank.lines()[1].pk, books.id(RENT))
    with nothing_written(books):
        assert (
            "a difference of 60.000" in errors(finish(api, bank, "2026-03-31", 698))["statement_balance"][0]
        )
        errors(finish(api, bank, "2026-03-31", -242))
        errors(finish(api, bank, "2026-03-31", "758.0001"))

    first = data(finish(api, bank, "2026-03-31", 758), 201)
    bank.accept(bank.one("2026-04-02", -60, opening=758))
    second = data(finish(api, bank, "2026-04-30", 698), 201)

    assert bank.figures("2026-03-31") == (698, 758, -60, 0, 0)
    assert list(errors(finish(api, bank, "2026-04-15", 698))) == ["date"]
    assert "Only the latest" in errors(api.delete(f"{FINISHED}/{first['id']}"))["id"][0]
    assert api.delete(f"{FINISHED}/{second['id']}").status_code == 200
    matching.unmatch(books.owner, bank.lines()[2].pk)
    with refused("status", saying="2026-03-31"):
        matching.unmatch(books.owner, bank.lines()[0].pk)


def test_a_paper_statement_is_ticked_off(books, api, bank):
    sale, cheque = books.move("2026-03-02", BANK, SALES, 500), books.move("2026-03-30", RENT, BANK, 60)
    late = books.move("2026-04-02", RENT, BANK, 1)

    errors(finish(api, bank, "2026-03-31", 500))
    assert "dated after" in str(errors(finish(api, bank, "2026-03-31", -1, cleared_line_ids=bank.side(late))))
    first = data(finish(api, bank, "2026-03-31", 500, cleared_line_ids=bank.side(sale)), 201)
    assert "already matched" in str(
        errors(finish(api, bank, "2026-04-30", 1000, cleared_line_ids=bank.side(sale)))
    )
    second = bank.finish("2026-04-30", 440, cheque)

    assert first["cleared_line_ids"] == bank.side(sale)
    assert bank.figures("2026-03-31") == (440, 500, -60, 0, 0)
    assert bank.figures("2026-04-30") == (439, 440, -1, 0, 0)
    api.delete(f"{FINISHED}/{second.pk}")
    assert bank.figures("2026-04-30") == (439, 500, -61, 0, 0)


def test_a_long_history_is_ticked_off_by_a_date(books, bank):
    for month in range(1, 4):
        books.move(f"2025-{month:02}-10", BANK, SALES, 100)

    bank.finish("2025-03-31", 200, cleared_up_to=day("2025-02-28"))

    assert bank.figures("2025-03-31") == (300, 200, 100, 0, 0)
    with refused("cleared_up_to"):
        bank.finish("2025-04-30", 300, cleared_up_to=day("2025-04-30"))


def test_years_of_history_count_as_the_first_statements_opening_balance(books, bank):
    books.move("2023-05-01", BANK, SALES, 900)
    outstanding = books.move("2026-02-20", RENT, BANK, 30)
    books.move("2026-02-25", BANK, SALES, 100)
    cheque = bank.one("2026-03-03", -30, opening=1000, write=as_ofx)
    assert bank.figures("2026-03-31") == (970, 970, -30, -30, 0)

    assert bank.suggestion(cheque).line_ids == bank.side(outstanding)
    bank.accept(cheque)

    assert bank.figures("2026-03-31") == (970, 970, 0, 0, 0)
    assert bank.figures("2024-01-01") == (900, 900, 0, 0, 0)
    bank.finish("2026-03-31", 970)
    # What is posted later with an early date was not in the opening balance.
    books.move("2023-06-01", RENT, BANK, 5)
    assert bank.figures("2026-03-31") == (965, 970, -5, 0, 0)


def test_books_without_the_opening_balance_do_not_agree(books, bank):
    booking.book(books.owner, bank.one("2026-03-03", -30, opening=1000).pk, books.id(RENT))

    assert bank.figures("2026-03-31") == (-30, 970, 0, 0, 1000)
    with refused("statement_balance", saying="1,000.000"):
        bank.finish("2026-03-31", 970)


def test_without_balances_in_the_files_the_typed_balance_decides(books, bank):
    bank.open_with("2026-01-01", 1000)
    books.move("2026-02-01", BANK, SALES, 200)
    booking.book(books.owner, bank.one("2026-03-03", -30).pk, books.id(RENT))
    assert bank.figures("2026-03-31") == (1170, 970, 200, 0, 0)
    assert "have no balances" in " ".join(notices(bank.position("2026-03-31")))

    for wrong in (-30, 1171):
        with refused("statement_balance"):
            bank.finish("2026-03-31", wrong)
    bank.finish("2026-03-31", 1170)

    assert bank.figures("2026-03-31") == (1170, 1170, 0, 0, 0)


def test_a_balance_that_the_imported_statement_contradicts_is_refused(books, bank):
    booking.book(books.owner, bank.one("2026-03-03", -30, opening=1000, write=as_mt940).pk, books.id(RENT))

    with refused("statement_balance", saying="gives 970.000 KWD for 2026-03-31"):
        bank.finish("2026-03-31", -30)


def test_a_file_with_only_a_closing_balance_can_be_overruled_with_a_warning(books, api, bank):
    booking.book(books.owner, bank.one("2026-03-03", -30, opening=1000, write=as_ofx).pk, books.id(RENT))

    answer = finish(api, bank, "2026-03-31", -30)

    assert [each["type"] for each in answer.json()["warnings"]] == ["differs_from_statement"]


def test_month_end_and_home_show_what_is_left_of_each_bank(books, bank, march):
    def left():
        (found,) = checklist.checklist(books.company, period_of(books, "2026-03-31")).findings
        return found.label, found.found

    assert left() == ("Open bank lines of 1102 · Bank current account", 1)
    assert "Open lines: 1" in books.browser().get("/admin/").text
    booking.book(books.owner, bank.lines()[1].pk, books.id(RENT))
    assert left() == ("Days left to reconcile in 1102 · Bank current account", 31)
    bank.finish("2026-03-31", Decimal(758))
    assert left()[1] == 0


def test_a_cheque_from_before_the_first_statement_stays_outstanding(books, bank):
    bank.open_with("2026-02-01", 1000)
    cheque = books.move("2026-02-20", RENT, BANK, 200)
    books.move("2026-02-25", BANK, SALES, 500)
    booking.book(books.owner, bank.one("2026-03-13", -1, opening=1500, write=as_mt940).pk, books.id(RENT))

    assert not bank.finish("2026-03-31", 1499).is_from_paper
    assert [each.id for each in bank.position("2026-03-31").uncleared_lines] == bank.side(cheque)


def test_where_several_cheques_could_be_the_outstanding_one_the_page_has_them_ticked(books, bank):
    cleared = [bank.open_with("2026-02-01", 1000), books.move("2026-02-19", RENT, BANK, 200)]
    cheque = books.move("2026-02-20", RENT, BANK, 200)
    cleared.append(books.move("2026-02-25", BANK, SALES, 500))
    booking.book(books.owner, bank.one("2026-03-13", -1, opening=1300, write=as_mt940).pk, books.id(RENT))
    assert "opening balance differs from the books by 200.000" in " ".join(
        notices(bank.position("2026-03-31"))
    )

    page = books.browser().get(f"/admin/banking/bankaccount/{bank.pk}/do/finish/")
    assert page.text.count('name="cleared_line_ids"') == 4
    assert not bank.finish("2026-03-31", 1299, *cleared).is_from_paper
    assert [each.id for each in bank.position("2026-03-31").uncleared_lines] == bank.side(cheque)


def test_a_line_that_arrives_late_is_kept_and_shows_as_a_difference_of_the_finished_reconciliation(
    books, bank
):
    booking.book(books.owner, bank.one("2026-03-03", -1).pk, books.id(RENT))
    cancelling = books.move("2026-03-05", RENT, BANK, 30), books.move("2026-03-06", BANK, RENT, 30)
    finished = bank.finish("2026-03-31", -1, *cancelling)

    assert bank.bring(("2026-03-27", -8)).created == 1

    assert bank.figures("2026-03-31") == (-1, -1, 0, -8, 8)
    assert "imported after the reconciliation" in books.browser().get(url_of(finished)).text


def test_a_date_in_the_future_is_warned_about(api, bank):
    assert [each["type"] for each in finish(api, bank, "2162-03-31", 0).json()["warnings"]] == ["future_date"]
