"""An entry's way through review, and who may take it where."""

import json

import pytest
from django.db import connection, transaction
from django.test import Client
from jsonschema import Draft202012Validator

from accounting.models import Role
from accounting.tests.books import ACCRUED, BANK, PAYABLE, RENT
from accounting.tests.rest import API, column, data, errors, message, nothing_written, part
from entries.tests.review_rest import ENTRIES, accounts, complete, expense, pending, upload, url

# JSON as it is sent. No field of any kind takes one of these.
NEVER_VALID = ['"a\\u0000"', '"\\ud800"', "1e999999", "9" * 40, '[{"a": [[]]}]', '{"a": 1}']
FOR_ACCOUNTANTS = ("approve", "reject", "reconcile")


def journal_entry(api, entry):
    return data(api.get(f"{API}/journal-entries/{entry['journalEntryId']}"))


def test_submitting_drafts_and_approving_posts(books, api):
    centre = data(api.post(f"{API}/cost-centers", {"code": "HQ", "name": "Head office"}), 201)
    entry, chosen = pending(api), {**accounts(books), "costCenterId": centre["id"]}
    assert list(errors(api.post(url(entry, "approve")))) == ["entryStatus"]
    entry = data(api.post(url(entry, "submit"), chosen))
    assert part(entry, chosen) == chosen
    assert (entry["entryStatus"], journal_entry(api, entry)["status"]) == ("UNDER_REVIEW", "draft")
    entry = data(api.post(url(entry, "approve")))
    assert (entry["entryStatus"], journal_entry(api, entry)["status"]) == ("COMPLETED", "posted")
    assert (books.balance(RENT), books.balance(BANK)) == (100, -100)


def test_a_refused_submission_names_what_to_change(books, api):
    entry, foreign = pending(api), pending(api, baseCurrency="EUR")
    late = complete(api, pending(api, entryDate="2026-01-15"), accounts(books))
    data(api.post(f"{API}/fiscal-periods/{column(api.get(f'{API}/fiscal-periods'))[0]}/close"))
    closed = pending(api, entryDate="2026-01-15")
    with nothing_written(books):
        assert set(errors(api.post(url(entry, "submit")))) == {"categoryAccountId", "paymentAccountId"}
        assert list(errors(api.post(url(entry, "submit"), accounts(books, "5")))) == ["categoryAccountId"]
        control = accounts(books, payment=PAYABLE)
        assert list(errors(api.post(url(entry, "submit"), control))) == ["paymentAccountId"]
        assert list(errors(api.post(url(foreign, "submit"), accounts(books)))) == ["baseCurrency"]
        assert list(errors(api.post(url(closed, "submit"), accounts(books)))) == ["entryDate"]
        assert list(errors(api.post(url(late, "void"), {"reason": "Twice", "date": "2026-01-20"}))) == [
            "date"
        ]


def test_an_incomplete_entry_can_be_held_back(books, api):
    data(api.put(f"{API}/companies/{books.company.pk}", {"require_complete_entries": True}))
    entry = data(api.post(url(pending(api), "submit"), accounts(books)))
    assert list(errors(api.post(url(entry, "approve")))) == ["isComplete"]


def test_a_rejected_entry_is_pending_again_after_an_edit(books, api):
    entry = data(api.post(url(pending(api), "submit"), accounts(books)))
    assert list(errors(api.post(url(entry, "reject"), {"reason": " "}))) == ["reason"]
    rejected = data(api.post(url(entry, "reject"), {"reason": "No receipt"}))
    assert (rejected["entryStatus"], rejected["statusReason"]) == ("REJECTED", "No receipt")
    assert journal_entry(api, entry)["status"] == "cancelled"
    edited = data(api.patch(url(entry), {"amountCents": 5}))
    assert (edited["entryStatus"], edited["statusReason"], edited["journalEntryId"]) == (
        "PENDING",
        None,
        None,
    )


def test_voiding_reverses_on_the_given_date(books, api):
    entry = complete(api, pending(api), accounts(books))
    assert list(errors(api.post(url(entry, "void")))) == ["reason"]
    message(books.api(books.member(Role.BOOKKEEPER)).post(url(entry, "void"), {"reason": "Twice"}), 403)
    voided = data(api.post(url(entry, "void"), {"reason": "Twice", "date": "2026-03-10"}))
    assert (voided["entryStatus"], voided["statusReason"]) == ("VOIDED", "Twice")
    assert [books.balance(RENT, on) for on in ("2026-03-09", "2026-03-10")] == [100, 0]
    assert list(errors(api.post(url(entry, "void"), {"reason": "Again"}))) == ["entryStatus"]


def test_reconciling_records_who_and_when(books, api):
    entry, accountant = pending(api), books.member(Role.ACCOUNTANT)
    marked = data(books.api(accountant).post(url(entry, "reconcile"), {"isReconciled": True}))
    assert (marked["isReconciled"], marked["reconciledBy"]) == (True, accountant.user_id)
    assert marked["reconciledAt"] > entry["createdAt"]
    cleared = data(api.post(url(entry, "reconcile"), {"isReconciled": False}))
    assert (cleared["isReconciled"], cleared["reconciledBy"], cleared["reconciledAt"]) == (False, None, None)


def test_refunds_undo_an_entry(books, api):
    vendor = books.partner().pk
    paid = complete(api, pending(api, toPartyId=vendor), accounts(books))
    sent = {"amountCents": 40_000, "entryDate": "2026-03-02", "externalSource": "shop", "externalId": "r1"}
    first = data(api.post(url(paid, "refund"), sent), 201)
    link = {"relatedEntryId": paid["id"], "relationType": "REFUND", "entryStatus": "PENDING"}
    expected = {**sent, **link, "entryType": "INCOME", "fromPartyId": vendor, "toPartyId": None}
    assert part(first, expected) == expected
    assert data(api.post(url(paid, "refund"), sent)) == first
    message(api.post(url(paid, "refund"), sent | {"amountCents": 1}), 409)
    assert list(errors(api.post(url(paid, "refund"), {"amountCents": 60_001}))) == ["amountCents"]

    rest = data(api.post(url(paid, "refund")), 201)
    assert rest["amountCents"] == 60_000
    for refund in (first, rest):
        complete(api, refund)
    assert (data(api.get(url(paid)))["entryStatus"], books.balance(RENT)) == ("VOIDED", 0)


def test_a_reimbursement_does_not_count_the_expense_twice(books, api):
    employee = books.partner(kind="employee").pk
    assert list(errors(api.post(url(pending(api), "reimburse")))) == ["fromPartyId"]
    paid = complete(api, pending(api, fromPartyId=employee), accounts(books, payment=ACCRUED))
    repaid = data(api.post(url(paid, "reimburse")), 201)
    assert (repaid["relationType"], repaid["toPartyId"]) == ("REIMBURSEMENT", employee)
    complete(api, repaid, {"paymentAccountId": books.id(BANK)})
    assert [books.balance(code) for code in (RENT, ACCRUED, BANK)] == [100, 0, -100]


def test_a_correction_replaces_its_original(books, api):
    wrong = complete(api, pending(api, reference="INV-1"), accounts(books))
    right = data(api.post(url(wrong, "correct"), {"amountCents": 10_000}), 201)
    expected = expense(
        amountCents=10_000, reference="INV-1", relatedEntryId=wrong["id"], relationType="CORRECTION"
    )
    assert part(right, expected) == expected
    complete(api, right)
    assert (data(api.get(url(wrong)))["entryStatus"], books.balance(RENT)) == ("VOIDED", 10)


def test_refusals_come_in_arabic_under_the_same_names(books):
    api = books.api(HTTP_ACCEPT_LANGUAGE="ar")
    (refused,) = errors(api.post(ENTRIES, expense(amountCents=1.5)))["amountCents"]
    (reported,) = column(api.post(f"{ENTRIES}/ingest", {"entries": [expense(amountCents=0)]}), "errors")
    assert not refused.isascii()
    assert not reported["amountCents"][0].isascii()


@pytest.fixture(scope="module")
def description():
    return Client().get("/api/schema").json()


def calls(books, description):
    """Every route that is described: its method, a path and a body with which it succeeds, and its operation."""
    api, employee = books.api(), books.partner(kind="employee").pk
    new, done = pending(api), complete(api, pending(api, fromPartyId=employee), accounts(books))
    waiting = data(api.post(url(pending(api), "submit"), accounts(books)))
    targets = dict.fromkeys(("approve", "reject"), waiting) | dict.fromkeys(
        ("refund", "reimburse", "correct"), done
    )
    attached = {
        "notes": data(api.post(url(new, "notes"), {"text": "Seen"}), 201),
        "documents": data(upload(api, new), 201),
    }
    body = expense(**accounts(books), reason="Why", text="Seen", entries=[expense(), 1])
    found = []
    for path, methods in description["paths"].items():
        if path.startswith(ENTRIES):
            step = "".join(path.split("/")[4:5])
            filled = path.format(entry_id=new["id"], id=(targets | attached).get(step, new)["id"])
            found += [(method, filled, body, operation) for method, operation in methods.items()]
    assert len(found) == 23
    return found


def attempt(api, method, path, body):
    with transaction.atomic():
        if method == "post" and path.endswith("documents"):
            response = upload(api, {"id": path.split("/")[3]})
        else:
            response = api.generic(method.upper(), path, json.dumps(body), "application/json")
        response.getvalue()
        transaction.set_rollback(True)
    return response


@pytest.mark.parametrize("role", [Role.VIEWER, Role.BOOKKEEPER, Role.ACCOUNTANT])
def test_each_route_takes_its_role_and_answers_as_described(books, description, role):
    actor = books.member(role)
    api = books.api(actor)
    for method, path, body, operation in calls(books, description):
        writer = Role.ACCOUNTANT if path.endswith(FOR_ACCOUNTANTS) else Role.BOOKKEEPER
        response = attempt(api, method, path, body)
        allowed = method == "get" or actor.can(writer)
        assert response.status_code in ((200, 201) if allowed else (403,)), (method, path)
        described = operation["responses"][str(response.status_code)]["content"]
        if not response.streaming:
            schema = {**described["application/json"]["schema"], "components": description["components"]}
            Draft202012Validator(schema).validate(response.json())


def test_nothing_is_open_to_outsiders(books, new_books, description):
    routes, stranger, browser = calls(books, description), new_books().api(), books.browser()
    for method, path, body, operation in routes:
        message(getattr(browser, method)(path), 401)
        if "404" in operation["responses"]:
            message(attempt(stranger, method, path, body), 404)
    assert data(stranger.get(ENTRIES)) == []


def test_another_companys_ids_are_refused_in_a_body(books, new_books, api):
    other = new_books()
    centre = data(other.api().post(f"{API}/cost-centers", {"code": "HQ", "name": "Head office"}), 201)
    parties = {"fromPartyId": other.partner().pk, "toPartyId": other.partner().pk}
    entries = [pending(api), pending(api, items=[{"itemType": "TAX", "amountCents": 100_000}])]
    with nothing_written(books):
        assert set(errors(api.post(ENTRIES, expense(**parties)))) == set(parties)
        for entry in entries:
            for name, theirs in {**accounts(other), "costCenterId": centre["id"]}.items():
                assert list(errors(api.post(url(entry, "submit"), {**accounts(books), name: theirs}))) == [
                    name
                ]
    connection.check_constraints()


def test_every_field_names_a_value_that_cannot_be_stored(books, api, description):
    routes = calls(books, description)
    with nothing_written(books):
        for method, path, _body, operation in routes:
            content = operation.get("requestBody", {}).get("content", {}).get("application/json")
            if content and not path.endswith("ingest"):
                component = content["schema"]["$ref"].rpartition("/")[2]
                names = description["components"]["schemas"][component]["properties"]
                for value in NEVER_VALID:
                    body = "{" + ", ".join(f'"{name}": {value}' for name in names) + "}"
                    refused = errors(api.generic(method.upper(), path, body, "application/json"))
                    assert {place.partition(".")[0] for place in refused} == set(names), (path, value)
