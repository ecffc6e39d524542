"""Dealings whose open items release 0.1 got wrong, and seeded ones that it got right."""

from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from moonledger.tests.upgrade.client import BANK, PAYABLE, RECEIVABLE, SALES, SUPPLIES

ADVANCES = "1304"
FIRST, DAYS = date(2025, 1, 1), 60


class Dealt(NamedTuple):
    """Each step has a reference, an amount (a receipt's is negative) and further fields of the partner's line."""

    steps: list
    in_0_1: list
    right: list
    # After an upgrade, which books no exchange difference. By default as `right`.
    upgraded: list | None = None

    def book(self, owner):
        partner = owner.post("partners", {"name": "Gulf Stores"}).id
        for day, (reference, amount, details) in enumerate(self.steps, 1):
            line = {"partner_id": partner, "account_id": owner.account(details.get("on", RECEIVABLE))}
            line |= {"settles": details.get("settles")}
            other = {"account_id": owner.account(SALES if amount > 0 else BANK)}
            dollars = {"currency": "USD", "exchange_rate": details["at"]} if "at" in details else {}
            sides = ("debit", "credit") if amount > 0 else ("credit", "debit")
            lines = [
                each | dollars | {side: abs(amount)} for each, side in zip((line, other), sides, strict=True)
            ]
            owner.book(f"2025-01-{day:02}", lines=lines, reference=reference)
        return partner

    def scenario(self, owner):
        return left_open(owner, self.book(owner))


def left_open(owner, partner):
    items = owner.get(f"reports/open-items?side=ar&as_of_date=2025-12-31&partner_id={partner}").data
    return [(item["reference"], item["open_amount"]) for item in items]


WRONG_IN_0_1 = {
    "a mistyped name pays nothing": Dealt(
        [("A", 2000, {}), ("B", 3000, {}), ("R", -1000, {"settles": "typo"})],
        [("A", "1000.000"), ("B", "3000.000")],
        [("A", "2000.000"), ("B", "3000.000"), ("R", "-1000.000")],
    ),
    "an exchange difference pays nothing": Dealt(
        [("A", 50, {}), ("B", 1000, {"at": "0.307"}), ("R", -1000, {"at": "0.31", "settles": "B"})],
        [("A", "47.000")],
        [("A", "50.000")],
        [("A", "50.000"), ("R", "-3.000")],
    ),
    "an unnamed payment keeps to its account": Dealt(
        [("A", 80, {}), ("B", 200, {"on": ADVANCES}), ("R", -100, {"on": ADVANCES})],
        [("B", "180.000")],
        [("A", "80.000"), ("B", "100.000")],
    ),
    "an unnamed payment keeps to its currency": Dealt(
        [("A", 80, {}), ("B", 1000, {"at": "0.3"}), ("R", -1000, {"at": "0.3"})],
        [("B", "80.000")],
        [("A", "80.000")],
    ),
    "the namesake of the exact amount is paid": Dealt(
        [("1", 75, {}), ("", -75, {}), ("9", 40, {}), ("1", 60, {}), ("", -60, {"settles": "1"})],
        [("1", "40.000")],
        [("9", "40.000")],
    ),
}


def book_seeded(owner, seed):
    """Invoices with payments by name and without, bounced ones, refunds and nettings, in no order of date."""
    random, partners = Random(seed), [owner.post("partners", {"name": f"P{n}"}).id for n in range(2)]

    def day(after=FIRST):
        return after + timedelta(random.randrange(DAYS - (after - FIRST).days))

    for number in range(40):
        theirs, issued, amount = {"partner_id": random.choice(partners)}, day(), random.randint(10, 99)
        owner.book(str(issued), RECEIVABLE, SALES, amount, control=theirs, reference=f"INV-{number}")
        for part in random.choice([[], [amount], [amount + 5], [3, 4], [5, amount - 5]]):
            paid, named = day(issued), {"settles": random.choice([f"INV-{number}"] * 2 + [None])}
            receipt = owner.book(str(paid), BANK, RECEIVABLE, part, control=theirs | named)
            if random.random() < 0.2:
                owner.post(f"journal-entries/{receipt.id}/reverse", {"date": str(day(paid))})
    for partner in partners:
        theirs, last = {"partner_id": partner}, str(FIRST + timedelta(DAYS - 1))
        owner.book("2025-01-05", BANK, RECEIVABLE, 9, control=theirs, reference="CN-1")
        owner.book("2025-02-05", RECEIVABLE, BANK, 9, control=theirs | {"settles": "CN-1"})
        owner.book("2025-01-20", SUPPLIES, PAYABLE, 60, control=theirs, reference="BILL-1")
        owner.post("netting", theirs | {"amount": 20, "date": last})
    owner.post(f"{owner.period('2025-01-01')}/close")


def daily_reports(owner):
    return [
        owner.get(f"reports/{report}?side={side}&as_of_date={FIRST + timedelta(days)}").data
        for days in range(DAYS)
        for report, side in (("open-items", "ar"), ("aging", "ar"), ("open-items", "ap"))
    ]
