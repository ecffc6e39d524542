import re
from datetime import timedelta
from decimal import Decimal
from urllib.parse import urlsplit

import pypdfium2
import pytest
from aiosmtpd.smtp import AuthResult
from django.db import transaction
from django.test import Client

from accounting.links import admin_url, url_of
from accounting.models import FiscalPeriod, Invitation, Role, User
from accounting.services import closing, companies
from accounting.tests.books import BANK, PASSWORD, RECEIVABLE, SALES, day
from accounting.tests.pages import form_values, table_rows, text
from accounting.tests.rest import API, data, errors, nothing_written
from entries.tests.scheduling import on, run_on, schedule
from messaging import limits
from messaging.models import Email, ResetRequest
from messaging.services import emails, resets
from messaging.tests.fixtures import SITE
from messaging.tests.servers import MailServer, link_in, text_of
from partners.services import partners

TODAY = "2026-04-10"
PERIOD = {"side": "ar", "start_date": "2026-01-01", "end_date": "2026-03-31"}


@pytest.fixture(autouse=True)
def today():
    with on(TODAY) as clock:
        yield clock


def owing(books, name, amount="100", due="2026-02-01", reference="INV-1", **details):
    partner = books.partner(name, **details)
    invoice(books, partner, amount, due, reference)
    return partner


def invoice(books, partner, amount, due, reference, **currency):
    own = books.dr(RECEIVABLE, amount, partner_id=partner.pk, due_date=day(due), **currency)
    books.post("2026-01-15", own, books.cr(SALES, amount, **currency), reference=reference)


def advance(books, partner, amount):
    own = books.cr(RECEIVABLE, amount, partner_id=partner.pk, settles="LATER")
    books.post("2026-03-01", books.dr(BANK, amount), own)


@pytest.fixture
def customer(books):
    return owing(books, "Coral Hotel", email="coral@example.com", name_ar="فندق المرجان")


@pytest.fixture
def _no_pdf(monkeypatch):
    """Typesetting is slow, and these tests do not read the statement."""
    monkeypatch.setattr(emails.pdf_file, "write", lambda document, file: file.write(b"%PDF-"))


def send_statement(api, partner, status=202, **body):
    return data(api.post(f"{API}/partners/{partner.pk}/send-statement", PERIOD | body), status)


def stored(api, email):
    emails.send_due()
    return data(api.get(f"{API}/emails/{email['id']}"))


def test_a_statement_arrives_as_previewed_and_its_very_file_is_on_record(books, api, customer, mail_server):
    with nothing_written(books):
        preview = send_statement(api, customer, 200, dry_run=True, note="See you soon.")
    record = stored(api, send_statement(api, customer, note="See you soon."))

    (message,) = mail_server.messages
    assert (message["From"], message["To"]) == ("Test Company <books@example.com>", "coral@example.com")
    assert message["Reply-To"] == books.owner.user.email
    assert message["Subject"] == preview["subject"] == "Statement from Test Company as at 2026-03-31"
    assert text_of(message) == preview["body"] == record["body"]
    assert "See you soon." in preview["body"]
    (attached,) = message.iter_attachments()
    page = pypdfium2.PdfDocument(attached.get_content())[0].get_textpage().get_text_bounded()
    assert all(each in page for each in ("Coral Hotel", "INV-1", "100.000"))
    assert (record["status"], record["created_by_id"]) == ("sent", books.owner.user_id)
    assert api.get(f"{API}/emails/{record['id']}/download").getvalue() == attached.get_content()
    assert "coral@example.com Sent" in text(books.browser().get(url_of(customer)))


@pytest.mark.usefixtures("_no_pdf")
class TestLetters:
    def test_the_language_is_the_chosen_one(self, api, customer, mail_server):
        stored(api, send_statement(api, customer, language="ar"))
        (message,) = mail_server.messages
        assert "فندق المرجان" in text_of(message)
        assert 'dir="rtl"' in text_of(message, "html")
        assert re.search("[A-Za-z]", text_of(message).replace("Test Company", "")) is None

    @pytest.mark.parametrize(
        "name",
        [
            "A\r\nBcc: other@example.net\r\n\r\nText",
            "A\nBcc: other@example.net",
            "A\u2028Bcc: other@example.net\x85X: y\x0bZ: z",
            'A" <other@example.net>, "B',
            "=?utf-8?q?A=0D=0ABcc:_other@example.net?=",
            "شركة, <other@example.net>; " * 8 + "<script>",
        ],
    )
    def test_a_name_adds_no_header_recipient_or_markup(self, books, api, customer, mail_server, name):
        plain = stored(api, send_statement(api, customer))
        companies.update(books.owner, {"name": name})
        partners.save(books.owner, {"name": name}, customer.pk)
        assert stored(api, send_statement(api, customer, note=name))["status"] == plain["status"] == "sent"

        usual, message = mail_server.messages
        assert message.keys() == usual.keys()
        assert [each.addr_spec for each in message["From"].addresses] == ["books@example.com"]
        assert {(each.mail_from, *each.rcpt_tos) for each in mail_server.envelopes} == {
            ("books@example.com", "coral@example.com")
        }
        assert "<other" not in text_of(message, "html")

    def test_what_cannot_be_sent_is_refused_by_its_field(self, books, api, customer, mail_server):
        path = f"{API}/partners/{customer.pk}/send-statement"
        with nothing_written(books):
            assert list(errors(api.post(path, PERIOD | {"end_date": "2025-01-01"}))) == ["end_date"]
            assert list(errors(api.post(path, PERIOD | {"language": "fr"}))) == ["language"]
        for address in ("", '"a,other@example.net"@example.com'):
            partners.save(books.owner, {"email": address}, customer.pk)
            assert "no email address" in errors(api.post(path, PERIOD))["email"][0]

    def test_a_reminder_lists_what_is_late_in_its_own_currency(self, books, api, customer, mail_server):
        companies.update(books.owner, {"bank_details": "IBAN KW00 0000"})
        invoice(books, customer, "50", "2026-03-01", "INV-2", currency="USD", exchange_rate=Decimal("0.3"))
        invoice(books, customer, "7", TODAY, "INV-3")
        advance(books, customer, "30")
        body = data(api.post(f"{API}/partners/{customer.pk}/send-reminder", {}), 202)["body"]
        assert body.replace("\xa0", " ").split("\n\n")[2:5] == [
            "INV-1 of 2026-01-15, due on 2026-02-01: 100.000 KWD\nINV-2 of 2026-01-15, due on 2026-03-01: 50.00 USD",
            "Total overdue: 100.000 KWD + 50.00 USD\nLess payments and credits not yet applied: 30.000 KWD\n"
            "Left to pay now: 70.000 KWD + 50.00 USD",
            "How to pay:\nIBAN KW00 0000",
        ]

    def test_a_mailing_reaches_each_who_is_overdue_and_no_other(self, books, api, customer, mail_server):
        second, unreachable = owing(books, "Second", email="second@example.com"), owing(books, "No address")
        early = owing(books, "Not due", due=TODAY, email="early@example.com")
        advance(books, paid := owing(books, "Paid", email="paid@example.com"), "100")

        sent = data(api.post(f"{API}/reminders", {}), 202)
        emails.send_due()
        assert sent["without_email"] == [unreachable.pk]
        assert [each.rcpt_tos for each in mail_server.envelopes] == [[customer.email], [second.email]]
        assert "Second" not in text_of(mail_server.messages[0])
        chosen = data(api.post(f"{API}/reminders", {"kind": "statement", "partner_ids": [second.pk]}), 202)
        assert [(each["kind"], each["partner_id"]) for each in chosen["emails"]] == [("statement", second.pk)]
        with nothing_written(books):
            assert errors(api.post(f"{API}/reminders", {"partner_ids": [second.pk, early.pk]}))["partner_ids"]
            assert "nothing overdue" in str(errors(api.post(f"{API}/partners/{paid.pk}/send-reminder", {})))

    def test_the_page_sends_once_and_only_to_those_that_it_showed(self, books, customer, mail_server):
        browser, second = books.browser(), owing(books, "Second", email="second@example.com")
        assert table_rows(browser.get("/reminders"))[1][:4] == [
            "Coral Hotel",
            "100.000",
            "68",
            customer.email,
        ]

        def previewed():
            chosen = {"kind": "reminder", "language": "en", "partner_ids": [customer.pk, second.pk]}
            return form_values(browser.post("/reminders", chosen)) | chosen | {"_send": ""}

        stale = previewed()
        partners.save(books.owner, {"email": "changed@example.com"}, second.pk)
        assert "differs from the last preview" in text(browser.post("/reminders", stale))
        for change in ({"kind": "statement"}, {"language": "ar"}, {"note": "Unseen"}):
            assert "differs from the last preview" in text(browser.post("/reminders", previewed() | change))
        assert not Email.objects.of(books.company).exists()
        fresh = previewed()
        assert [browser.post("/reminders", fresh).status_code for _click in range(2)] == [302, 302]
        assert Email.objects.of(books.company).count() == 2
        assert table_rows(browser.get("/reminders"))[1][4] == TODAY

    def test_an_email_waits_for_a_server_that_is_down(self, api, customer, mail_server, today):
        mail_server.stop()
        waiting = stored(api, send_statement(api, customer))
        assert (waiting["status"], waiting["attempts"]) == ("pending", 1)
        assert "email server cannot be used" in waiting["error"]
        mail_server.start()
        today.shift(limits.RETRY_PAUSES[0])
        assert (stored(api, waiting)["status"], len(mail_server.messages)) == ("sent", 1)

    def test_a_refusal_is_final_only_if_the_server_says_so(self, api, customer, mail_server, today):
        mail_server.refusals[customer.email] = "451 Later"
        email = stored(api, send_statement(api, customer))
        assert email["status"] == "pending"
        mail_server.refusals[customer.email] = "550 No such mailbox"
        today.shift(limits.RETRY_PAUSES[0])
        email = stored(api, email)
        assert (email["status"], email["error"]) == (
            "failed",
            "The email server answered: 550 No such mailbox",
        )
        mail_server.refusals.clear()
        assert stored(api, data(api.post(f"{API}/emails/{email['id']}/resend")))["status"] == "sent"
        assert errors(api.post(f"{API}/emails/{email['id']}/resend"))

    def test_a_withdrawn_or_rolled_back_email_is_not_sent(self, api, customer, mail_server):
        with transaction.atomic():
            send_statement(api, customer)
            transaction.set_rollback(True)
        email = data(api.post(f"{API}/emails/{send_statement(api, customer)['id']}/withdraw"))
        assert (stored(api, email)["status"], mail_server.messages) == ("withdrawn", [])

    def test_a_reminder_is_never_sent_again_as_it_was(self, api, customer, mail_server):
        mail_server.refusals[customer.email] = "550 Full"
        email = stored(api, data(api.post(f"{API}/partners/{customer.pk}/send-reminder", {}), 202))
        assert email["status"] == "failed"
        assert "write a new one" in str(errors(api.post(f"{API}/emails/{email['id']}/resend")))

    def test_a_mailing_keeps_each_customers_language_and_currency(self, books, api, customer, mail_server):
        companies.update(books.owner, {"phone": "+965 0000 0100"})
        abroad = books.partner("Abroad", email="abroad@example.com")
        invoice(books, abroad, "1000", "2026-02-01", "INV-9", currency="USD", exchange_rate=Decimal("0.3"))
        send_statement(api, customer, language="ar")
        first, second = data(api.post(f"{API}/reminders", {}), 202)["emails"]
        assert [(each["language"], each["currency"]) for each in (first, second)] == [
            ("en", "USD"),
            ("ar", None),
        ]
        assert second["body"].endswith("\u2068+965 0000 0100\u2069")
        assert emails.statement_of(Email.objects.of(books.company).get(pk=first["id"])).currency == "USD"

    def test_a_day_has_a_limit(self, api, customer, mail_server, monkeypatch, today):
        monkeypatch.setattr(limits, "EMAILS_PER_DAY", 1)
        send_statement(api, customer)
        assert "at most 1 emails" in str(errors(api.post(f"{API}/reminders", {})))
        today.shift(timedelta(days=1))
        send_statement(api, customer)

    @pytest.mark.parametrize("setting", ["EMAIL_USE_TLS", "EMAIL_USE_SSL"])
    def test_a_server_with_tls_and_a_login(
        self, api, customer, mail_server, certificate, settings, monkeypatch, setting
    ):
        file, context = certificate
        logins = []

        def check(server, session, envelope, mechanism, login):
            logins.append(tuple(login))
            return AuthResult(success=True)

        tls = (
            {"tls_context": context}
            if setting == "EMAIL_USE_TLS"
            else {"ssl_context": context, "auth_require_tls": False}
        )
        with MailServer(authenticator=check, **tls) as secure:
            setattr(settings, setting, True)
            settings.EMAIL_PORT, settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = (
                secure.port,
                "me",
                "secret",
            )
            assert "CERTIFICATE_VERIFY_FAILED" in stored(api, send_statement(api, customer))["error"]
            assert logins == []
            monkeypatch.setenv("SSL_CERT_FILE", str(file))
            assert stored(api, send_statement(api, customer))["status"] == "sent"
        assert set(logins) == {(b"me", b"secret")}


def test_without_a_server_each_screen_says_what_to_do(books, api, customer):
    browser = books.browser()
    pages = [
        "/reminders",
        *(f"/emails/{kind}?partner_id={customer.pk}" for kind in ("statement", "reminder")),
    ]
    for page in pages:
        shown = browser.get(page)
        assert "copy the text of a preview" in text(shown)
        assert b'name="_send"' not in shown.content
    assert "EMAIL_URL" in text(browser.get(admin_url(Email, "changelist")))
    assert "give it to your colleague" in text(browser.get(admin_url(Invitation, "add")))
    assert "moonledger reset_password" in text(Client().get("/forgot-password"))
    with nothing_written(books):
        assert "EMAIL_URL" in str(errors(api.post(f"{API}/partners/{customer.pk}/send-statement", PERIOD)))
        invitation = {"name": "New", "role": "viewer", "email": "new@example.com"}
        assert "EMAIL_URL" in str(errors(api.post(f"{API}/invitations", invitation)))


def test_an_invitations_link_reaches_its_recipient_and_no_other_member(books, api, mail_server):
    viewer = books.member(Role.VIEWER)
    body = {"name": "New", "role": "accountant", "email": "new@example.com"}
    code = data(api.post(f"{API}/invitations", body, HTTP_HOST="localhost"), 201)["code"]
    record = Email.objects.of(books.company).get()
    seen = books.api(viewer).get(f"{API}/emails"), books.browser(viewer).get(url_of(record))
    assert [(b"new@example.com" in each.content, code.encode() in each.content) for each in seen] == [
        (True, False)
    ] * 2
    assert (
        books.browser(viewer).get(admin_url(Email, "changelist", link__contains=code[:4])).status_code == 400
    )

    emails.send_due()
    assert link_in(mail_server.messages[0]) == f"{SITE}/join?code={code}"
    assert Email.objects.of(books.company).get().link == ""


def test_a_withdrawn_invitation_is_not_emailed(books, api, mail_server):
    invitation = data(
        api.post(f"{API}/invitations", {"name": "New", "role": "viewer", "email": "typo@example.com"}), 201
    )
    api.delete(f"{API}/invitations/{invitation['id']}")
    emails.send_due()
    assert (mail_server.messages, Email.objects.of(books.company).get().status) == ([], "failed")


def test_schedules_that_fail_together_make_one_notice_for_each_who_can_post(books, mail_server):
    accountant, _bookkeeper = books.member(Role.ACCOUNTANT), books.member(Role.BOOKKEEPER)
    books.move("2026-01-01", BANK, SALES, "1")
    closing.close_period(books.owner, FiscalPeriod.objects.of(books.company).first().pk)
    for name in ("Rent", "Cleaning"):
        schedule(books, "2026-01-05", auto_post=True, name=name)
    for _tick in range(2):
        run_on(books, TODAY)
        with on("2026-04-11"):
            emails.send_due()

    assert [each["To"] for each in mail_server.messages] == [books.owner.user.email, accountant.user.email]
    lines = text_of(mail_server.messages[0]).splitlines()
    assert sorted(line.partition(":")[0] for line in lines if "closed" in line) == ["Cleaning", "Rent"]
    link = urlsplit(lines[-1])
    assert "Cleaning" in text(books.browser().get(f"{link.path}?{link.query}"))


class TestForgottenPassword:
    NEW = {"password": "another long password", "again": "another long password"}

    def ask(self, email, **headers):
        answer = Client().post("/forgot-password", {"email": email}, **headers)
        resets.send_due()
        return answer.status_code, text(answer)

    def test_the_link_ignores_the_host_and_works_once(self, books, mail_server, settings):
        settings.ALLOWED_HOSTS = ["*"]
        self.ask(books.owner.user.email.upper(), HTTP_HOST="other.example.net")
        (message,) = mail_server.messages
        assert message["To"] == books.owner.user.email
        assert "other.example.net" not in message.as_string()
        assert link_in(message).startswith(f"{SITE}/")
        path = link_in(message).removeprefix(SITE)
        assert self.use(path, books.owner.user)
        assert not self.use(path, books.owner.user)

    def test_the_link_expires(self, books, mail_server, today):
        self.ask(books.owner.user.email)
        today.shift(timedelta(days=2))
        assert not self.use(link_in(mail_server.messages[0]).removeprefix(SITE), books.owner.user)

    def use(self, path, user):
        """Whether the link changes the password."""
        before = User.objects.get(pk=user.pk).password
        Client().post(path, self.NEW)
        return User.objects.get(pk=user.pk).password != before

    def test_the_answers_do_not_tell_who_has_a_login(self, books, mail_server):
        inactive = User.objects.create_user("left@example.com", PASSWORD, is_active=False)
        tries = range(limits.RESETS_PER_EMAIL + 1)
        known, unknown, left = (
            [self.ask(email) for _try in tries]
            for email in (books.owner.user.email, "nobody@example.com", inactive.email)
        )
        assert known == unknown == left
        assert "too often" in known[-1][1]
        assert [each["To"] for each in mail_server.messages] == [
            books.owner.user.email
        ] * limits.RESETS_PER_EMAIL

    def test_requests_are_forgotten_after_their_window(self, books, mail_server, today):
        self.ask("nobody@example.com")
        today.shift(limits.RESET_WINDOW)
        resets.delete_old()
        assert not ResetRequest.objects.exists()
