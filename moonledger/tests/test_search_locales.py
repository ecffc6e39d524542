"""Searches and lists answer alike on an external PostgreSQL whose locale has other ideas of case and order."""

from django.core.management import call_command

from accounting.models import CostCenter
from accounting.models.keys import with_words
from accounting.services import chart
from accounting.tests.books import BANK, RENT, Books
from accounting.tests.checks import sql
from accounting.tests.test_ordering import CODES, IN_ORDER
from accounting.tests.test_search import TYPED_AND_STORED, in_browser
from moonledger.tests.test_external_postgres import connected, debians, servers  # noqa: F401
from partners.models import Partner

# Turkish has another small letter for I, and with these options ICU compares digits as numbers.
LOCALE = "TEMPLATE template0 ENCODING UTF8 LOCALE 'C' LOCALE_PROVIDER icu ICU_LOCALE 'tr-u-kn-ka-shifted'"


def test_the_databases_locale_changes_nothing(servers, debians, connected, monkeypatch):  # noqa: F811
    with servers._as_admin(debians) as admin:
        admin.execute(f"CREATE DATABASE turkish OWNER moonledger {LOCALE}")
    monkeypatch.setattr(servers, "new_database", lambda port: "turkish")
    with connected(debians):
        assert sql("SELECT lower('I'), '12' < '1101'") == [("ı", True)]
        call_command("migrate", verbosity=0)
        books = Books()
        partners = Partner.objects.of(books.company)
        for name in reversed(IN_ORDER["en"]):
            books.partner(name)
        for code in reversed(CODES):
            chart.cost_centers.save(books.owner, {"code": code, "name": "Same"})
        assert [partner.name for partner in partners.all()] == IN_ORDER["en"]
        assert [center.code for center in CostCenter.objects.of(books.company)] == CODES

        for typed, stored in (*TYPED_AND_STORED, ("invoice", "INVOICE"), ("irene", "IRÈNE"), ("мир", "МИР")):
            partner, entry = (
                books.partner(stored),
                books.move("2026-03-01", RENT, BANK, "5", description=stored),
            )
            assert list(with_words(partners, typed, ["name"])) == [partner]
            assert in_browser(books, typed) == [entry.pk]
