from decimal import Decimal

import pytest
import time_machine

from accounting.models import FiscalPeriod, Role
from accounting.services import closing
from accounting.tests.books import BANK, CASH, RECEIVABLE, RENT, SALES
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
    rent,
    rent_lines,
)


def test_an_entry_shows_all_that_it_was_given(books, api):
    center = data(api.post(f"{API}/cost-centers", {"code": "HQ", "name": "Head office"}), 201)["id"]
    invoice = {
        "date": "2026-03-01",
        "entry_type": "standard",
        "reference": "INV-7",
        "description": "Sale",
        "description_ar": "بيع",
        "reverse_on": "2026-04-01",
        "lines": [
            {
                "account_id": books.id(RECEIVABLE),
                "debit": "1.005",
                "partner_id": books.partner().pk,
                "due_date": "2026-03-31",
                "settles": "PO-1",
                "description": "Goods",
                "description_ar": "بضاعة",
            },
            {"account_id": books.id(SALES), "debit": None, "credit": "1.005", "cost_center_id": center},
        ],
    }
    entry = data(api.post(ENTRIES, invoice), 201)

    invoice["lines"][0] |= {
        "line_number": 1,
        "credit": "0.000",
        "base_debit": "1.005",
        "cost_center_id": None,
    }
    invoice["lines"][1] |= {"debit": "0.000", "currency": "KWD", "exchange_rate": "1", "description": None}
    invoice |= {"entry_number": "JE-2026-0001", "status": "draft", "total": "1.005"}
    invoice |= dict.fromkeys(["reversal_of_id", "reversed_by_id", "recurring_entry_id", "posted_at"])
    assert part(entry, invoice) == invoice
    assert data(api.get(f"{ENTRIES}/{entry['id']}")) == entry
    assert data(api.get(ENTRIES)) == [entry]


def test_a_json_number_keeps_every_digit(books, api):
    text = (
        '{"date": "2026-03-01", "post": true, "lines": [{"account_id": %d, "debit": 999999999999999.999},'
        ' {"account_id": %d, "credit": 999999999999999.999}]}'
    )
    body = text % (books.id(RENT), books.id(BANK))
    assert (
        data(api.post(ENTRIES, body, content_type="application/json"), 201)["total"] == "999999999999999.999"
    )
    assert books.balance(RENT) == Decimal("999999999999999.999")


def test_a_foreign_entry_takes_the_stored_rate(books, api):
    data(api.post(f"{API}/exchange-rates", {"currency": "USD", "date": "2026-02-01", "rate": 0.30715}), 201)
    lines = [{**line, "currency": "USD"} for line in rent_lines(books, 100)]
    line = data(api.post(ENTRIES, rent(books, lines=lines)), 201)["lines"][0]
    assert (line["debit"], line["exchange_rate"], line["base_debit"]) == ("100.000", "0.30715", "30.715")


def test_draft_approve_post_reverse(books, api):
    pk = data(api.post(ENTRIES, rent(books)), 201)["id"]
    assert data(api.post(f"{ENTRIES}/{pk}/approve"))["status"] == "approved"
    assert books.balance(RENT) == 0
    assert data(api.post(f"{ENTRIES}/{pk}/post"))["status"] == "posted"
    assert books.balance(RENT) == 100

    reversal = data(api.post(f"{ENTRIES}/{pk}/reverse", {"date": "2026-03-05"}), 201)
    expected = {"date": "2026-03-05", "entry_type": "reversal", "status": "posted", "reversal_of_id": pk}
    assert part(reversal, expected) == expected
    assert data(api.get(f"{ENTRIES}/{pk}"))["reversed_by_id"] == reversal["id"]
    assert books.balance(RENT) == 0
    assert "already reversed" in errors(api.post(f"{ENTRIES}/{pk}/reverse"))["status"][0]


@time_machine.travel("2026-03-09 21:30Z")
def test_a_reversal_is_dated_the_companys_today(books, api):
    entry = books.move("2026-03-01", RENT, BANK, "5")
    assert data(api.post(f"{ENTRIES}/{entry.pk}/reverse"), 201)["date"] == "2026-03-10"


def test_an_accrual_is_posted_with_its_reversal(books, api):
    entry = data(api.post(ENTRIES, rent(books, post=True, reverse_on="2026-04-01")), 201)
    assert data(api.get(f"{ENTRIES}/{entry['reversed_by_id']}"))["date"] == "2026-04-01"


@pytest.mark.parametrize("method", ["put", "patch"])
def test_an_edit_changes_only_what_it_names(books, api, method):
    draft = data(api.post(ENTRIES, rent(books, reference="R-1", description="Rent")), 201)
    url, edit = f"{ENTRIES}/{draft['id']}", getattr(api, method)

    entry = data(edit(url, {"description": None}))
    assert (entry["description"], entry["reference"], entry["total"]) == (None, "R-1", "100.000")
    assert data(edit(url, {"lines": rent_lines(books, "7")}))["total"] == "7.000"
    assert list(errors(edit(url, {"lines": [{"debit": 1}, rent_lines(books)[1]]}))) == ["lines.0.account_id"]
    assert data(edit(url, draft))["total"] == "100.000"
    assert data(edit(url, {"post": True}))["status"] == "posted"


def test_deleting_a_draft_cancels_it(books, api):
    url = f"{ENTRIES}/{books.move('2026-03-01', RENT, BANK, '5', post=False).pk}"
    assert message(api.delete(url), 200) == "The entry is cancelled."
    assert data(api.get(url))["status"] == "cancelled"


def test_a_posted_entry_is_neither_changed_nor_deleted(books, api):
    url = f"{ENTRIES}/{books.move('2026-03-01', RENT, BANK, '5').pk}"
    with nothing_written(books):
        for response in (api.put(url, {"description": "x"}), api.delete(url), api.post(f"{url}/post")):
            assert "already posted" in errors(response)["status"][0]


def test_approval_takes_a_second_person(new_books):
    books = new_books(require_approval=True)
    author, second = books.api(), books.api(books.member(Role.ACCOUNTANT))
    assert list(errors(author.post(ENTRIES, rent(books, post=True)))) == ["post"]
    url = f"{ENTRIES}/{data(author.post(ENTRIES, rent(books)), 201)['id']}"
    assert "someone else" in errors(author.post(f"{url}/approve"))["status"][0]
    data(second.post(f"{url}/approve"))
    assert data(author.post(f"{url}/post"))["status"] == "posted"


def test_filters(books, api):
    customer = books.partner()
    january = books.move("2026-01-10", RENT, BANK, "1", reference="A-1", description="50% off").pk
    february = books.move("2026-02-10", RENT, CASH, "2", post=False, description_ar="إيجار").pk
    march = books.post(
        "2026-03-10", books.dr(RECEIVABLE, "3", partner_id=customer.pk), books.cr(SALES, "3")
    ).pk
    cases = {
        "": [march, february, january],
        "status=draft": [february],
        "date_from=2026-02-10": [march, february],
        "date_to=2026-02-10&status=posted": [january],
        f"account_id={books.id(RENT)}": [february, january],
        f"partner_id={customer.pk}": [march],
        "recurring_entry_id=1": [],
        "reference=A-1": [january],
        "search=%25": [january],
        "search=إيجار": [february],
        "search=je-2026-0003": [march],
    }
    assert {query: column(api.get(f"{ENTRIES}?{query}")) for query in cases} == cases


def test_a_batch_comes_back_in_order(books, api):
    batch = [rent(books, "1", date="2026-05-01", post=True), rent(books, "2", date="2025-01-01")]
    stored = data(api.post(f"{ENTRIES}/batch", {"entries": batch}), 201)
    assert [(entry["entry_number"], entry["status"], entry["total"]) for entry in stored] == [
        ("JE-2026-0001", "posted", "1.000"),
        ("JE-2025-0001", "draft", "2.000"),
    ]


def test_a_batch_is_all_or_nothing_and_names_the_entry(books, api):
    batch = [rent(books) for _ in range(4)]
    batch[1]["lines"][0]["debit"] = "99"
    batch[3]["lines"][0]["account_id"] = books.id("1")
    with nothing_written(books):
        response = api.post(f"{ENTRIES}/batch", {"entries": batch})
        assert list(errors(response)) == ["entries.1.lines", "entries.3.lines.0.account_id"]
        assert response.json()["message"].startswith("Entry 2: The lines are not balanced")

        batch[2]["lines"][1]["credit"] = "much"
        assert list(errors(api.post(f"{ENTRIES}/batch", {"entries": batch}))) == ["entries.2.lines.1.credit"]
        for size in (0, 1001):
            assert list(errors(api.post(f"{ENTRIES}/batch", {"entries": [rent(books)] * size}))) == [
                "entries"
            ]


def test_queries_do_not_grow_with_entries_or_lines(books, api):
    books.move("2026-03-01", RENT, BANK, "1")
    entry = rent(books, post=True)
    single = query_count(lambda: api.post(ENTRIES, entry))
    assert single <= 11
    assert query_count(lambda: api.post(ENTRIES, {**entry, "lines": rent_lines(books) * 50})) == single
    # A large batch is stored in two parts.
    assert query_count(lambda: api.post(f"{ENTRIES}/batch", {"entries": [entry] * 1000})) == single + 1


def test_an_unbalanced_entry_is_refused(books, api):
    entry = rent(books, post=True)
    entry["lines"][1]["credit"] = "99.999"
    with nothing_written(books):
        assert errors(api.post(ENTRIES, entry)) == {
            "lines": ["The lines are not balanced: debits 100.000, credits 99.999, difference 0.001 KWD."]
        }


def test_a_header_account_is_refused(books, api):
    entry = rent(books, post=True)
    entry["lines"][1]["account_id"] = books.id("1")
    with nothing_written(books):
        response = api.post(ENTRIES, entry)
    assert list(errors(response)) == ["lines.1.account_id"]
    assert response.json()["message"].startswith("Line 2: 1 · Assets is a header account.")


def test_a_closed_period_is_refused(books, api):
    books.move("2026-03-01", RENT, BANK, "1")
    closing.close_period(books.owner, FiscalPeriod.objects.of(books.company).get(period_number=3).pk)
    with nothing_written(books):
        assert "closed period: March 2026" in errors(api.post(ENTRIES, rent(books, post=True)))["date"][0]


def test_another_companys_account_is_refused(books, new_books, api):
    other = new_books()
    entry = rent(books, post=True)
    entry["lines"][0]["account_id"] = other.id(RENT)
    with nothing_written(books), nothing_written(other):
        assert errors(api.post(ENTRIES, entry)) == {
            "lines.0.account_id": [f"This company has no account with the id {other.id(RENT)}."]
        }


def test_a_malformed_body_is_refused(books, api):
    with nothing_written(books):
        assert errors(
            api.post(ENTRIES, '{"date": "2026-03-01",\n "lines": [', content_type="application/json")
        ) == {"body": ["The body is not valid JSON: see line 2, column 12."]}
        response = api.post(ENTRIES, {"lines": [{"debit": "1"}, 7, None]})
    assert list(errors(response)) == ["date", "lines.0.account_id", "lines.1", "lines.2"]
    assert response.json()["message"] == "date: This field is required."
