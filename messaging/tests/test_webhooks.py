import socket
import ssl
from datetime import timedelta

import pytest
import standardwebhooks
import time_machine
from django.db import transaction
from django.utils import timezone

from accounting.links import admin_url, url_of
from accounting.models import FiscalPeriod, Role
from accounting.services import closing, journal
from accounting.services.events import EVENTS
from accounting.tests.books import BANK, RENT, SALES, day
from accounting.tests.pages import text
from accounting.tests.rest import API, ENTRIES, column, data, errors, nothing_written, rent
from entries.imports import liveness
from entries.models import Import
from entries.tests.importing import import_journal, sales
from entries.tests.review_steps import ReviewSteps
from entries.tests.scheduling import run_on, schedule
from messaging import limits
from messaging.models import Delivery, Webhook
from messaging.services import deliveries, http_post
from messaging.tests.fixtures import NAMES
from messaging.tests.servers import Receiver, answering

HOOKS = f"{API}/webhooks"
POSTED = "journal_entry.posted"


class Hook:
    def __init__(self, api, url, events=None):
        created = data(api.post(HOOKS, {"url": url, "events": events or list(EVENTS)}), 201)
        self.api, self.pk, self.secret = api, created["id"], created["secret"]
        self.path = f"{HOOKS}/{self.pk}"

    def send(self):
        """Sends what is due, and gives the deliveries, oldest first."""
        deliveries.send_due(self.pk)
        return self.deliveries()

    def deliveries(self):
        return data(self.api.get(f"{self.path}/deliveries?per_page=500"))[::-1]

    def events(self):
        return [each["event"] for each in self.deliveries()]


@pytest.fixture
def hook(api, receiver):
    return Hook(api, receiver.url())


def post(books, amount="5"):
    return books.move("2026-03-01", BANK, SALES, amount)


class TestEvents:
    def test_a_posting_arrives_signed_and_as_rest_shows_it(self, books, api, hook, receiver):
        entry = data(api.post(ENTRIES, rent(books, description="إيجار", post=True)), 201)
        (delivery,) = hook.send()

        (event,) = receiver.verified(hook.secret)
        assert (
            event == {"type": POSTED, "timestamp": event["timestamp"], "data": entry} == delivery["payload"]
        )
        (request,) = receiver.received
        assert (request.path, request.headers["Host"]) == ("/hooks?key=1", f"receiver.test:{receiver.port}")
        assert request.headers["webhook-id"] == delivery["message_id"]
        assert (delivery["status"], delivery["response_status"], delivery["response_body"]) == (
            "sent",
            200,
            "Thanks",
        )
        with pytest.raises(standardwebhooks.WebhookVerificationError):
            receiver.verified(Hook(api, receiver.url()).secret)

    def test_every_way_to_post_is_told_in_the_order_of_the_chain(self, books, hook):
        draft = books.move("2026-03-01", RENT, BANK, "1", post=False, reverse_on=day("2026-04-01"))
        assert hook.events() == []
        journal.post(books.owner, draft.pk)
        journal.reverse(books.owner, post(books).pk)
        schedule(books, "2026-01-01", auto_post=True)
        run_on(books, "2026-02-02")
        assert [each["payload"]["data"]["posting_sequence"] for each in hook.deliveries()] == [
            1,
            2,
            3,
            4,
            5,
            6,
        ]

    def test_nothing_is_told_of_what_is_rolled_back(self, books, api, hook):
        with transaction.atomic():
            post(books)
            assert hook.events() == [POSTED]
            transaction.set_rollback(True)
        errors(
            api.post(f"{ENTRIES}/batch", {"entries": [rent(books, post=True), rent(books, "0", post=True)]})
        )
        assert hook.events() == []

    def test_the_steps_of_a_review(self, books, api, receiver):
        hook = Hook(api, receiver.url(), [name for name in EVENTS if name.startswith("entry.")])
        review = ReviewSteps(books)
        review.reject(review.submit(review.expense()))
        review.void(review.book(review.expense()))
        # Acting on the journal entry is the same as acting on the expense.
        journal.post(books.owner, review.submit(review.expense()).journal_entry_id)

        told = [(each["event"], each["payload"]["data"]["entryStatus"]) for each in hook.deliveries()]
        submitted, completed = ("entry.submitted", "UNDER_REVIEW"), ("entry.completed", "COMPLETED")
        assert told == [
            *(submitted, ("entry.rejected", "REJECTED")),
            *(submitted, completed, ("entry.voided", "VOIDED")),
            *(submitted, completed),
        ]

    def test_a_lock_tells_of_each_period_that_it_closes(self, books, api, receiver):
        post(books)
        hook = Hook(api, receiver.url(), ["period.closed"])
        march = FiscalPeriod.objects.of(books.company).get(start_date="2026-03-01")
        closing.close_period(books.owner, march.pk, lock=True)
        assert sorted(each["payload"]["data"]["period_number"] for each in hook.deliveries()) == [1, 2, 3]
        closing.close_year(books.owner, march.fiscal_year_id)
        assert hook.events() == ["period.closed"] * 12

    def test_a_failing_schedule_is_told_of_once(self, books, api, receiver):
        post(books)
        closing.close_period(books.owner, FiscalPeriod.objects.of(books.company).first().pk)
        hook, failing = Hook(api, receiver.url()), schedule(books, "2026-01-05", auto_post=True)
        for _tick in range(2):
            run_on(books, "2026-01-06")
        (told,) = hook.deliveries()
        assert (told["event"], told["payload"]["data"]["id"]) == ("schedule.failed", failing.pk)
        assert "closed" in told["payload"]["data"]["last_error"]

    def test_an_import_tells_only_that_it_has_ended(self, books, hook):
        import_journal(books, sales(3), dry_run=True)
        import_journal(books, sales(3), post=True)
        killed = import_journal(books, "nonsense")
        Import.objects.of(books.company).filter(pk=killed.pk).update(status="running")
        liveness.fail_abandoned(Import.objects.of(books.company))
        told = [(each["event"], each["payload"]["data"]["status"]) for each in hook.deliveries()]
        assert told == [("import.finished", status) for status in ("done", "failed", "failed")]
        post(books)
        assert hook.events()[3:] == [POSTED]

    def test_a_webhook_hears_only_its_own_company_and_only_while_active(self, books, new_books, api, hook):
        post(new_books())
        post(books)
        data(api.put(hook.path, {"is_active": False}))
        post(books)
        assert [each["attempts"] for each in hook.send()] == [0]
        assert hook.pk not in deliveries.webhooks_with_due_deliveries()
        data(api.put(hook.path, {"is_active": True}))
        assert hook.pk in deliveries.webhooks_with_due_deliveries()
        assert [each["status"] for each in hook.send()] == ["sent"]


class TestRetries:
    def test_the_pauses_grow_until_it_fails_and_then_it_can_be_sent_again(self, books, api, hook, receiver):
        receiver.answer = answering(500, b"Sorry\x00<b>")
        post(books)
        pauses = []
        with time_machine.travel(timezone.now(), tick=False) as clock:
            while (delivery := hook.send()[0])["status"] == "pending":
                assert hook.send()[0]["attempts"] == delivery["attempts"] == len(pauses) + 1
                pauses.append(Delivery.objects.of(books.company).get().next_attempt_at - timezone.now())
                clock.shift(pauses[-1])
        assert pauses == sorted(pauses)
        assert pauses[0] < timedelta(minutes=1) < timedelta(days=3) < sum(pauses, timedelta())
        assert (delivery["status"], delivery["response_status"], delivery["response_body"]) == (
            "failed",
            500,
            "Sorry<b>",
        )
        assert "Sorry<b>" in text(books.browser().get(url_of(Delivery.objects.of(books.company).get())))

        receiver.answer = answering(204)
        data(api.post(f"{hook.path}/deliveries/{delivery['id']}/resend"))
        assert [(each["status"], each["error"]) for each in hook.send()] == [("sent", None)]
        assert len({(each.headers["webhook-id"], each.body) for each in receiver.received}) == 1

    def test_an_event_that_is_refused_holds_up_no_other(self, books, hook, receiver):
        receiver.answer = lambda handler: answering(400 if len(receiver.received) == 1 else 200)(handler)
        post(books)
        post(books)
        assert [each["status"] for each in hook.send()] == ["pending", "sent"]

    def test_all_that_waits_is_sent_once_the_receiver_is_back(self, books, api, hook, receiver):
        receiver.stop()
        post(books)
        post(books)
        first, second = hook.send()
        assert "connection to the receiver failed" in first["error"]
        assert second["attempts"] == 0
        receiver.start()
        assert data(api.post(f"{hook.path}/resend")) == {"resent": 2}
        assert [each["status"] for each in hook.send()] == ["sent", "sent"]

    def test_a_redirect_is_not_followed(self, books, hook, receiver):
        with Receiver() as elsewhere:
            receiver.answer = answering(307, Location=elsewhere.url("127.0.0.1"))
            post(books)
            (delivery,) = hook.send()
        assert (delivery["status"], delivery["response_status"], elsewhere.received) == ("pending", 307, [])

    @pytest.mark.parametrize("start", [b"", b"HTTP/1.1 ", b"HTTP/1.1 200 OK\r\nX-Slow: "])
    def test_a_receiver_that_is_silent_or_trickles_is_cut_off(
        self, books, hook, receiver, monkeypatch, start
    ):
        def trickle(handler):
            handler.wfile.write(start)
            while not receiver.released.wait(0.05):
                handler.wfile.write(b" " if start else b"")

        monkeypatch.setattr(limits, "DELIVERY_SECONDS", 0.5)
        receiver.answer = trickle
        post(books)
        (delivery,) = hook.send()
        assert (delivery["status"], delivery["error"]) == (
            "pending",
            "The receiver did not answer within 0.5 seconds.",
        )

    def test_only_the_start_of_a_long_answer_is_read(self, books, hook, receiver):
        receiver.answer = answering(200, b"x" * 5_000_000)
        post(books)
        assert hook.send()[0]["response_body"] == "x" * limits.ANSWER_LENGTH

    def test_only_ended_deliveries_are_deleted_when_old(self, books, hook):
        post(books)
        hook.send()
        post(books)
        deliveries.delete_old()
        assert len(hook.deliveries()) == 2
        with time_machine.travel(timezone.now() + limits.DELIVERY_LIFETIME + timedelta(1)):
            deliveries.delete_old()
        assert [each["status"] for each in hook.deliveries()] == ["pending"]

    def test_tls_checks_the_certificate_against_the_name(
        self, books, api, certificate, monkeypatch, settings
    ):
        file, context = certificate
        settings.WEBHOOK_ALLOWED_HOSTS = ["receiver.test", "other.test"]
        monkeypatch.setitem(NAMES, "other.test", ["127.0.0.1"])
        with Receiver(context) as receiver:
            untrusted, right, wrong = (
                Hook(api, receiver.url(f"{name}.test")) for name in ("receiver", "receiver", "other")
            )
            post(books)
            assert "certificate is refused" in untrusted.send()[0]["error"]
            monkeypatch.setattr(http_post, "_tls", lambda: ssl.create_default_context(cafile=file))
            assert "Hostname mismatch" in wrong.send()[0]["error"]
            assert right.send()[0]["status"] == "sent"
            assert len(receiver.verified(right.secret)) == 1


NOT_PUBLIC = [
    *(
        "127.0.0.1",
        "0.0.0.0",
        "10.1.2.3",
        "172.16.0.9",
        "192.168.1.1",
        "169.254.7.7",
        "100.64.0.1",
        "224.0.0.1",
    ),
    *("255.255.255.255", "::1", "::", "fe80::1", "fd00::1", "fec0::1", "ff0e::1", "::10.1.2.3"),
    *("::ffff:10.1.2.3", "64:ff9b::10.1.2.3", "2002:a01:203::1"),
]
PUBLIC = "11.22.33.44"


class TestAddresses:
    @pytest.fixture(autouse=True)
    def connections(self, monkeypatch):
        """Where a connection was wanted. None is opened."""
        wanted = []

        def refuse(_socket, address):
            wanted.append(address[:2])
            raise ConnectionRefusedError

        monkeypatch.setattr(socket.socket, "connect", refuse)
        return wanted

    def test_an_address_that_is_not_public_is_refused(self, books, api, monkeypatch, connections):
        for address in NOT_PUBLIC:
            monkeypatch.setitem(NAMES, "inside.test", [PUBLIC, address])
            for host in ("inside.test", f"[{address}]" if ":" in address else address):
                refused = errors(api.post(HOOKS, {"url": f"http://{host}/", "events": [POSTED]}))
                assert "not a public address" in refused["url"][0], address
        assert connections == []

    def test_a_name_is_checked_at_each_delivery_and_only_the_checked_address_is_used(
        self, books, api, monkeypatch, connections
    ):
        monkeypatch.setitem(NAMES, "moving.test", [PUBLIC])
        hook = Hook(api, "https://moving.test/hooks")
        post(books)
        for address in NOT_PUBLIC:
            NAMES["moving.test"] = [address]
            data(api.post(f"{hook.path}/resend"))
            assert "not a public address" in hook.send()[0]["error"]
        assert connections == []
        NAMES["moving.test"] = [PUBLIC]
        data(api.post(f"{hook.path}/resend"))
        hook.send()
        assert connections == [(PUBLIC, 443)]

    def test_an_unknown_host_is_a_warning(self, api):
        answer = api.post(HOOKS, {"url": "https://typo.test/", "events": [POSTED]})
        assert [each["type"] for each in answer.json()["warnings"]] == ["unknown_host"]

    def test_a_malformed_url_is_refused(self, books, api):
        urls = [
            *(
                "receiver.test",
                "ftp://receiver.test/",
                "file:///etc/passwd",
                "http://",
                "http://[::1",
                "http://a..b/",
            ),
            *("http://receiver.test:0/", "http://receiver.test:99999/", "http://me:secret@receiver.test/"),
            *(
                "http://receiver.test/a b",
                "http://receiver.test/\r\nX: y",
                "http://receiver.test\\@inside.test/",
            ),
            *("http://مثال.test/", "http://receiver.test/" + "x" * limits.URL_LENGTH),
        ]
        with nothing_written(books):
            for url in urls:
                assert list(errors(api.post(HOOKS, {"url": url, "events": [POSTED]}))) == ["url"], url


class TestAccess:
    def test_the_secret_is_shown_once(self, books, api, receiver):
        body, key = {"url": receiver.url(), "events": [POSTED]}, {"HTTP_IDEMPOTENCY_KEY": "once"}
        created = data(api.post(HOOKS, body, **key), 201)
        secret, path = created["secret"], f"{HOOKS}/{created['id']}"
        assert secret.startswith("whsec_")
        webhook, browser = Webhook.objects.of(books.company).get(), books.browser()
        later = [
            *(api.post(HOOKS, body, **key), api.get(HOOKS), api.put(path, {"is_active": False})),
            *(
                api.get(f"{API}/changes"),
                browser.get(url_of(webhook)),
                browser.get(admin_url(Webhook, "change", webhook.pk)),
            ),
        ]
        assert [each.status_code for each in later] == [201, *[200] * 5]
        assert not any(secret in each.content.decode() for each in later)
        assert Webhook.objects.of(books.company).get().secret == secret

    def test_only_an_owner_sees_a_webhook_even_in_the_change_log(self, books, api, hook):
        accountant = books.api(books.member(Role.ACCOUNTANT))
        assert {
            accountant.get(path).status_code for path in (HOOKS, hook.path, f"{hook.path}/deliveries")
        } == {403}
        assert b"receiver.test" in api.get(f"{API}/changes").content
        assert b"receiver.test" not in accountant.get(f"{API}/changes").content

    def test_events_have_to_be_known_and_webhooks_are_limited(self, books, api, hook, monkeypatch):
        for events in ([], ["entry.posted"], POSTED):
            assert errors(api.put(hook.path, {"events": events}))
        monkeypatch.setattr(limits, "WEBHOOKS_PER_COMPANY", 1)
        assert (
            "at most 1"
            in errors(api.post(HOOKS, {"url": "http://receiver.test/", "events": [POSTED]}))["url"][0]
        )

    def test_a_deleted_webhook_takes_its_deliveries_along(self, books, api, hook):
        post(books)
        assert api.delete(hook.path).status_code == 200
        assert not Delivery.objects.of(books.company).exists()


def test_the_feed_follows_the_chain_whatever_the_dates(books, api):
    draft = books.move("2026-06-01", BANK, SALES, "1", post=False)
    late, early = books.move("2026-05-01", BANK, SALES, "2"), books.move("2026-01-01", BANK, SALES, "3")
    assert column(api.get(f"{ENTRIES}?after_sequence=0")) == [late.pk, early.pk]
    journal.post(books.owner, draft.pk)
    assert column(api.get(f"{ENTRIES}?after_sequence=1"), "posting_sequence") == [2, 3]
    assert column(api.get(f"{ENTRIES}?after_sequence=2")) == [draft.pk]
    assert column(api.get(f"{ENTRIES}?after_sequence=3")) == []
    for wrong in ("-1", "x", str(2**63)):
        assert list(errors(api.get(f"{ENTRIES}?after_sequence={wrong}"))) == ["after_sequence"]
