"""The company's details and logo, and the statements and vouchers that show them."""

from io import BytesIO

import pypdfium2
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from accounting.links import admin_url
from accounting.models import Company, Role
from accounting.services import audit, companies, logos
from accounting.tests.pages import form_values, text
from accounting.tests.rest import API, data, errors
from partners.services import partners

DETAILS = {
    "address": "Block 3\n#pagebreak() <b>Shuwaikh</b>",
    "phone": "+965 0000 0001",
    "registration_number": "CR-77",
    "tax_number": "TAX-88",
    "bank_details": "IBAN KW00 TEST",
}


def image(kind="PNG", size=(40, 20), mode="RGB", **options):
    Image.new(mode, size).save(content := BytesIO(), kind, **options)
    return content.getvalue()


def upload(content):
    return SimpleUploadedFile("logo.png", content)


def pdf_of(response):
    """Its text, and the number of images on each page."""
    pages = list(pypdfium2.PdfDocument(b"".join(response.streaming_content)))
    words = " ".join(page.get_textpage().get_text_range() for page in pages).replace("\u200b", "").split()
    images = (page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]) for page in pages)
    return " ".join(words), [len(list(each)) for each in images]


def statement_url(safat, name="customer-statement"):
    return f"/reports/{name}?partner_id={safat.pk}&start_date=2026-01-01&end_date=2026-03-31"


def test_a_logo_is_encoded_anew_and_can_be_removed(books, api):
    url = f"{API}/companies/{books.company.pk}"
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "a secret"  # It lies on its side, and has a description.
    sent = image("JPEG", (2000, 1000), exif=exif, comment="a secret") + b"<script>"
    assert data(api.post(f"{url}/logo", {"file": upload(sent)}, format="multipart"))["has_logo"]
    assert "logo_checksum" in audit.history(books.company, books.company)[0].fields

    viewer = books.api(books.member(Role.VIEWER))
    stored = viewer.get(f"{url}/logo")
    assert (stored["Content-Type"], Image.open(BytesIO(stored.content)).size) == ("image/jpeg", (180, 360))
    assert b"secret" not in stored.content
    assert b"<script>" not in stored.content

    assert viewer.delete(f"{url}/logo").status_code == 403
    assert api.delete(f"{url}/logo").status_code == 200
    assert api.get(f"{url}/logo").status_code == 404
    assert data(api.patch(url, DETAILS)).items() >= {**DETAILS, "has_logo": False}.items()
    assert list(errors(api.patch(url, {"bank_details": "x" * 1001}))) == ["bank_details"]


@pytest.mark.parametrize("mode", ["1", "L", "LA", "P", "I;16", "RGBA"])
def test_any_kind_of_png_is_taken(mode):
    assert logos.picture_of(upload(image(mode=mode))).media_type == "image/png"


def test_other_files_are_refused(books, api):
    url = f"{API}/companies/{books.company.pk}/logo"
    for content, words in (
        (b"<svg/>", "PNG or JPEG"),
        (image("GIF"), "PNG or JPEG"),
        (image(size=(400, 400))[:100], "damaged"),
        (image(size=(4001, 4000), mode="1"), "million pixels"),
        (image(size=(20_000, 10_000), mode="1"), "million pixels"),
    ):
        assert words in errors(api.post(url, {"file": upload(content)}, format="multipart"))["file"][0]
    assert api.post(url, {"file": upload(bytes(5 * 2**20 + 1))}, format="multipart").status_code == 413


def test_the_settings_form_takes_and_removes_a_logo(books):
    browser, url = books.browser(), admin_url(Company, "change", books.company.pk)
    typed = form_values(browser.get(url)) | DETAILS
    assert "at most 5 MB" in text(browser.post(url, typed | {"logo": upload(bytes(6 * 2**20))}))
    refused = browser.post(url, typed | {"logo": upload(image()), "holiday_country": "XX"})
    assert "are kept" in text(refused)
    assert b"data:image" not in refused.content
    for more, has_logo in (({"logo": upload(image())}, True), ({}, True), ({"remove_logo": "on"}, False)):
        assert browser.post(url, typed | more).status_code == 302
        books.company.refresh_from_db()
        assert (bool(logos.logo_of(books.company)), books.company.phone) == (has_logo, DETAILS["phone"])


def test_a_statement_says_what_is_due_and_how_to_pay(books, safat):
    companies.update(books.owner, DETAILS)
    logos.set_logo(books.owner, logos.picture_of(upload(image())))
    partners.save(books.owner, {"address": "Salmiya\nTower 2"}, safat.pk)
    late = safat.invoice("2026-01-10", 100)
    safat.invoice("2026-03-01", 50, due="2026-04-30")
    browser = books.browser()

    page = browser.get(statement_url(safat))
    printed, pages = pdf_of(browser.get(f"{statement_url(safat)}&format=pdf"))
    for words in (
        "#pagebreak() <b>Shuwaikh</b>",
        "CR-77",
        "TAX-88",
        "Tower 2",
        "How to pay",
        "IBAN KW00 TEST",
    ):
        assert words in text(page)
        assert words in printed
    assert "Amount due 150.000 KWD Of which overdue 100.000 KWD" in text(page)
    assert "150.000 KWD" in printed
    assert b"data:image/png" in page.content
    assert pages == [1]
    assert "How to pay" not in text(browser.get(statement_url(safat, "vendor-statement")))

    printed, pages = pdf_of(browser.get(f"/admin/accounting/journalentry/{late.pk}/voucher/"))
    assert ("CR-77" in printed, pages[0]) == (True, 1)

    safat.pay("2026-03-05", 120)
    assert "Amount due 30.000 KWD Of which overdue 0.000 KWD" in text(browser.get(statement_url(safat)))
    safat.pay("2026-03-06", 120)
    assert "Amount due 0.000 KWD" in text(browser.get(statement_url(safat)))


def test_the_longest_details_fit_on_the_page(books, safat):
    tall = {"address": "W\n" * 500, "bank_details": "W" * 1000, "phone": "9" * 64}
    companies.update(books.owner, tall)
    logos.set_logo(books.owner, logos.picture_of(upload(image(size=(4000, 1)))))
    partners.save(books.owner, {"address": tall["address"]}, safat.pk)
    printed, pages = pdf_of(books.browser().get(f"{statement_url(safat)}&format=pdf"))
    assert "Amount due" in printed
    assert len(pages) <= 3
