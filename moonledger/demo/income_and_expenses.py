"""The demo's income and expenses: four weeks of orders, staff claims and a bill, at every review stage."""

from datetime import date, timedelta
from decimal import Decimal
from random import Random
from typing import Any

from django.core.files.base import ContentFile
from django.utils.text import slugify

from accounting import money
from accounting.models import DocumentType
from entries.models import EntryItem, FinancialEntry
from entries.review import attachments, lifecycle, relations
from entries.review.amounts import Fx, Item
from entries.review.records import financial_entries
from moonledger.demo import codes, parties, rates
from moonledger.demo.books import Books, Text
from partners.models import Partner
from partners.services import partners

PRODUCT, SERVICE, TAX, DISCOUNT = EntryItem.Type.values
PROOFS = (DocumentType.BASIS, DocumentType.PAYMENT_PROOF)
_TITLES = {
    DocumentType.BASIS: "Invoice",
    DocumentType.PAYMENT_PROOF: "Payment slip",
    DocumentType.CREDIT_NOTE: "Credit note",
}
DELIVERY = Item(SERVICE, 2_500, "Delivery")
HOTEL, RESTAURANTS, CATERER, CAFES, RESORT, BAKERIES = (party.code for party in parties.CUSTOMERS)
REPRESENTATIVE, SUPERVISOR, HOST = "E-001", "E-002", "V-005"
_PARTIES = {
    REPRESENTATIVE: (Partner.Kind.EMPLOYEE, Text("Sales representative", "مندوب المبيعات")),
    SUPERVISOR: (Partner.Kind.EMPLOYEE, Text("Warehouse supervisor", "مشرف المخزن")),
    HOST: (Partner.Kind.VENDOR, Text("Quiet Harbour Hosting", "شركة المرفأ الهادئ للاستضافة")),
}


class _Inbox:
    def __init__(self, books: Books) -> None:
        self.books, self.actor = books, books.actor

    def day(self, days_ago: int) -> date:
        """Return a recent date. Up to 28 days ago, it is in this month or the last, which are both open."""
        return self.books.today - timedelta(days_ago)

    def receive(
        self, days_ago: int, source: str, reference: str, items: list[Item], **values: Any
    ) -> FinancialEntry:
        usual = {
            "date": self.day(days_ago),
            "amount_cents": sum(
                item.amount_cents * (-1 if item.item_type == DISCOUNT else 1) for item in items
            ),
            "items": items,
            "description": items[0].description,
            "reference": reference,
            "external_source": source,
            "external_id": reference,
        }
        return financial_entries.save(self.actor, usual | values)

    def order(self, days_ago: int, number: int, customer: str, *items: Item) -> FinancialEntry:
        values = {"entry_type": FinancialEntry.Type.INCOME, "from_party_id": self.books.partners[customer]}
        return self.receive(days_ago, "web-shop", f"W-{number}", list(items), **values)

    def claim(self, days_ago: int, number: int, employee: str, *items: Item, **values: Any) -> FinancialEntry:
        values |= {"entry_type": FinancialEntry.Type.EXPENSE, "from_party_id": self.books.partners[employee]}
        return self.receive(days_ago, "staff-expenses", f"EC-{number}", list(items), **values)

    def submit(self, entry: FinancialEntry, category: str, payment: str) -> None:
        center = self.books.cost_centers[codes.SHOWROOM if category == codes.SALES else codes.WHOLESALE]
        lifecycle.submit(
            self.actor, entry.pk, self.books.accounts[category], self.books.accounts[payment], center
        )

    def complete(
        self,
        entry: FinancialEntry,
        category: str = codes.SALES,
        payment: str = codes.BANK,
        *,
        reconciled: bool = False,
    ) -> FinancialEntry:
        self.attach(entry, *PROOFS)
        self.submit(entry, category, payment)
        lifecycle.approve(self.actor, entry.pk)
        return lifecycle.reconcile(self.actor, entry.pk, reconciled)

    def attach(self, entry: FinancialEntry, *kinds: DocumentType, approved: bool = True) -> None:
        for kind in kinds:
            pk = self.document(entry, kind)
            if approved:
                attachments.approve_document(self.actor, pk)

    def document(self, entry: FinancialEntry, kind: DocumentType) -> int:
        title = _TITLES[kind]
        lines = [
            f"{title} {entry.reference}, {entry.date} (demo)",
            *(
                f"{item.description}: {money.grouped(item.amount.amount, item.currency)}"
                for item in entry.items.all()
            ),
            f"Total: {money.with_code(entry.total, entry.currency)}",
        ]
        file = ContentFile("\n".join(lines).encode(), f"{entry.reference}-{slugify(title)}.txt")
        return attachments.add_document(self.actor, entry.pk, file, kind).pk


def fill(books: Books) -> None:
    for code, (kind, name) in _PARTIES.items():
        values = {
            **name.as_name,
            "code": code,
            "kind": kind,
            "email": f"{slugify(name.english)}@example.com",
            "tax_number": str(Random(code).randrange(10**8, 10**9)),
            "payment_terms_days": 14,
        }
        books.partners[code] = partners.save(books.actor, values).pk
    inbox = _Inbox(books)
    _web_shop(inbox)
    _staff(inbox)
    _hosting(inbox)


def _web_shop(inbox: _Inbox) -> None:
    actor, order = inbox.actor, inbox.order
    cups = [Item(PRODUCT, 54_000, "Espresso cups, 6 dozen"), Item(DISCOUNT, 5_400, "Trade discount")]
    inbox.complete(order(27, 1041, CAFES, *cups, DELIVERY), reconciled=True)
    inbox.complete(
        order(25, 1042, BAKERIES, Item(PRODUCT, 86_250, "Baking trays"), DELIVERY), reconciled=True
    )
    duplicate = order(25, 1043, BAKERIES, Item(PRODUCT, 86_250, "Baking trays"), DELIVERY)
    lifecycle.void(actor, duplicate.pk, "Order W-1042 was placed twice, and paid once.")

    glasses = inbox.complete(order(21, 1044, RESORT, Item(PRODUCT, 144_000, "Water glasses, 16 dozen")))
    broken = {"amount_cents": 18_000, "reference": "CN-1044", "description": "Two dozen arrived broken"}
    refund, _ = relations.refund(actor, glasses.pk, {**broken, "date": inbox.day(17)})
    inbox.attach(refund, DocumentType.CREDIT_NOTE)
    inbox.complete(refund)

    urns = inbox.complete(order(15, 1045, CATERER, Item(PRODUCT, 97_500, "Coffee urns"), DELIVERY))
    returned = {"reference": "CN-1045", "description": "Out of stock", "date": inbox.day(14)}
    inbox.complete(relations.refund(actor, urns.pk, returned)[0])

    dishes = order(
        9, 1046, HOTEL, Item(PRODUCT, 312_000, "Chafing dishes"), Item(SERVICE, 24_000, "Engraving")
    )
    inbox.attach(dishes, DocumentType.BASIS)
    inbox.submit(dishes, codes.SALES, codes.RECEIVABLE)
    lifecycle.approve(actor, dishes.pk)
    attachments.add_note(actor, dishes.pk, "Ordered on account, so there is no proof of payment yet.")

    knives = order(3, 1047, RESTAURANTS, Item(PRODUCT, 67_750, "Chef's knives"), DELIVERY)
    inbox.attach(knives, *PROOFS)
    inbox.submit(knives, codes.SALES, codes.BANK)
    inbox.attach(
        order(1, 1048, CAFES, Item(PRODUCT, 31_500, "أكواب ورقية"), DELIVERY), *PROOFS, approved=False
    )
    order(0, 1049, BAKERIES, Item(PRODUCT, 19_250, "Cake boxes"), DELIVERY)


def _staff(inbox: _Inbox) -> None:
    actor, claim = inbox.actor, inbox.claim
    fuel = claim(26, 311, SUPERVISOR, Item(PRODUCT, 14_750, "وقود سيارة التوصيل"))
    inbox.complete(fuel, codes.TRANSPORT, codes.DUE_TO_EMPLOYEES, reconciled=True)
    repayment, _ = relations.reimburse(actor, fuel.pk, {"date": inbox.day(19)})
    inbox.complete(repayment, reconciled=True)

    tape = inbox.complete(
        claim(20, 312, SUPERVISOR, Item(PRODUCT, 21_600, "Packing tape")),
        codes.SUPPLIES,
        codes.DUE_TO_EMPLOYEES,
    )
    right = {"amount_cents": 12_600, "items": [Item(PRODUCT, 12_600, "Packing tape")]}
    correction = inbox.complete(
        relations.correct(actor, tape.pk, right), codes.SUPPLIES, codes.DUE_TO_EMPLOYEES
    )
    attachments.add_note(actor, correction.pk, "Two digits were swapped: the till receipt says 12.600.")

    # Kuwait has no VAT, but a visiting business can reclaim the VAT that it pays in the Emirates.
    stand = [Item(SERVICE, 240_000, "Trade fair pass, Dubai"), Item(TAX, 12_000, "UAE VAT, 5%")]
    fair = claim(
        12,
        313,
        REPRESENTATIVE,
        *stand,
        currency="AED",
        fx=Fx("KWD", Decimal("0.08365"), source="Card statement"),
    )
    inbox.complete(fair, codes.ADVERTISING, codes.DUE_TO_EMPLOYEES)
    attachments.add_note(actor, fair.pk, "Keep the tax invoice for the VAT refund claim.")

    lunch = claim(8, 314, REPRESENTATIVE, Item(SERVICE, 38_500, "Lunch with a customer"))
    bill = inbox.document(lunch, DocumentType.BASIS)
    attachments.reject_document(actor, bill, "It names neither the restaurant nor what was ordered.")
    inbox.submit(lunch, codes.ADVERTISING, codes.DUE_TO_EMPLOYEES)
    lifecycle.reject(actor, lunch.pk, "Attach the itemised bill, and name the customer.")

    taxi = claim(4, 315, REPRESENTATIVE, Item(SERVICE, 9_000, "Taxi from the airport"))
    inbox.attach(taxi, DocumentType.BASIS)
    inbox.submit(taxi, codes.TRANSPORT, codes.DUE_TO_EMPLOYEES)
    attachments.add_note(actor, taxi.pk, "Asked for the card slip.")
    claim(1, 316, SUPERVISOR, Item(SERVICE, 6_500, "إصلاح إطار سيارة التوصيل"))


def _hosting(inbox: _Inbox) -> None:
    bill = inbox.receive(
        18,
        "supplier-portal",
        "QH-20877",
        [Item(SERVICE, 7_900, "Web shop hosting, one month")],
        entry_type=FinancialEntry.Type.EXPENSE,
        to_party_id=inbox.books.partners[HOST],
        currency="USD",
        fx=Fx("KWD", rates.rate_on("USD", inbox.day(18)) + Decimal("0.0035"), source="Card statement"),
    )
    inbox.complete(bill, codes.TELEPHONE, codes.DOLLAR_BANK, reconciled=True)
