"""Webhooks and email on a running site with one worker process: under faults, by the manual, and in the browser."""

import json
import re
import subprocess
import sys
from uuid import uuid4

import pytest
import redis
from playwright.sync_api import expect

from accounting.tests.books import BANK, RECEIVABLE, RENT, SALES
from messaging.limits import WEBHOOK_THREADS
from messaging.tests.servers import MailServer, Receiver, answering, link_in, text_of
from moonledger.runtime.home import Home
from moonledger.runtime.processes import kill_group, wait_until
from moonledger.tests.stack import PATIENCE_SECONDS, ROOT, free_port, temporary_stack
from moonledger.tests.test_browser_workplace import serious_violations
from moonledger.tests.test_exactly_once import connect
from moonledger.tests.visitor import Visitor, printed

POSTED = "journal_entry.posted"
# It posts an entry, sees its delivery, and then fails.
ROLLED_BACK = """
from datetime import date
from decimal import Decimal
from django.db import transaction
from accounting.actor import Actor
from accounting.services import journal, posting
with transaction.atomic():
    lines = [posting.LineInput({bank}, debit=Decimal(1)), posting.LineInput({sales}, credit=Decimal(1))]
    entry = posting.EntryInput(date(2026, 3, 1), lines, reference="rolled back", post=True)
    journal.create(Actor.system(Company.objects.get(pk={company})), entry)
    raise SystemExit(f"queued {{Delivery.objects.of({company}).filter(body__contains='rolled back').count()}}")
"""


@pytest.fixture(scope="module")
def mail():
    with MailServer() as server:
        yield server


@pytest.fixture(scope="module")
def stack(mail):
    with temporary_stack() as own:
        own.env |= {
            "EMAIL_URL": f"smtp://127.0.0.1:{mail.port}",
            "MOONLEDGER_SITE_URL": own.url,
            "MOONLEDGER_WEBHOOK_ALLOWED_HOSTS": "127.0.0.1",
            "MOONLEDGER_WORKER_PROCESSES": "1",
        }
        own.start()
        yield own


class Firm:
    def __init__(self, stack):
        created = stack.run("create_company", "Firm", "--owner", f"{uuid4().hex}@example.com").stdout
        self.id, self.token = printed("Company", created), created.splitlines()[-1]
        self.api = Visitor(stack, self.token).api
        self.accounts = {account["code"]: account["id"] for account in self.api("/accounts?per_page=500")}

    def hook(self, url, event=POSTED):
        return self.api("/webhooks", {"url": url, "events": [event]})

    def lines(self):
        return [
            {"account_id": self.accounts[BANK], "debit": 1},
            {"account_id": self.accounts[SALES], "credit": 1},
        ]

    def post(self, reference):
        self.api(
            "/journal-entries",
            {"date": "2026-03-01", "reference": reference, "lines": self.lines(), "post": True},
        )


def eventually(check):
    return wait_until(check, PATIENCE_SECONDS)


def test_every_committed_event_arrives_whatever_dies(stack):
    firm = Firm(stack)
    with Receiver() as receiver:
        hook = firm.hook(receiver.url("127.0.0.1"))

        def deliveries():
            return firm.api(f"/webhooks/{hook['id']}/deliveries")

        receiver.answer = lambda handler: receiver.released.wait(PATIENCE_SECONDS)
        firm.post("in flight")
        assert eventually(lambda: receiver.received), stack.log
        firm.post("behind it")
        receiver.stop()
        kill_group(json.loads((Home(stack.home).run / "application.json").read_text())["worker"][0])
        firm.post("without a worker")
        with redis.Redis(unix_socket_path=str(Home(stack.home).broker_socket)) as broker:
            broker.flushall()
        script = ROLLED_BACK.format(company=firm.id, bank=firm.accounts[BANK], sales=firm.accounts[SALES])
        assert "queued 1" in stack.run("shell", "--command", script).stderr
        assert eventually(lambda: any("connection" in (each["error"] or "") for each in deliveries())), (
            stack.log
        )

        receiver.answer = answering(200)
        receiver.start()
        assert eventually(lambda: {each["status"] for each in deliveries()} == {"sent"}), deliveries()

    references = [event["data"]["reference"] for event in receiver.verified(hook["secret"])]
    assert sorted(references) == ["behind it", "in flight", "in flight", "without a worker"]
    assert len({each.headers["webhook-id"] for each in receiver.received}) == 3


def test_a_schedule_runs_while_silent_receivers_hold_every_sending_thread(stack):
    firm = Firm(stack)
    with Receiver() as receiver, connect(stack) as database:
        receiver.answer = lambda handler: receiver.released.wait(PATIENCE_SECONDS)
        hooks = [firm.hook(receiver.url("127.0.0.1"))["id"] for _each in range(WEBHOOK_THREADS + 1)]
        firm.post("first")
        assert eventually(lambda: len(receiver.received) >= WEBHOOK_THREADS)
        # The threads cannot record an answer while these rows are locked, so they stay busy past their time limit.
        database.execute("SELECT FROM deliveries WHERE webhook_id = ANY(%s) FOR UPDATE", [hooks])

        template = firm.api("/entry-templates", {"name": "Fee", "lines": firm.lines()})["id"]
        terms = {"frequency": "daily", "start_date": "2026-03-01", "max_executions": 2, "auto_post": True}
        schedule = firm.api("/recurring-entries", {"name": "Fee", "entry_template_id": template, **terms})[
            "id"
        ]
        stack.run("shell", "--command", "from entries.tasks import run_due_schedules as tick; tick.delay()")
        assert eventually(lambda: firm.api(f"/recurring-entries/{schedule}")["execution_count"] == 2), (
            stack.log
        )
        database.execute("UPDATE webhooks SET is_active = false WHERE id = ANY(%s)", [hooks])


def test_the_manuals_receiver_approves_and_rejects(stack):
    (script,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/webhooks.md").read_text(), re.DOTALL)
    firm, port = Firm(stack), free_port()
    secret = firm.hook(f"http://127.0.0.1:{port}/", "entry.submitted")["secret"]
    variables = {"SECRET": secret, "TOKEN": firm.token, "SITE": stack.url, "PORT": str(port)}
    accounts = {"categoryAccountId": firm.accounts[RENT], "paymentAccountId": firm.accounts[BANK]}

    def statuses():
        return {each["amountCents"]: each["entryStatus"] for each in firm.api("/entries", under="/api")}

    with subprocess.Popen([sys.executable, "-c", script], env=variables) as outside:
        try:
            for cents in (500_000, 500_001):
                entry = firm.api("/entries", {"entryType": "EXPENSE", "amountCents": cents}, "/api")
                firm.api(f"/entries/{entry['id']}/submit", accounts, "/api")
            assert eventually(lambda: statuses() == {500_000: "COMPLETED", 500_001: "REJECTED"}), statuses()
        finally:
            outside.kill()


def arrived(mail, address):
    assert eventually(lambda: any(each["To"] == address for each in mail.messages))
    return next(each for each in mail.messages if each["To"] == address)


@pytest.mark.parametrize("language", ["en", "ar"])
def test_an_owner_sends_a_reminder_invites_adds_a_webhook_and_a_colleague_resets(ui, page, mail, language):
    ui.switch_to(language)
    customer, colleague = (f"{name}-{language}@example.com" for name in ("customer", "colleague"))
    partner = ui.api("/partners", {"name": "Coral Hotel", "email": customer})["id"]

    def check():
        assert serious_violations(page) == []

    with Receiver() as receiver:
        ui.open("Webhooks")
        page.click(".object-tools .addlink")
        page.fill("[name=url]", "http://10.0.0.1/hooks")
        page.check(f"[value='{POSTED}']")
        page.click("[name=_save]")
        expect(page.locator(".field-url")).to_contain_text("MOONLEDGER_WEBHOOK_ALLOWED_HOSTS")
        check()
        page.fill("[name=url]", receiver.url("127.0.0.1"))
        page.click("[name=_save]")
        secret = page.inner_text(".secret")
        ui.click("Back")
        webhook_page = page.url
        lines = [
            {"account_id": ui.accounts[RECEIVABLE], "debit": "640.25", "partner_id": partner},
            {"account_id": ui.accounts[SALES], "credit": "640.25"},
        ]
        ui.api("/journal-entries", {"date": "2026-03-01", "reference": "INV-7", "lines": lines, "post": True})

        ui.open("Reminders")
        page.select_option("select[name=language]", language)
        page.fill("[name=note]", "Call <us>")
        ui.click("Preview")
        expect(page.locator(".letter")).to_contain_text("640.250")
        check()
        ui.click("Send")
        expect(page.locator(".letter")).to_contain_text("Call <us>")
        check()

        ui.open("Invitations")
        page.click(".object-tools .addlink")
        page.fill("[name=name]", "Colleague")
        page.select_option("[name=role]", "viewer")
        page.fill("[name=email]", colleague)
        page.click("[name=_save]")
        expect(page.locator("main")).to_contain_text(colleague)

        assert "INV-7" in text_of(reminder := arrived(mail, customer))
        assert next(reminder.iter_attachments()).get_content().startswith(b"%PDF")
        assert eventually(lambda: receiver.verified(secret))
        page.goto(webhook_page)
        check()
        page.click("main tbody a")
        expect(page.locator("pre").last).to_contain_text("INV-7")
        check()

    def log_out():
        page.click("#user-menu summary")
        ui.click("Log out", "#user-menu")
        page.wait_for_selector("[name=username]")

    def choose_password(text):
        for field in page.locator("main [type=password]").all():
            field.fill(text)
        with page.expect_navigation():
            page.keyboard.press("Enter")

    log_out()
    page.goto(link_in(arrived(mail, colleague)))
    page.fill("[name=email]", colleague)
    choose_password("a first long password")
    log_out()
    mail.envelopes.clear()
    ui.click("Forgot your password?")
    page.fill("[name=email]", colleague)
    check()
    ui.click("Send the link")
    page.goto(link_in(arrived(mail, colleague)))
    choose_password("a second long password")
    page.goto(f"{ui.url}/admin/")
    page.fill("[name=username]", colleague)
    choose_password("a second long password")
    expect(page.locator("#user-menu")).to_contain_text(colleague)
