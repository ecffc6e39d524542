"""Tests the guessing of accounts from past bank lines, on small histories, made-up books and public books."""

import csv
import datetime
import random
from decimal import Decimal
from itertools import groupby

import pytest

from accounting.tests.fixtures import PUBLIC_BOOKS
from banking.services.suggestions.learning import Example, Learner
from banking.services.suggestions.words import words_of

START = datetime.date(2024, 1, 5)
A, B, C = 1, 2, 3

SHOPS = [
    ("POS PURCHASE SULTAN CENTER SALMIYA", -30, A),
    ("POS PURCHASE KNPC FUEL SALMIYA", -8, B),
    ("POS PURCHASE JARIR BOOKSTORE HAWALLY", -12, C),
]


def month(number):
    return START + datetime.timedelta(days=30 * number)


def guess(history, text, amount=-25):
    """Guesses the line that follows a history of monthly lines, each a text, an amount and an account."""
    examples = [Example(month(n), Decimal(line[1]), line[0], line[2]) for n, line in enumerate(history)]
    return Learner(examples).guess(month(len(history)), Decimal(amount), text)


def account(history, text, amount=-25):
    found = guess(history, text, amount)
    return found and found.example.account_id


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("POS 7Eleven_Store #12/b", ["pos", "7eleven", "store", "12", "b"]),
        ("Café ZÜRICH Straße", ["cafe", "zurich", "strasse"]),
        ("إِيجَـــار مَبْنى الشركة", ["ايجار", "مبني", "الشركه"]),
        ("آجل ٱلأول ١٢٣ ۴۵", ["اجل", "الاول", "123", "45"]),
        ("\u200fﻓﺎﺗﻮﺭﺓ", ["فاتوره"]),
        (" -- ", []),
    ],
)
def test_words(text, words):
    assert words_of(text) == words


@pytest.mark.parametrize(
    ("history", "text"),
    [
        ([], "OOREDOO"),
        (SHOPS, "POS PURCHASE ZAHRA FLOWERS"),
        (SHOPS * 10, "POS PURCHASE ZAHRA FLOWERS SALMIYA"),
        (SHOPS, "POS PURCHASE DENTAL CENTER"),
        (SHOPS, "POS PURCHASE"),
        ([("CARD PAYMENT OOREDOO 1234", -25, A)] * 3, "CARD PAYMENT BLUE OCEAN TRADING"),
        ([("CARD PAYMENT OOREDOO 1234", -25, A)] * 3, "CARD PAYMENT ZAIN 1234"),
        ([("CARD XXXX1234 OOREDOO", -25, A)] * 3, "CARD XXXX1234 ZAIN"),
        ([("POS 7ELEVEN", -25, A)] * 3, "POS STC4G"),
        ([("POS TALABAT20931 KUWAIT", -25, A)] * 3, "POS DELIVEROO77120 KUWAIT"),
        ([("شراء نقاط البيع مركز سلطان", -25, A)] * 3, "شراء نقاط البيع زهور الربيع"),
        ([("KARTENZAHLUNG REWE", -25, A), ("KARTENZAHLUNG SHELL", -25, B)], "KARTENZAHLUNG BLUMEN"),
        ([("TRANSFER TO 0012345678", -25, A)] * 3, "TRANSFER TO 0099887766"),
        ([("0012345678", -25, A)] * 3, "0099887766"),
        ([("", -25, A)] * 3, ""),
    ],
)
def test_a_new_payee_gets_no_guess(history, text):
    assert guess(history, text) is None


@pytest.mark.parametrize("others", [[], SHOPS * 3], ids=["alone", "among others"])
@pytest.mark.parametrize("times", [1, 2])
@pytest.mark.parametrize(
    ("past", "text"),
    [
        ("CARD PAYMENT OOREDOO 1234", "CARD PAYMENT OOREDOO 98X71K2"),
        ("RENT JANUARY 2024", "RENT FEBRUARY 2024"),
        ("JAN24 SALARIES", "FEB24 SALARIES"),
        ("POS PURCHASE CARREFOUR SALMIYA", "POS PURCHASE CARREFOUR HAWALLY"),
        ("POS PURCHASE LULU HYPER AL RAI", "POS PURCHASE LULU HYPER FAHAHEEL"),
        ("ATM WITHDRAWAL SALMIYA", "ATM WITHDRAWAL AIRPORT"),
        ("7ELEVEN 00231", "7ELEVEN 00877"),
        ("STC4G 555123", "stc4g"),
        ("TALABAT20931", "TALABAT77120"),
        ("ACH CREDIT PAYPAL", "ACH CREDIT QWERT8841 PAYPAL"),
        ("فاتورة الكهرباء شهر يناير ١٢٣", "فاتوره كهرباء شهر فبراير 456"),
        ("0012345678", "٠٠١٢٣٤٥٦٧٨"),
        ("01/02 0012345678", "01/03 0012345678"),
    ],
)
def test_a_known_payee_is_recognised_when_its_details_change(past, text, times, others):
    found = guess(others + [(past, -20, 9)] * times, text)
    assert (found.example.account_id, found.count) == (9, times)


@pytest.mark.parametrize("amounts", [[-25] * 15, [-21, -34, -25, -40, -22, -28] * 2 + [-45, -47, -21]])
def test_a_correction_is_followed(amounts):
    lines = [(f"OOREDOO BILL {700100 + n}", amount, A if n < 12 else B) for n, amount in enumerate(amounts)]

    once, twice = (guess(lines[:length], "OOREDOO BILL 700999", amounts[-1]) for length in (13, 14))

    assert once.example.account_id == twice.example.account_id == B
    assert 0.4 < once.confidence < twice.confidence < 0.9
    assert (once.count, twice.count) == (1, 2)


def test_two_corrections_are_followed_even_if_the_amount_rose_with_them():
    assert account([("OOREDOO", -25, A)] * 12 + [("OOREDOO", -60, B)] * 2, "OOREDOO", -55) == B


def test_one_unusual_purchase_is_not_a_correction():
    assert account([("OOREDOO", -25, A)] * 12 + [("OOREDOO", -400, B)], "OOREDOO", -26) == A


@pytest.mark.parametrize(("small", "large"), [(-10, -500), (-20, -30)])
@pytest.mark.parametrize("pattern", ["ABABABAB", "BABABABA", "AABAABAAB", "ABABABB", "AABBAABB"])
def test_the_amount_decides_for_a_payee_with_two_accounts(pattern, small, large):
    history = [("GULF INSURANCE", *((small, A) if letter == "A" else (large, B))) for letter in pattern]

    assert account(history, "GULF INSURANCE", small) == account(history, "GULF INSURANCE", small + 1) == A
    assert account(history, "GULF INSURANCE", large) == account(history, "GULF INSURANCE", large - 1) == B


def test_a_recurring_number_decides_between_accounts():
    history = [("MEW METER 55001234", -25, A)] * 5 + [("MEW METER 55009876", -25, B)]

    assert account(history, "MEW METER 55001234") == A
    assert account(history, "MEW METER 55009876") == B


def test_money_in_and_money_out_are_kept_apart():
    history = [("GULF TRADING", 100, A), ("GULF TRADING", -100, B), ("KNPC", -5, C)]

    assert [account(history, "GULF TRADING", amount) for amount in (100, -100, 0)] == [A, B, None]
    assert guess(history, "KNPC", 5) is None


@pytest.mark.parametrize(
    "text", ["POS REFUND KNPC FUEL", "DEBIT CARD CREDIT KNPC FUEL SALMIYA", "استرداد KNPC FUEL"]
)
def test_a_refund_goes_where_the_purchase_went(text):
    found = guess(SHOPS * 10, text, 8)

    assert found.example.account_id == B
    assert found.confidence < 0.9


def test_a_refund_follows_the_purchase_of_its_amount():
    history = [("JARIR", -40, A), ("JARIR REFUND", 40, A), ("JARIR", -75, B), ("JARIR", -30, A)]

    assert account(history, "JARIR REFUND", 75) == B


def test_refunds_that_are_kept_apart_stay_apart():
    history = [("JARIR", -40, A)] * 6 + [("JARIR REFUND", 40, C), ("JARIR", -40, A)]

    assert account(history, "JARIR REFUND", 40) == C


@pytest.mark.parametrize("text", ["POS REFUND ZAHRA FLOWERS", "POS REFUND", "CREDIT CARD KNPC FUEL"])
def test_only_a_known_payee_is_refunded(text):
    assert guess([*SHOPS, ("POS REFUND JARIR BOOKSTORE", 12, C)], text, 8) is None


def test_a_cash_machine_is_no_payee_but_its_fee_is_told_apart():
    history = [("ATM WITHDRAWAL SALMIYA COOP", -25, A), ("ATM WITHDRAWAL FEE SALMIYA COOP", -25, B)] * 2

    assert account(history, "AIRPORT TERMINAL ATM CASH WITHDRAWAL") == A
    assert account(history, "ATM WITHDRAWAL FEE AIRPORT TERMINAL") == B


def test_confidence_grows_with_agreeing_lines_and_falls_with_dissent():
    one, two, twelve = (guess([("ZAIN", -25, A)] * times, "ZAIN").confidence for times in (1, 2, 12))
    mixed = guess([("ZAIN", -25, A), ("ZAIN", -25, B)] * 6, "ZAIN").confidence

    assert mixed < one < two < 0.9 < twelve < 1


def test_the_guess_carries_the_latest_fitting_line():
    examples = [Example(month(n), Decimal(-25), "ZAIN", A, partner_id=n, cost_center_id=7) for n in range(40)]

    found = Learner(iter(examples)).guess(month(40), Decimal(-25), "ZAIN")

    assert (found.example, found.count) == (examples[-1], 40)


def replay(examples):
    """Guesses each month from the months before it. Returns each line's confidence and whether it was right."""
    past, results = [], []
    for _, lines in groupby(examples, key=lambda example: (example.date.year, example.date.month)):
        learner = Learner(past)
        for line in lines:
            found = learner.guess(line.date, line.amount, line.text)
            results.append(
                (found.confidence, found.example.account_id == line.account_id) if found else (0, False)
            )
            past.append(line)
    return results


def share(flags):
    flags = list(flags)
    return sum(flags) / len(flags)


def made_up_books(layout, letters, payees=60, lines=1200):
    """Returns two years of lines to payees of uneven popularity. One line in fifty goes to a random account."""
    rng = random.Random(1)

    def word():
        return "".join(rng.choices(letters, k=rng.randint(4, 8)))

    cities = [word() for _ in range(8)]
    trades = [word() for _ in range(10)]
    known = [
        (word(), rng.choice(trades), rng.randrange(10**9, 10**10), rng.randint(5, 900), rng.randrange(15))
        for _ in range(payees)
    ]
    chosen = rng.choices(known, [1 / rank for rank in range(1, payees + 1)], k=lines)
    for n, (name, trade, number, usual, account_id) in enumerate(chosen):
        text = layout.format(
            name=name, trade=trade, number=number, city=rng.choice(cities), ref=rng.getrandbits(30)
        )
        date = START + datetime.timedelta(days=730 * n // lines)
        amount = Decimal(-usual * rng.randint(70, 130)) / 100
        yield Example(date, amount, text, rng.randrange(15) if rng.random() < 0.02 else account_id)


LATIN = "ABCDEFGHIKLMNOPRSTUVZ"
SHAPES = [
    ("{name}", LATIN),
    ("POS {name}4G {ref}", LATIN),
    ("POS PURCHASE {ref} {name} {trade} {city}", LATIN),
    ("KARTENZAHLUNG GIROCARD {name} {trade} {city} {ref}", LATIN),
    ("شراء نقاط البيع {name} {trade} {city} {ref}", "ابتجحدرسشصطعفقكلمنهوي"),
    ("{number}", LATIN),
    ("TRANSFER TO {number} REF {ref}", LATIN),
]


@pytest.mark.parametrize(("layout", "letters"), SHAPES)
def test_made_up_books(layout, letters):
    results = replay(made_up_books(layout, letters))

    assert share(right for _, right in results) >= 0.88
    assert share(right for confidence, right in results if confidence >= 0.9) >= 0.96


def test_public_books():
    path = PUBLIC_BOOKS.parent / "bank" / "learning.csv"
    if not path.is_file():
        pytest.skip("The public bank lines are not in ../shared/bank")
    results = replay(
        Example(
            datetime.date.fromisoformat(row["date"]), Decimal(row["amount"]), row["text"], int(row["account"])
        )
        for row in csv.DictReader(path.read_text(encoding="utf-8").splitlines())
    )

    # A new payee gets no guess, which counts as wrong in the first share and is left out of the second.
    assert share(right for _, right in results) >= 0.885
    assert share(right for confidence, right in results if confidence) >= 0.935
    assert share(confidence >= 0.9 for confidence, _ in results) >= 0.8
    assert share(right for confidence, right in results if confidence >= 0.9) >= 0.98
