from decimal import Decimal

import pytest

from accounting.models import JournalEntry, Role
from accounting.reports import integrity
from accounting.services import chart, companies, journal
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import lines_of, sql
from accounting.tests.rest import (
    API,
    ENTRIES,
    column,
    data,
    errors,
    message,
    nothing_written,
    part,
    query_count,
    rent_lines,
)
from banking.tests.banks import CHARGES, SAVINGS, SUPPLIES, Bank
from entries.tests.review_steps import ReviewSteps
from partners.tests.dealing import item_of

ACCOUNTS, LINES, RULES = f"{API}/bank-accounts", f"{API}/bank-lines", f"{API}/reconciliation-rules"


def act(api, line, action, **body):
    return api.post(f"{LINES}/{line.pk}/{action}", body)


def entry_of(books, answer):
    return JournalEntry.objects.of(books.company).get(pk=data(answer)["journal_entry_id"])


def test_a_bank_account_has_its_ledger_accounts_currency(books, api):
    chart.accounts.save(books.owner, {"currency": "USD"}, books.id(SAVINGS))

    made = data(api.post(ACCOUNTS, {"account_id": books.id(SAVINGS), "iban": "kw81 cbku 0001"}), 201)

    expected = {
        "currency": "USD",
        "iban": "KW81CBKU0001",
        "bank_name": None,
        "fee_account_id": books.id(CHARGES),
    }
    assert part(made, expected) == expected
    assert api.delete(f"{ACCOUNTS}/{made['id']}").status_code == 200


@pytest.mark.parametrize("code", ["11", RECEIVABLE, RENT, BANK])
def test_a_header_a_control_account_an_expense_or_a_taken_account_is_no_bank(books, api, bank, code):
    assert list(errors(api.post(ACCOUNTS, {"account_id": books.id(code)}))) == ["account_id"]


def test_an_account_with_statements_keeps_its_meaning(books, api, bank):
    bank.one("2026-03-02", 5)
    account = f"{API}/accounts/{books.id(BANK)}"

    with nothing_written(books):
        errors(api.patch(f"{ACCOUNTS}/{bank.pk}", {"account_id": books.id(SAVINGS)}))
        errors(api.delete(f"{ACCOUNTS}/{bank.pk}"))
        errors(api.delete(account))
        for change in ({"currency": "USD"}, {"control": "receivable"}, {"account_type": "header"}):
            assert list(errors(api.patch(account, change))) == list(change)
    data(api.patch(account, {"currency": "KWD"}))


def test_a_bank_line_has_the_contracts_fields(books, api, bank):
    entry = books.move("2026-03-02", RENT, BANK, 240)
    line = bank.one("2026-03-04", -240, "CHEQUE", "311")

    shown, accepted = data(api.get(f"{LINES}/{line.pk}")), data(act(api, line, "accept"))

    suggestion = {
        "kind": "match",
        "confidence": 0.95,
        "line_ids": bank.side(entry),
        "account_id": None,
        "partner_id": None,
    }
    facts = {
        "bank_account_id": bank.pk,
        "date": "2026-03-04",
        "amount": "-240.000",
        "text": "CHEQUE",
        "reference": "311",
    }
    expected = {**facts, "status": "open", "journal_line_ids": [], "suggestion": suggestion}
    assert part(shown, expected) == expected
    expected = {**facts, "status": "matched", "journal_line_ids": bank.side(entry), "suggestion": None}
    assert part(accepted, expected) == expected
    assert "already matched" in errors(act(api, line, "accept"))["status"][0]


def test_the_list_is_filtered(books, api, bank):
    Bank(books, SAVINGS).one("2026-03-03", 1, "OTHER")
    bank.bring(("2026-03-02", -5, "Rent"), ("2026-03-04", "7.5", "Sale", "R-9"), ("2026-03-06", 9, "100%"))
    data(act(api, bank.lines()[0], "book", account_id=books.id(RENT)))

    def texts(query):
        return column(api.get(f"{LINES}?bank_account_id={bank.pk}&{query}"), "text")

    assert texts("status=open") == ["Sale", "100%"]
    assert (
        texts("date_from=2026-03-03&date_to=2026-03-05")
        == texts("search=r-9")
        == texts("search=7.500")
        == ["Sale"]
    )
    assert (texts("search=%25"), texts("search=5")) == (["100%"], ["Rent"])


def test_a_page_takes_as_many_queries_for_many_lines_of_every_kind_as_for_one(books, api, bank, safat):
    savings = Bank(books, SAVINGS)
    bank.rule("FEE", CHARGES)
    bank.one("2026-03-01", -1, "FIRST")
    safat.invoice("2026-03-01", 500)
    bank.accept(bank.one("2026-03-01", -77, "FEE"))
    urls = {
        api: f"{LINES}?bank_account_id={bank.pk}&per_page=500",
        books.browser(): f"/admin/banking/bankaccount/{bank.pk}/?status=all",
    }

    def counts():
        return [query_count(lambda client=client: client.get(urls[client])) for client in urls]

    counts()
    few = counts()
    for number in range(1, 7):
        books.move("2026-03-02", RENT, BANK, 10 + number)
        safat.invoice("2026-03-01", 20 + number, f"INV-{number}")
        savings.one("2026-03-02", 30 + number)
        texts = {
            -10 - number: "RENT",
            20 + number: f"INV-{number}",
            -30 - number: "OUT",
            -number: "FEE",
            -40 - number: "SHOP",
        }
        bank.bring(*(("2026-03-02", *each) for each in texts.items()))
    for at, member in enumerate((books.owner, books.member(Role.BOOKKEEPER)) * 2, 1):
        bank.accept(bank.lines()[at + 1], by=member)

    assert counts() == few


def test_a_suggestion_that_has_changed_is_not_accepted(books, api, bank):
    rule = bank.rule("FEE", CHARGES)
    line = bank.one("2026-03-02", -1, "FEE")
    key = data(api.get(f"{LINES}/{line.pk}"))["suggestion"]["key"]
    data(api.patch(f"{RULES}/{rule.pk}", {"account_id": books.id(RENT)}))

    message(act(api, line, "accept", key=key), 409)
    assert list(errors(act(api, bank.one("2026-03-02", -2, "NEW"), "accept"))) == ["suggestion"]


def test_a_match_needs_free_posted_lines_of_this_bank_and_equal_sums(books, api, bank):
    entry, draft = (books.move("2026-03-02", RENT, BANK, 100, post=post) for post in (True, False))
    bank.bring(("2026-03-03", -60), ("2026-03-04", -40), ("2026-03-05", -100))
    sixty, forty, hundred = bank.lines()
    elsewhere = Bank(books, SAVINGS).one("2026-03-04", -40)

    with nothing_written(books):
        assert (
            "a difference of 40.000"
            in errors(act(api, sixty, "match", line_ids=bank.side(entry)))["line_ids"][0]
        )
        for ids in (bank.side(draft), [entry.lines.first().pk], [], bank.side(entry) + bank.side(draft)):
            assert list(errors(act(api, hundred, "match", line_ids=ids))) == ["line_ids"]
        errors(act(api, sixty, "match", line_ids=bank.side(entry), bank_line_ids=[elsewhere.pk]))
    data(act(api, sixty, "match", line_ids=bank.side(entry) * 2, bank_line_ids=[forty.pk, sixty.pk]))

    assert "already matched" in errors(act(api, hundred, "match", line_ids=bank.side(entry)))["line_ids"][0]
    data(act(api, forty, "unmatch"))
    assert bank.statuses() == ["open"] * 3


def test_a_banks_error_and_its_correction_match_each_other(api, bank):
    bank.bring(("2026-03-03", -60), ("2026-03-04", 60))

    data(act(api, bank.lines()[0], "match", line_ids=[], bank_line_ids=[bank.lines()[1].pk]))

    assert bank.figures("2026-03-31") == (0, 0, 0, 0, 0)


def test_a_match_can_post_its_difference(books, api, bank):
    entry, line = books.move("2026-03-02", RENT, BANK, 100), bank.one("2026-03-03", -102)
    body = {"line_ids": bank.side(entry), "difference_account_id": books.id(CHARGES)}

    errors(act(books.api(books.member(Role.BOOKKEEPER)), line, "match", **body))

    assert len(data(act(api, line, "match", **body))["journal_line_ids"]) == 2
    assert books.balance(CHARGES) == 2


@pytest.mark.parametrize(
    "parts",
    [
        [(RENT, "amount", 70), (SUPPLIES, "amount", 30)],
        [(RENT, "debit", 70), (SUPPLIES, "debit", 30)],
        [(RENT, "debit", 70), (SUPPLIES, "debit", 30), (BANK, "credit", 100)],
    ],
)
def test_a_line_is_split_with_or_without_the_banks_own_side(books, api, bank, parts):
    line = bank.one("2026-03-03", -100, "SHOP", "R1")

    entry = entry_of(
        books,
        act(api, line, "book", lines=[{"account_id": books.id(code), side: n} for code, side, n in parts]),
    )

    assert lines_of(entry) == [(RENT, 70), (SUPPLIES, 30), (BANK, -100)]
    assert (str(entry.date), entry.description, entry.reference, entry.status) == (
        "2026-03-03",
        "SHOP",
        "R1",
        "posted",
    )


def test_a_bad_booking_names_its_field_and_writes_nothing(books, api, bank, safat):
    line, rent = bank.one("2026-03-03", -100), books.id(RENT)
    bodies = {
        "account_id": [{}, {"account_id": books.id("5")}, {"account_id": books.id(BANK)}],
        "partner_id": [{"account_id": books.id(PAYABLE)}],
        "lines": [
            {"lines": [{"account_id": rent, "debit": 99}]},
            {"lines": [{"account_id": rent, "credit": 100}]},
        ],
        "lines.0.amount": [
            {"lines": [{"account_id": rent}]},
            {"lines": [{"account_id": rent, "amount": "0.0001"}]},
        ],
        "allocations": [{"account_id": rent, "allocations": [{"line_id": 1}]}],
        "allocations.0.line_id": [{"partner_id": safat.pk, "allocations": [{"line_id": 999_999}]}],
        "exchange_rate": [{"account_id": rent, "exchange_rate": 2}],
        "fees": [{"partner_id": safat.pk, "fees": [{"account_id": rent, "amount": 100}]}],
        "bank_line_id": [{"bank_line_id": line.pk}],
    }

    with nothing_written(books):
        for field, wrong in bodies.items():
            assert [list(errors(act(api, line, "book", **body))) for body in wrong] == [[field]] * len(wrong)


def test_a_foreign_line_is_booked_at_the_days_rate_and_matched_in_its_own_currency(books, api):
    dollars = Bank(books, SAVINGS, "USD")
    line = dollars.one("2026-03-03", "-0.03")
    thirds = [{"account_id": books.id(RENT), "amount": "0.01"}] * 3
    assert list(errors(act(api, line, "book", lines=thirds))) == ["exchange_rate"]
    chart.exchange_rates.save(
        books.owner, {"currency": "USD", "date": day("2026-03-01"), "rate": Decimal("0.3075")}
    )

    entry = entry_of(books, act(api, line, "book", lines=thirds))

    assert lines_of(entry)[-1] == (SAVINGS, Decimal("-0.009"))
    data(api.post(f"{API}/exchange-rates", {"currency": "USD", "date": "2026-03-31", "rate": "0.9"}), 201)
    assert data(api.post(f"{API}/revaluations", {"date": "2026-03-31"}), 201)["journal_entry_id"]
    assert dollars.figures("2026-03-31") == (Decimal("-0.03"), Decimal("-0.03"), 0, 0, 0)


def test_a_bookkeepers_booking_is_a_draft_that_matches_when_it_is_posted(books, api, bank, safat):
    invoice, line = safat.invoice("2026-03-01", 100, "INV-1"), bank.one("2026-03-03", 100)
    bookkeeper = books.api(books.member(Role.BOOKKEEPER))
    body = {"partner_id": safat.pk, "allocations": [{"line_id": item_of(invoice)}]}

    draft = entry_of(books, act(bookkeeper, line, "book", **body))

    assert (draft.status, bank.statuses(), bank.suggestion(line)) == ("draft", ["open"], None)
    assert "waits for its draft" in errors(act(api, line, "book", **body))["status"][0]
    data(api.post(f"{ENTRIES}/{draft.pk}/post"))
    assert data(api.get(f"{LINES}/{line.pk}"))["journal_line_ids"] == bank.side(draft)


def test_with_approval_no_one_posts_a_bank_line_alone(books, api, bank):
    companies.update(books.owner, {"require_approval": True})
    draft = entry_of(books, act(api, bank.one("2026-03-03", -100), "book", account_id=books.id(RENT)))

    errors(api.post(f"{ENTRIES}/{draft.pk}/approve"))
    errors(api.post(f"{ENTRIES}/{draft.pk}/post"))
    journal.approve(books.member(Role.ACCOUNTANT), draft.pk)
    data(api.post(f"{ENTRIES}/{draft.pk}/post"))

    assert bank.statuses() == ["matched"]


def test_a_line_is_free_again_when_its_draft_is_cancelled_or_no_longer_fits(books, api, bank):
    bookkeeper, line = books.api(books.member(Role.BOOKKEEPER)), bank.one("2026-03-03", -100)
    journal.cancel(books.owner, entry_of(books, act(bookkeeper, line, "book", account_id=books.id(RENT))).pk)
    draft = entry_of(books, act(bookkeeper, line, "book", account_id=books.id(RENT)))

    answer = api.patch(f"{ENTRIES}/{draft.pk}", {"lines": rent_lines(books, "90"), "post": True})
    assert [each["type"] for each in answer.json()["warnings"]] == ["bank_line_stays_open"]

    assert part(data(api.get(f"{LINES}/{line.pk}")), {"status": 0, "journal_entry_id": 0}) == {
        "status": "open",
        "journal_entry_id": None,
    }


def test_unmatching_leaves_the_entry_unless_an_accountant_asks_to_reverse_it(books, api, bank):
    savings = Bank(books, SAVINGS)
    left, _arrived = bank.one("2026-03-05", -500), savings.one("2026-03-06", 500)
    bank.accept(left)

    message(act(books.api(books.member(Role.BOOKKEEPER)), left, "unmatch", reverse=True), 403)
    data(act(api, left, "unmatch", reverse=True))
    assert (bank.statuses(), savings.statuses(), books.balance(BANK, "2026-03-05")) == (["open"], ["open"], 0)

    bank.accept(left)
    assert data(act(api, left, "unmatch"))["suggestion"]["kind"] == "match"
    assert (savings.statuses(), books.balance(BANK)) == (["matched"], -500)


def test_matching_marks_an_expense_as_reconciled(books, api, bank):
    review = ReviewSteps(books)
    expense, line = review.book(review.expense()), bank.one("2026-03-11", -100)

    def is_reconciled():
        return data(api.get(f"/api/entries/{expense.pk}"))["isReconciled"]

    assert (
        data(books.api(books.member(Role.BOOKKEEPER)).post(f"{ACCOUNTS}/{bank.pk}/auto-match"))["matched"]
        == 1
    )
    assert is_reconciled()
    data(act(api, line, "unmatch"))
    assert not is_reconciled()


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"description_pattern": "*"}, "description_pattern"),
        ({"amount_min": 5, "amount_max": 4}, "amount_max"),
        ({"amount_min": -5}, "amount_min"),
        ({"direction": "up"}, "direction"),
    ],
)
def test_a_bad_rule_names_its_field(books, api, change, field):
    rule = {
        "name": "Fees",
        "description_pattern": "FEE*",
        "account_id": books.id(CHARGES),
        "direction": "out",
    }

    assert list(errors(api.post(RULES, rule | change))) == [field]
    assert data(api.post(RULES, rule), 201)["direction"] == "paid"


def test_the_integrity_check_finds_a_match_that_was_tampered_with(books, bank):
    books.move("2026-03-02", BANK, SALES, 5)
    bank.accept(bank.one("2026-03-02", 5))
    assert integrity.check(books.company).ok

    sql("UPDATE cleared_lines SET amount = 6 WHERE company_id = %s", books.company.pk)

    found = integrity.check(books.company).findings
    assert [name for name in found if found[name]] == ["unbalanced_bank_matches", "unsound_cleared_lines"]
