"""The routes: their worked examples, their errors, and who may use them."""

from decimal import Decimal

import pytest
import time_machine

from accounting.models import Role
from accounting.services import journal
from accounting.services.posting import EntryInput
from accounting.tests import files
from accounting.tests.books import BANK, CASH, PAYABLE, RECEIVABLE, SALES, day
from accounting.tests.rest import API, column, data, errors, message, nothing_written, part
from partners.tests.dealing import Dealings, add_control_account

YEAR = "start_date=2026-01-01&end_date=2026-12-31"
TRANSACTION = ("date", "entry_number", "reference", "description", "debit", "credit", "running_balance")
TRANSACTIONS = [
    ("2026-01-15", "JE-2026-0015", "INV-001", "Sales invoice", "10000.000", "0.000", "10000.000"),
    ("2026-02-01", "JE-2026-0028", "REC-005", "Customer payment received", "0.000", "8000.000", "2000.000"),
    ("2026-02-10", "JE-2026-0035", "INV-012", "Sales invoice - February", "15000.000", "0.000", "17000.000"),
    ("2026-02-15", "JE-2026-0041", "REC-008", "Customer payment received", "0.000", "10000.000", "7000.000"),
]


def use_numbers_before(books, number):
    taken = int(books.move("2026-01-01", CASH, SALES, 1).entry_number[-4:])
    other = EntryInput(day("2026-01-01"), [books.dr(CASH, 1), books.cr(SALES, 1)])
    journal.create_batch(books.owner, [other] * (int(number[-4:]) - taken - 1))


def reading_routes(pk):
    return [
        *(f"{API}/{side}/statement/{pk}?{YEAR}" for side in ("ar", "ap")),
        f"{API}/partners/{pk}/position",
    ], [
        *(f"{API}/{side}/balances?" for side in ("ar", "ap")),
        *(f"{API}/reports/{name}?side={side}" for name in ("aging", "open-items") for side in ("ar", "ap")),
    ]


class TestTheWorkedExamples:
    @pytest.fixture(autouse=True)
    def _example(self, books, safat):
        self.receivable = add_control_account(books, "1301001", "receivable", "Accounts Receivable")
        self.payable = add_control_account(books, "2101001", "payable", "Accounts Payable")
        for when, number, reference, description, debit, credit, _balance in TRANSACTIONS:
            use_numbers_before(books, number)
            post, amount = (safat.invoice, debit) if Decimal(debit) else (safat.receipt, credit)
            post(when, amount, reference, "1301001", description=description)

    def test_a_position_is_also_a_file(self, api, safat):
        url = f"{API}/partners/{safat.pk}/position?date=2026-12-31"
        shown = data(api.get(url))

        assert files.csv_rows(api.get(f"{url}&format=csv"))[-1][1:] == [
            shown[name] for name in ("receivable", "payable", "net", "nettable")
        ]
        assert "7,000.000" in files.page_texts(files.pdf(api.get(f"{url}&format=pdf")))[0]

    @pytest.mark.parametrize("names", [("date_from", "date_to"), ("from_date", "to_date")])
    def test_a_range_under_another_reports_names_is_not_ignored(self, api, safat, names):
        found = data(api.get(f"{API}/ar/statement/{safat.pk}?{names[0]}=2026-02-01&{names[1]}=2026-02-10"))

        assert (found["opening_balance"], found["closing_balance"]) == ("10000.000", "17000.000")

    def test_receivables(self, books, api, safat):
        gulf = Dealings(books, "Gulf Construction Co.", name_ar="شركة الخليج للمقاولات")
        gulf.invoice("2026-01-20", 15000, account="1301001")
        gulf.receipt("2026-02-20", 15000, account="1301001")
        account = {
            "account_id": self.receivable,
            "account_code": "1301001",
            "account_name": "Accounts Receivable",
        }

        assert data(api.get(f"{API}/ar/balances")) == [
            {
                "partner_id": safat.pk,
                "partner_name": "Al Safat Trading",
                "partner_name_ar": "شركة الصفاة التجارية",
                **account,
                "total_debit": "25000.000",
                "total_credit": "18000.000",
                "balance": "7000.000",
            },
            {
                "partner_id": gulf.pk,
                "partner_name": "Gulf Construction Co.",
                "partner_name_ar": "شركة الخليج للمقاولات",
                **account,
                "total_debit": "15000.000",
                "total_credit": "15000.000",
                "balance": "0.000",
            },
        ]

    def test_payables(self, books, api):
        office = Dealings(books, "Office Supplies Ltd", name_ar="شركة مستلزمات المكاتب")
        office.bill("2026-01-20", 8500, account="2101001")
        office.payment("2026-02-20", 3000, account="2101001")

        assert data(api.get(f"{API}/ap/balances")) == [
            {
                "partner_id": office.pk,
                "partner_name": "Office Supplies Ltd",
                "partner_name_ar": "شركة مستلزمات المكاتب",
                "account_id": self.payable,
                "account_code": "2101001",
                "account_name": "Accounts Payable",
                "total_debit": "3000.000",
                "total_credit": "8500.000",
                "balance": "5500.000",
            }
        ]

    def test_the_statement(self, api, safat):
        expected = {
            "partner_id": safat.pk,
            "partner_name": "Al Safat Trading",
            "partner_name_ar": "شركة الصفاة التجارية",
            "period": {"start_date": "2026-01-01", "end_date": "2026-12-31"},
            "opening_balance": "0.000",
            "transactions": [dict(zip(TRANSACTION, values, strict=True)) for values in TRANSACTIONS],
            "closing_balance": "7000.000",
            "total_debit": "25000.000",
            "total_credit": "18000.000",
        }

        assert part(data(api.get(f"{API}/ar/statement/{safat.pk}?{YEAR}")), expected) == expected

    @time_machine.travel("2026-02-15 21:30Z")  # already the 16th in Kuwait
    def test_netting(self, books, api, safat):
        safat.bill("2026-02-01", 4000, account="2101001")
        use_numbers_before(books, "JE-2026-0130")
        response = api.post(f"{API}/netting", {"partner_id": safat.pk, "amount": "3000.000"})
        fields = ("account_id", "debit", "credit", "description", "partner_id")
        lines = [
            (self.payable, "3000.000", "0.000", "Netting: reduce AP", safat.pk),
            (self.receivable, "0.000", "3000.000", "Netting: reduce AR", safat.pk),
        ]
        expected = {
            "entry_number": "JE-2026-0130",
            "date": "2026-02-16",
            "description": "Netting - Al Safat Trading",
            "status": "posted",
            "entry_type": "netting",
            "lines": [dict(zip(fields, line, strict=True)) for line in lines],
        }
        entry = data(response, 201)

        assert part(entry, expected) == expected
        assert response.json()["message"] == "Netting executed successfully"
        assert data(api.get(f"{API}/journal-entries/{entry['id']}")) == entry
        assert "شركة الصفاة التجارية" in entry["description_ar"]


def test_an_invoice_paid_in_january_is_open_at_the_year_end(api, safat):
    safat.invoice("2025-12-10", 100, "INV-1")
    safat.receipt("2026-01-05", 100, settles="INV-1")

    assert column(api.get(f"{API}/reports/aging?side=ar&as_of_date=2025-12-31"), "days_1_30") == ["100.000"]
    assert data(api.get(f"{API}/reports/aging?side=ar&as_of_date=2026-01-05")) == []


def test_the_aging_puts_each_item_in_its_bucket(api, safat):
    for amount, due in ((100, "2026-07-15"), (200, "2026-05-31"), (300, "2025-12-30")):
        safat.invoice("2025-12-01", amount, due=due)
    figures = {
        **dict.fromkeys(("days_31_60", "days_61_90", "unapplied", "revaluation"), "0.000"),
        "current": "100.000",
        "days_1_30": "200.000",
        "over_90": "300.000",
        "balance": "600.000",
    }
    names = {"partner_name": "Al Safat Trading", "partner_name_ar": "شركة الصفاة التجارية"}

    assert api.get(f"{API}/reports/aging?side=ar&as_of_date=2026-06-30").json() == {
        "data": [{"partner_id": safat.pk, **names, **figures}],
        "totals": figures,
        "as_of_date": "2026-06-30",
    }
    items = api.get(f"{API}/reports/open-items?side=ar&as_of_date=2026-06-30")
    assert column(items, "days_past_due") == [182, 30, -15]
    late = api.get(f"{API}/reports/open-items?side=ar&as_of_date=2026-06-30&bucket=over_90")
    assert column(late, "open_amount") == ["300.000"]


def test_a_draft_receipt_counts_nowhere(books, api, safat):
    safat.invoice("2026-01-10", 10)
    safat.receipt("2026-01-11", 5, post=False)

    assert column(api.get(f"{API}/reports/aging?side=ar&as_of_date=2026-01-31"), "balance") == ["10.000"]
    assert books.balance(RECEIVABLE) == 10


def test_two_nettings_lower_both_balances(books, api, safat):
    safat.both_ways(300, 500)
    for amount in (200, 10):
        data(
            api.post(f"{API}/netting", {"partner_id": safat.pk, "amount": amount, "date": "2026-02-01"}), 201
        )

    with nothing_written(books):
        position = data(api.get(f"{API}/partners/{safat.pk}/position?date=2026-02-01"))
    assert position == {
        "partner_id": safat.pk,
        "date": "2026-02-01",
        "currency": "",
        "receivable": "90.000",
        "payable": "290.000",
        "net": "-200.000",
        "nettable": "90.000",
    }
    assert (books.balance(RECEIVABLE), books.balance(PAYABLE)) == (90, 290)


def test_a_suppliers_statement_runs_on_the_credit_side_in_the_base_currency(books, api, safat):
    dollars = {"currency": "USD", "exchange_rate": Decimal("0.30715")}
    safat.payment("2026-03-01", 50)
    books.post(
        "2026-02-01", books.cr(PAYABLE, 100, partner_id=safat.pk, **dollars), books.dr(BANK, 100, **dollars)
    )
    safat.bill("2026-01-01", 7, entry_type="opening")
    safat.bill("2025-12-31", 3)
    expected = {
        "opening_balance": "10.000",
        "transactions": [
            {"credit": "30.715", "currency": "USD", "running_balance": "40.715"},
            {"debit": "50.000", "currency": "KWD", "running_balance": "-9.285"},
        ],
        "closing_balance": "-9.285",
    }

    assert part(data(api.get(f"{API}/ap/statement/{safat.pk}?{YEAR}")), expected) == expected


@pytest.mark.parametrize("side", ["ar", "ap"])
def test_a_statement_needs_a_range_and_a_partner(api, safat, side):
    route, required = f"{API}/{side}/statement", ["This field is required."]

    assert errors(api.get(f"{route}/{safat.pk}")) == {"start_date": required, "end_date": required}
    assert errors(api.get(f"{route}/{safat.pk}?start_date=2026-01-01")) == {"end_date": required}
    assert errors(api.get(f"{route}/{safat.pk}?start_date=2026-02-01&end_date=2026-01-31")) == {
        "end_date": ["The end date is before the start date."]
    }
    assert set(errors(api.get(f"{route}/{safat.pk}?start_date=2026-02-30&end_date=9999-01-01"))) == {
        "start_date",
        "end_date",
    }
    for unknown in (0, safat.pk + 1, 10**30):
        assert (
            message(api.get(f"{route}/{unknown}?{YEAR}"), 404) == "There is no such record in this company."
        )


@pytest.mark.parametrize(
    ("query", "field"), [("", "side"), ("side=both", "side"), ("side=ar&as_of_date=soon", "as_of_date")]
)
def test_the_aging_names_a_bad_parameter(api, query, field):
    assert list(errors(api.get(f"{API}/reports/aging?{query}"))) == [field]


def test_a_refused_netting_says_why_and_writes_nothing(books, api, safat):
    safat.both_ways(1300, 1500)
    customer, stranger = Dealings(books, "Customer"), safat.pk + 99
    customer.invoice("2026-01-10", 40)
    excessive = "At most 1,300.000 KWD can be netted: the smaller of the receivable, 1,300.000, and the payable, 1,500.000."
    one_sided = (
        "Netting needs both a receivable and a payable balance. "
        "On 2026-02-01, Customer has a receivable of 40.000 and a payable of 0.000 KWD."
    )
    with nothing_written(books):
        for field, value, reason in [
            ("amount", "0", "The amount must be more than zero."),
            ("amount", "-5", "The amount must be more than zero."),
            ("amount", "1.0005", "1.0005 has too many decimals: KWD has 3."),
            ("amount", "1300.001", excessive),
            ("partner_id", stranger, f"This company has no partner with the id {stranger}."),
            ("partner_id", customer.pk, one_sided),
            ("date", "2200-01-01", "A date must lie between 1900 and 2199."),
        ]:
            body = {"partner_id": safat.pk, "amount": "1", "date": "2026-02-01", field: value}
            assert errors(api.post(f"{API}/netting", body)) == {field: [reason]}
        assert set(errors(api.post(f"{API}/netting", {}))) == {"partner_id", "amount"}


@pytest.mark.parametrize(
    ("role", "status"), [(Role.VIEWER, 403), (Role.BOOKKEEPER, 403), (Role.ACCOUNTANT, 201)]
)
def test_every_member_reads_and_only_an_accountant_nets(books, safat, client, role, status):
    safat.both_ways()
    api, (of_one, of_all) = books.api(books.member(role)), reading_routes(safat.pk)
    for route in of_one + of_all:
        assert data(api.get(route))
        message(client.get(route), 401)

    assert api.post(f"{API}/netting", {"partner_id": safat.pk, "amount": 1}).status_code == status
    assert books.balance(RECEIVABLE) == (299 if status == 201 else 300)


def test_another_companys_partners_do_not_exist(books, new_books, api, safat):
    other = Dealings(new_books()).both_ways(7, 7)
    safat.both_ways()
    of_one, of_all = reading_routes(other.pk)
    with nothing_written(books), nothing_written(other.books):
        for route in of_one:
            message(api.get(route), 404)
        for route in of_all:
            assert column(api.get(route), "partner_id") == [safat.pk]
            assert list(errors(api.get(f"{route}&partner_id={other.pk}"))) == ["partner_id"]
        assert list(errors(api.post(f"{API}/netting", {"partner_id": other.pk, "amount": 1}))) == [
            "partner_id"
        ]
