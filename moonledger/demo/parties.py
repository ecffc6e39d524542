"""The demo company's customers and vendors."""

from datetime import date, timedelta
from random import Random
from typing import NamedTuple

from django.utils.text import slugify

from moonledger.demo.books import Books, Text
from partners.models import Partner
from partners.services import merging, partners


class Party(NamedTuple):
    code: str
    name: Text
    terms_days: int

    def due_date(self, invoiced: date) -> date:
        return invoiced + timedelta(self.terms_days)


CUSTOMERS = [
    Party("C-001", Text("Coral Lantern Hotel", "فندق فانوس المرجان"), 45),
    Party("C-002", Text("Saffron Sail Restaurants", "مطاعم شراع الزعفران"), 30),
    Party("C-003", Text("Two Anchors Catering", "شركة المرساتين للتجهيزات الغذائية"), 30),
    Party("C-004", Text("Cardamom Corner Cafés", "مقاهي زاوية الهيل"), 15),
    Party("C-005", Text("Tide and Palm Resort", "منتجع المد والنخيل"), 60),
    Party("C-006", Text("Morning Oven Bakeries", "مخابز تنور الصباح"), 30),
]
VENDORS = [
    Party("V-001", Text("Copper Dune Kitchenware", "شركة الكثيب النحاسي لأدوات المطابخ"), 30),
    Party("V-002", Text("White Gull Packaging", "مصنع النورس الأبيض للتغليف"), 30),
    Party("V-003", Text("Clear Bay Glassware", "شركة الجون الصافي للزجاجيات"), 45),
]
FOREIGN_VENDOR = Party("V-004", Text("Larkfield Ovens Inc.", "شركة لاركفيلد للأفران"), 60)
FOREIGN_CUSTOMER = Party("C-008", Text("Frankincense Bay Hotels", "فنادق خليج اللبان"), 60)
NEW_CUSTOMER = Party("C-007", Text("Sidra Terrace Bistro", "مطعم شرفة السدرة"), 30)
CUSTOMER_AND_VENDOR = Party("B-001", Text("Reed Basket Events", "شركة سلة القصب لتنظيم المعارض"), 30)

_BY_KIND = {
    Partner.Kind.CUSTOMER.value: [*CUSTOMERS, NEW_CUSTOMER, FOREIGN_CUSTOMER],
    Partner.Kind.VENDOR.value: [*VENDORS, FOREIGN_VENDOR],
    Partner.Kind.BUSINESS.value: [CUSTOMER_AND_VENDOR],
}


_DUPLICATE = {"kind": "customer", "email": "coral-lantern@example.com", "tax_number": "000200300"}
_DISTRICTS = ("Salmiya", "Hawally", "Sharq", "Fahaheel", "Al Rai")
_ABROAD = {
    FOREIGN_VENDOR: "12 Foundry Road\nOhio, United States",
    FOREIGN_CUSTOMER: "Beach Road 4\nSalalah, Oman",
}


def _contact(party: Party) -> dict[str, str]:
    if party in _ABROAD:
        return {"address": _ABROAD[party]}
    random = Random(party.code)
    return {
        "address": f"Block {random.randint(1, 9)}, Street {random.randint(1, 40)}\n{random.choice(_DISTRICTS)}, Kuwait",
        "phone": f"+965 0000 {random.randint(200, 999):04}",
    }


def create(books: Books) -> None:
    for kind, group in _BY_KIND.items():
        for party in group:
            values = {
                **party.name.as_name,
                "code": party.code,
                "kind": kind,
                "email": f"{slugify(party.name.english)}@example.com",
                "tax_number": str(Random(party.code).randrange(10**8, 10**9)),
                "payment_terms_days": party.terms_days,
                **_contact(party),
            }
            books.partners[party.code] = partners.save(books.actor, values).pk
    # A second record of a customer, which was merged into the first before anything was booked on it.
    duplicate = partners.save(
        books.actor, {"name": "Coral Lantern", "name_ar": "فانوس المرجان", **_DUPLICATE}
    )
    merging.merge(books.actor, duplicate.pk, books.partners[CUSTOMERS[0].code])
