"""The demo's bank rules. Each fits some of the statement lines that are not yet in the books."""

from banking.models import ReconciliationRule
from banking.services.rules import rules
from moonledger.demo import codes
from moonledger.demo.books import Books

_IN, _OUT = ReconciliationRule.Direction.RECEIVED, ReconciliationRule.Direction.PAID


def create(books: Books) -> None:
    terminal = {"amount_max": 25, "auto_post": True, "cost_center_id": books.cost_centers[codes.SHOWROOM]}
    courier = {"cost_center_id": books.cost_centers[codes.WHOLESALE]}
    for name, pattern, direction, account, details in (
        ("Card terminal rental", "TERMINAL * RENTAL", _OUT, codes.BANK_CHARGES, terminal),
        ("Courier", "SWALLOW POST COURIERS", _OUT, codes.FREIGHT, courier),
        ("أرباح الحساب", "أرباح الحساب", _IN, codes.OTHER_INCOME, {}),
    ):
        values = {"name": name, "description_pattern": pattern, "direction": direction, **details}
        rules.save(books.actor, {**values, "account_id": books.accounts[account]})
