"""What an entry books: items, accounts, statements and foreign currencies."""

from decimal import Decimal

import pytest

from accounting.reports.totals import Dates
from accounting.services import chart, closing
from accounting.tests.books import BANK, PAYABLE, RECEIVABLE, RENT, SALES, day
from accounting.tests.checks import period_of, refused
from entries.review import lifecycle
from entries.review.amounts import Fx, Item
from entries.review.queries import suggested_accounts
from entries.tests.review_steps import INPUT_TAX, OUTPUT_TAX, TRAVEL, ReviewSteps, booked, everything, fresh
from partners.reports.aging import open_items
from partners.reports.balances import statement
from partners.sides import Side

ITEMS = [Item("PRODUCT", 80_000), Item("SERVICE", 25_000), Item("DISCOUNT", 10_000), Item("TAX", 5_000)]
ALL_TAX = [Item("TAX", 100_000)]


@pytest.fixture
def review(books):
    return ReviewSteps(books)


def test_discounts_lower_the_category_and_tax_goes_to_its_own_account(books, review):
    center = chart.cost_centers.save(review.actor, {"code": "A", "name": "Shop"})
    sale = review.book(review.income(items=ITEMS, reference="W-1", description="Cups"), center=center)

    assert booked(sale) == {BANK: "100.000", SALES: "-95.000", OUTPUT_TAX: "-5.000"}
    assert booked(review.book(review.expense(items=ITEMS))) == {
        RENT: "95.000",
        INPUT_TAX: "5.000",
        BANK: "-100.000",
    }
    assert booked(review.book(review.expense(items=ALL_TAX))) == {INPUT_TAX: "100.000", BANK: "-100.000"}
    posted = sale.journal_entry
    assert (posted.date, posted.reference, posted.description) == (sale.date, "W-1", f"Income {sale}: Cups")
    assert [line.cost_center for line in posted.lines.all()] == [None, center, None]


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"amount_cents": 0}, "amount_cents"),
        ({"amount_cents": 10**18}, "amount_cents"),
        ({"entry_type": "GIFT"}, "entry_type"),
        ({"currency": "ZZZ"}, "currency"),
        ({"date": day("1899-12-31")}, "date"),
        ({"from_party_id": 2**70}, "from_party_id"),
        ({"external_id": "a\x00"}, "external_id"),
        ({"external_id": "1", "external_source": "\ud800"}, "external_source"),
        ({"items": ITEMS[1:]}, "items"),
        ({"items": [Item("DISCOUNT", 1), Item("TAX", 100_001)]}, "items"),
        ({"items": [Item("TIP", 100_000)]}, "items.0.item_type"),
        ({"items": [Item("PRODUCT", 100_001), Item("TAX", -1)]}, "items.1.amount_cents"),
        ({"fx": Fx("USD", Decimal(0))}, "fx.rate"),
        ({"fx": Fx("KWD", Decimal(2))}, "fx.rate"),
        ({"fx": Fx("ZZZ", Decimal(2))}, "fx.currency"),
        ({"amount_cents": 10**17, "fx": Fx("KHR", Decimal(13_000))}, "fx.rate"),
    ],
)
def test_bad_input_names_its_field(books, review, values, field):
    before = everything(books)
    with refused(field):
        review.income(**values)
    assert everything(books) == before


@pytest.mark.parametrize("items", [[], ALL_TAX], ids=["plain", "without a category line"])
def test_unsuitable_accounts_are_refused(books, new_books, review, items):
    entry, foreign = review.expense(items=items), new_books().id(RENT)
    rent, bank = books.id(RENT), books.id(BANK)
    chart.accounts.save(review.actor, {"status": "inactive"}, books.id(TRAVEL))
    for chosen, field in [
        ((None, bank), "category_account_id"),
        ((foreign, bank), "category_account_id"),
        ((2**70, bank), "category_account_id"),
        ((books.id("52"), bank), "category_account_id"),
        ((books.id(TRAVEL), bank), "category_account_id"),
        ((rent, None), "payment_account_id"),
        ((rent, 2**70), "payment_account_id"),
        ((bank, bank), "payment_account_id"),
        ((bank, rent), "payment_account_id"),
        ((rent, books.id(PAYABLE)), "payment_account_id"),
        ((rent, bank, 2**40), "cost_center_id"),
    ]:
        with refused(field):
            lifecycle.submit(review.actor, entry.pk, *chosen)


def test_what_posting_refuses_is_said_in_the_entrys_terms(books, review):
    waiting = review.submit(review.expense(), TRAVEL)
    chart.accounts.save(review.actor, {"status": "inactive"}, books.id(TRAVEL))
    with refused("category_account_id", saying="inactive"):
        review.approve(waiting)
    closing.close_period(review.actor, period_of(books, "2026-01-01").pk)
    with refused("date", saying="closed period"):
        review.submit(review.income(when="2026-01-31"))
    with refused("currency", saying="no USD rate"):
        review.submit(review.income(currency="USD"))
    review.configure(output_tax_account_id=None)
    with refused("items", saying="no account for it"):
        review.submit(review.income(items=ITEMS))


@pytest.mark.parametrize(
    ("make", "party", "account", "side"),
    [
        (ReviewSteps.income, "from_party_id", RECEIVABLE, Side.RECEIVABLE),
        (ReviewSteps.expense, "to_party_id", PAYABLE, Side.PAYABLE),
    ],
)
@pytest.mark.parametrize("reference", ["", "N-2"])
def test_on_a_control_account_it_is_owed_until_its_own_refund_settles_it(
    books, review, make, party, account, side, reference
):
    partner = books.partner(payment_terms_days=30)
    older = review.book(make(review, 70_000, "2026-01-10", **{party: partner.pk}), payment=account)
    newer = review.book(make(review, reference=reference, **{party: partner.pk}), payment=account)
    review.book(review.refund(newer, 40_000, date=day("2026-03-20"), reference="CN-1"))

    lines = statement(books.company, side, partner.pk, Dates())
    assert [line.running_balance for line in lines] == [70, 170, 130]
    assert [
        (item.journal_entry_id, item.open_amount, item.bucket)
        for item in open_items(books.company, side, day("2026-03-31"))
    ] == [(older.journal_entry_id, 70, "days_31_60"), (newer.journal_entry_id, 60, "current")]


def test_a_control_account_as_category_pays_the_invoice_of_that_reference(books, review):
    customer = books.partner().pk
    for reference, when in (("N-1", "2026-01-10"), ("N-2", "2026-02-10")):
        review.book(review.income(when=when, reference=reference, from_party_id=customer), payment=RECEIVABLE)
    review.book(review.income(reference="N-2", from_party_id=customer), RECEIVABLE, BANK)

    assert [item.reference for item in open_items(books.company, Side.RECEIVABLE, day("2026-03-31"))] == [
        "N-1"
    ]


@pytest.mark.parametrize(
    ("currency", "cents", "into", "rate", "settled"),
    [
        ("USD", 50_000, "KHR", "4100", "2050000.00"),
        ("USD", 1_999, "KHR", "4087.5", "81709.13"),  # 81,709.125
        ("USD", 10_000, "KWD", "0.30715", "30.715"),
        ("USD", 1_000, "KWD", "0.30705", "3.071"),  # 3.0705
        ("JPY", 12_345, "KWD", "0.002047", "25.270"),
        ("KWD", 1_005, "JPY", "500", "503"),  # 502.5
    ],
)
def test_the_settlement_amount_rounds_half_up_to_its_minor_unit(review, currency, cents, into, rate, settled):
    entry = fresh(review.income(cents, currency=currency, fx=Fx(into.lower(), Decimal(rate), source="Bank")))

    assert (entry.fx_settlement.amount, entry.fx_currency) == (Decimal(settled), into)
    assert (entry.fx_rate, entry.fx_date, entry.fx_source) == (Decimal(rate), entry.date, "Bank")


def test_a_later_change_of_rate_alters_nothing_stored(review):
    rate = chart.exchange_rates.save(
        review.actor, {"currency": "USD", "date": day("2026-03-01"), "rate": Decimal("0.3")}
    )
    to_dinars = review.submit(review.income(10_000, currency="USD", fx=Fx("KWD", Decimal("0.30715"))))
    to_riels = review.submit(review.income(10_000, currency="USD", fx=Fx("KHR", Decimal(4100))))
    chart.exchange_rates.save(review.actor, {"rate": Decimal("0.4")}, rate.pk)

    assert [booked(review.approve(each))[BANK] for each in (to_dinars, to_riels)] == ["30.715", "30.000"]
    assert [fresh(each).fx_settlement.amount for each in (to_dinars, to_riels)] == [
        Decimal("30.715"),
        410_000,
    ]
    assert booked(review.book(review.refund(to_riels)))[BANK] == "-30.000"


def test_the_snapshot_is_taken_once_and_follows_the_amount(review):
    fx = Fx("KWD", Decimal("0.30715"))
    entry = review.edit(review.income(10_000, currency="USD"), fx=fx)
    with refused("fx"):
        review.edit(entry, fx=fx._replace(rate=Decimal("0.3")))
    with refused("currency"):
        review.edit(entry, currency="EUR", amount_cents=10_000)

    edited = review.edit(entry, amount_cents=20_000, date=day("2026-04-01"), fx=fx)

    assert (edited.fx_settlement.amount, edited.fx_date) == (Decimal("61.430"), day("2026-03-10"))


def test_a_new_currency_needs_the_amount_again(review):
    entry = review.income(items=ITEMS)
    with refused("amount_cents"):
        review.edit(entry, currency="USD")

    edited = fresh(review.edit(entry, currency="usd", amount_cents=100_000))

    assert (edited.total, edited.currency) == (1000, "USD")
    assert [(item.amount.amount, item.currency) for item in edited.items.all()][-1] == (50, "USD")


def test_accounts_are_suggested_from_the_partys_last_entry(books, review):
    vendor = books.partner().pk
    review.book(review.expense(when="2026-01-10", to_party_id=vendor))
    review.book(review.expense(to_party_id=vendor), TRAVEL, PAYABLE)
    review.reject(review.submit(review.expense(when="2026-04-10", to_party_id=vendor)))

    def suggested(party):
        return list(suggested_accounts(books.company, review.expense(to_party_id=party)).values())

    assert suggested(vendor) == [books.id(TRAVEL), books.id(PAYABLE), None]
    assert suggested(books.partner().pk) == [None] * 3
