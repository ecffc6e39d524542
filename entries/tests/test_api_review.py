"""Receiving, reading and editing income and expense entries."""

from collections import Counter

import pytest

from accounting.tests.books import BANK, RENT
from accounting.tests.rest import API, column, data, errors, message, nothing_written, part, query_count
from entries.tests.review_rest import ENTRIES, accounts, complete, expense, pending, prove, url

FROM_SHOP = {"externalSource": "shop", "externalId": "shop:purchase:100"}


def test_an_entry_shows_every_field(books, api):
    vendor = books.partner("Gulf Paper", name_ar="ورق الخليج", kind="vendor", code="V1")
    items = [
        {"itemType": "PRODUCT", "description": "Paper", "amountCents": 49000},
        {"itemType": "DISCOUNT", "description": None, "amountCents": 1500},
        {"itemType": "TAX", "description": None, "amountCents": 2500},
    ]
    sent = {"amountCents": 50000, "reference": "INV-7", "description": "ورق", "items": items, **FROM_SHOP}
    fx = {"currency": "KHR", "rate": "4100.5", "date": "2026-02-28", "source": "NBC"}
    entry = pending(api, **sent, baseCurrency="usd", toPartyId=vendor.pk, fx=fx)
    assert entry == {
        **expense(**sent),
        **{name: entry[name] for name in ("id", "createdAt", "updatedAt")},
        "companyId": books.company.pk,
        "version": 1,
        "createdBy": books.owner.user_id,
        "entryStatus": "PENDING",
        "baseCurrency": "USD",
        "toPartyId": vendor.pk,
        "toParty": {
            "id": vendor.pk,
            "code": "V1",
            "name": "Gulf Paper",
            "nameAr": "ورق الخليج",
            "kind": "vendor",
        },
        "fxSettlementCurrency": "KHR",
        "fxRate": "4100.5",
        "fxSettlementAmountCents": 205_025_000,
        "fxRateDate": "2026-02-28",
        "fxRateSource": "NBC",
        "isComplete": False,
        "missingDocuments": ["BASIS", "PAYMENT_PROOF"],
        "isReconciled": False,
        "notes": [],
        "documents": [],
        **dict.fromkeys(("fromPartyId", "fromParty", "relatedEntryId", "relationType", "statusReason")),
        **dict.fromkeys(("categoryAccountId", "paymentAccountId", "costCenterId", "journalEntryId")),
        **dict.fromkeys(("reconciledAt", "reconciledBy")),
    }
    assert data(api.get(url(entry) + "/")) == entry
    assert data(api.get(ENTRIES)) == [entry]
    assert data(api.put(url(entry), entry)) | {"updatedAt": entry["updatedAt"]} == entry


def test_only_the_type_and_the_amount_are_required(books, api):
    assert set(errors(api.post(ENTRIES, {}))) == {"entryType", "amountCents"}
    entry = data(api.post(ENTRIES, {"entryType": "INCOME", "amountCents": "999999999999999999"}), 201)
    assert (entry["baseCurrency"], entry["entryDate"]) == ("KWD", books.company.today().isoformat())
    assert entry["amountCents"] == 10**18 - 1
    assert [value for name, value in entry.items() if name.startswith("fx")] == [None] * 5


@pytest.mark.parametrize(
    ("fields", "path"),
    [
        *(
            ({"amountCents": bad}, "amountCents")
            for bad in (0, -1, 12.5, "12.5", 10**18, 10**400, True, None)
        ),
        ({"entryType": "expense"}, "entryType"),
        ({"baseCurrency": "ZZZ"}, "baseCurrency"),
        ({"baseCurrency": "ßßß"}, "baseCurrency"),
        ({"entryDate": "1899-12-31"}, "entryDate"),
        ({"toPartyId": 2**63 - 1}, "toPartyId"),
        ({"reference": "x" * 256}, "reference"),
        ({"externalId": "a\0"}, "externalId"),
        ({"items": [{"itemType": "SERVICE", "amountCents": 99}]}, "items"),
        ({"items": [{"itemType": "SERVICE", "amountCents": -1}]}, "items.0.amountCents"),
        ({"items": [{"itemType": "SERVICE", "amountCents": 10**25}]}, "items.0.amountCents"),
        ({"items": [{"amountCents": 1}]}, "items.0.itemType"),
        ({"items": [None]}, "items.0"),
        ({"fx": {"currency": "ZZZ", "rate": 1}}, "fx.currency"),
        ({"fx": {"currency": "USD", "rate": 0}}, "fx.rate"),
        ({"fx": {"currency": "USD", "rate": "9999999999"}, "amountCents": 10**17}, "fx.rate"),
        ({"fx": {"currency": "USD", "rate": 3, "source": "x" * 256}}, "fx.source"),
        ({"fx": {"currency": "USD", "rate": 3, "date": "soon"}}, "fx.date"),
        ({"fxRate": "0.3"}, "fxRate"),
        ({"toParty": {"name": "Shop"}}, "toParty"),
        ({"relatedEntryId": 1, "relationType": "REFUND"}, "relatedEntryId"),
    ],
)
def test_a_refusal_names_the_field_as_it_was_sent(books, api, fields, path):
    with nothing_written(books):
        assert list(errors(api.post(ENTRIES, expense(**fields)))) == [path]


def test_an_edit_changes_only_what_it_gives(books, api):
    entry = pending(api, reference="A", items=[{"itemType": "SERVICE", "amountCents": 100_000}])
    edited = data(api.patch(url(entry), {"description": "Rent", "entryStatus": "COMPLETED"}))
    assert edited == {**entry, "description": "Rent", "version": 2, "updatedAt": edited["updatedAt"]}
    assert list(errors(api.put(url(entry), {"amountCents": 5}))) == ["items"]
    change = {"amountCents": 5, "items": [], "reference": None, "entryDate": "2026-03-02"}
    assert part(data(api.put(url(entry), change)), change) == change

    data(api.post(url(entry, "submit"), accounts(books)))
    with nothing_written(books):
        assert list(errors(api.put(url(entry), {"amountCents": 6}))) == ["entryStatus"]
        assert errors(api.delete(url(entry))) == {"id": ["An entry is never deleted. Void it."]}


def test_a_repeat_gets_the_first_entry_and_a_different_one_a_conflict(books, new_books, api):
    first, other = pending(api, **FROM_SHOP), pending(api)
    with nothing_written(books):
        assert data(api.post(ENTRIES, expense(**FROM_SHOP, description="Again"))) == first
        for change in ({"amountCents": 1}, {"baseCurrency": "BHD"}, {"entryType": "INCOME"}):
            assert f"EXP-{first['id']}" in message(api.post(ENTRIES, expense(**FROM_SHOP, **change)), 409)
        message(api.put(url(other), FROM_SHOP), 409)
    assert pending(api, **FROM_SHOP | {"externalSource": "till"})["id"] != first["id"]
    assert pending(new_books().api(), **FROM_SHOP)["id"] != first["id"]


def test_twenty_simultaneous_submissions_make_one_entry(committed, race):
    clients = [committed.api() for _ in range(20)]
    answers = race(*(lambda api=api: api.post(ENTRIES, expense(**FROM_SHOP)) for api in clients))
    assert Counter(answer.status_code for answer in answers) == {201: 1, 200: 19}
    (stored,) = column(clients[0].get(ENTRIES))
    assert {answer.json()["data"]["id"] for answer in answers} == {stored}


def test_ingest_reports_on_each_entry(api):
    sent = [
        expense(**FROM_SHOP),
        "text",
        expense(**FROM_SHOP),
        expense(amountCents=1.5),
        expense(**FROM_SHOP, amountCents=1),
        None,
        expense(baseCurrency="ZZZ"),
        [],
        expense(),
    ]
    report = data(api.post(f"{ENTRIES}/ingest", {"entries": sent}))
    last, first = column(api.get(ENTRIES))
    assert [(row["index"], row["outcome"], row["id"], list(row["errors"])) for row in report] == [
        (0, "created", first, []),
        (1, "invalid", None, ["body"]),
        (2, "existing", first, []),
        (3, "invalid", None, ["amountCents"]),
        (4, "conflict", first, ["externalId"]),
        (5, "invalid", None, ["body"]),
        (6, "invalid", None, ["baseCurrency"]),
        (7, "invalid", None, ["body"]),
        (8, "created", last, []),
    ]


def test_ingest_takes_a_thousand_entries_however_many_are_bad(books, api):
    entries = [{}] * 999 + [expense()]
    with nothing_written(books):
        for bad in ({}, {"entries": expense()}, {"entries": [*entries, expense()]}):
            assert list(errors(api.post(f"{ENTRIES}/ingest", bad))) == ["entries"]
    assert column(api.post(f"{ENTRIES}/ingest", {"entries": entries}), "outcome") == ["invalid"] * 999 + [
        "created"
    ]


@pytest.mark.parametrize(
    ("currency", "cents", "settled_in", "rate", "settled"),
    [
        ("USD", 1999, "KHR", "4102.375", 8_200_648),  # 82,006.47625 riels
        ("USD", 50000, "KWD", "0.30715", 153_575),
        ("USD", 1000, "KWD", "0.30705", 3_071),  # 3.0705: a half goes up
        ("USD", 100, "KWD", 0.3065, 307),  # as a float it would be just under a half
        ("JPY", 12345, "KWD", "0.002047", 25_270),  # 25.270215
        ("JPY", 250, "KWD", "0.002002", 501),  # 0.5005
    ],
)
def test_a_settlement_is_exact_to_the_minor_unit(api, currency, cents, settled_in, rate, settled):
    entry = pending(api, baseCurrency=currency, amountCents=cents, fx={"currency": settled_in, "rate": rate})
    assert (entry["fxSettlementAmountCents"], entry["fxRate"]) == (settled, str(rate))
    assert (entry["fxRateDate"], entry["fxRateSource"]) == (entry["entryDate"], None)


@pytest.mark.parametrize(
    ("fx", "booked"),
    [({"currency": "KWD", "rate": "0.30715"}, "153.575"), ({"currency": "KHR", "rate": "4100"}, "150.000")],
)
def test_a_later_rate_alters_nothing_stored(books, api, fx, booked):
    rate = data(
        api.post(f"{API}/exchange-rates", {"currency": "USD", "date": "2026-03-01", "rate": "0.3"}), 201
    )
    sent = expense(baseCurrency="USD", amountCents=50000, fx=fx, **FROM_SHOP)
    entry, later = pending(api, **sent), {"fx": {**fx, "rate": "0.5"}}
    assert list(errors(api.put(url(entry), later))) == ["fx"]
    entry = complete(api, entry, accounts(books))

    data(api.put(f"{API}/exchange-rates/{rate['id']}", {"rate": "0.5"}))
    assert data(api.post(ENTRIES, sent | later)) == entry
    assert [str(books.balance(code)) for code in (RENT, BANK)] == [booked, f"-{booked}"]


def test_filters(books, api):
    party = books.partner().pk
    paid = complete(api, pending(api, toPartyId=party, reference="INV-1", **FROM_SHOP), accounts(books))
    sale = pending(
        api, entryType="INCOME", entryDate="2026-03-05", reference="INV-10", description="50% قهوة"
    )
    refund = data(api.post(url(paid, "refund"), {"entryDate": "2026-03-09", "reference": "CN-1"}), 201)
    prove(api, sale, "BASIS", "PAYMENT_PROOF")
    data(api.post(url(paid, "reconcile")))
    expected = {
        "isComplete=&isReconciled=": [refund, sale, paid],
        "entryType=INCOME": [refund, sale],
        "entryStatus=COMPLETED": [paid],
        "dateFrom=2026-03-05": [refund, sale],
        "dateTo=2026-03-05": [sale, paid],
        f"partyId={party}": [refund, paid],
        f"partyId={party}&entryType=INCOME": [refund],
        "reference=INV-1": [paid],
        "isComplete=true": [sale],
        "isComplete=false": [refund, paid],
        "isReconciled=true": [paid],
        "isReconciled=false": [refund, sale],
        "externalSource=shop": [paid],
        "externalId=shop:purchase:100": [paid],
        f"relatedEntryId={paid['id']}": [refund],
        "relationType=REFUND": [refund],
        f"journalEntryId={paid['journalEntryId']}": [paid],
        "search=%25 قهوة": [sale],
        "page=2&per_page=2": [paid],
    }
    for query, entries in expected.items():
        assert column(api.get(f"{ENTRIES}?{query}")) == [entry["id"] for entry in entries], query
    bad = {"entryStatus": "x", "dateTo": "x", "partyId": "9" * 30, "isReconciled": "x", "reference": "\0"}
    assert set(errors(api.get(ENTRIES, bad))) == set(bad)


def test_lists_take_the_same_queries_however_long(books, api):
    def grow():
        parties = {"fromPartyId": books.partner().pk, "toPartyId": books.partner().pk}
        entry = pending(api, **parties, items=[{"itemType": "SERVICE", "amountCents": 100_000}])
        for each in (first, entry):
            prove(api, each, "BASIS")
            data(books.api(books.member("bookkeeper")).post(url(each, "notes"), {"text": "Seen"}), 201)
        paths = (ENTRIES, url(first, "notes"), url(first, "documents"))
        return [query_count(lambda path=path: api.get(path)) for path in paths]

    first = pending(api)
    counts = grow()
    assert grow() == counts
    assert max(counts) <= 8
