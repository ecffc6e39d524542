"""Creates the demo company, which sells to hotels and restaurants, with its cost centres and dollar account."""

from accounting.actor import Actor
from accounting.models import Account, Role, User
from accounting.services import chart, companies
from moonledger.demo import codes
from moonledger.demo.books import Books, Text

NAME = Text("Dhow Star Trading Co. (demo)", "شركة نجمة البوم للتجارة (تجريبية)")
COST_CENTERS = {
    codes.OFFICE: Text("Head office", "الإدارة العامة"),
    codes.SHOWROOM: Text("Shuwaikh showroom", "معرض الشويخ"),
    codes.WHOLESALE: Text("Wholesale and warehouse", "الجملة والمخزن"),
}


def create(owner: User) -> Books:
    company = companies.create(owner, {**NAME.as_name, "currency": "KWD", "timezone": "Asia/Kuwait"})
    books = Books(Actor(company, Role.OWNER, owner), company.today())
    for code, name in COST_CENTERS.items():
        books.cost_centers[code] = chart.cost_centers.save(books.actor, {"code": code, **name.as_name}).pk
    dollar_bank = Account.objects.of(company).get(code=codes.DOLLAR_BANK)
    name = Text("Bank account in US dollars", "حساب البنك بالدولار الأمريكي")
    chart.accounts.save(books.actor, {**name.as_name, "currency": "USD"}, dollar_bank.pk)
    return books
