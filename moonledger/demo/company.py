"""Creates the demo company, which sells to hotels and restaurants, with its cost centres and dollar account."""

from accounting.actor import Actor
from accounting.models import Account, Role, User
from accounting.services import chart, companies, logos
from moonledger.demo import codes, logo
from moonledger.demo.books import Books, Text

NAME = Text("Dhow Star Trading Co. (demo)", "شركة نجمة البوم للتجارة (تجريبية)")
# No real phone or bank account has these numbers.
DETAILS = {
    "address": "Block 1, Street 20, Warehouse 7\nShuwaikh Industrial, Kuwait",
    "phone": "+965 0000 0100",
    "registration_number": "DEMO-104729",
    "tax_number": "000104729",
    "bank_details": "Demo Bank, Shuwaikh branch\nIBAN KW00 DEMO 0000 0000 0000 0000 1102 00",
}
COST_CENTERS = {
    codes.OFFICE: Text("Head office", "الإدارة العامة"),
    codes.SHOWROOM: Text("Shuwaikh showroom", "معرض الشويخ"),
    codes.WHOLESALE: Text("Wholesale and warehouse", "الجملة والمخزن"),
}


def create(owner: User) -> Books:
    settings = {"currency": "KWD", "timezone": "Asia/Kuwait"}
    company = companies.create(owner, {**NAME.as_name, **settings, **DETAILS})
    books = Books(Actor(company, Role.OWNER, owner), company.today())
    logos.set_logo(books.actor, logo.drawn())
    for code, name in COST_CENTERS.items():
        books.cost_centers[code] = chart.cost_centers.save(books.actor, {"code": code, **name.as_name}).pk
    dollar_bank = Account.objects.of(company).get(code=codes.DOLLAR_BANK)
    name = Text("Bank account in US dollars", "حساب البنك بالدولار الأمريكي")
    chart.accounts.save(books.actor, {**name.as_name, "currency": "USD"}, dollar_bank.pk)
    return books
