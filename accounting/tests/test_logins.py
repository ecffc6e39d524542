import time_machine
from django.test import Client
from django.utils import timezone

from accounting.limits import FAILED_LOGINS_IN_ALL, FAILED_LOGINS_PER_ADDRESS, LOGIN_WINDOW
from accounting.tests.books import PASSWORD
from accounting.tests.pages import text


def log_in(email, password, address="192.0.2.1"):
    body = {"email": email, "password": password}
    return Client().post("/api/auth/login", body, "application/json", REMOTE_ADDR=address)


def test_guessing_is_stopped_on_the_page_and_in_the_api_alike(books):
    email = books.owner.user.email
    assert {log_in(email.upper(), "wrong").status_code for _ in range(FAILED_LOGINS_PER_ADDRESS)} == {401}

    refused = log_in(email, PASSWORD)
    page = Client().post("/admin/login/", {"username": email, "password": PASSWORD}, REMOTE_ADDR="192.0.2.1")

    assert (refused.status_code, refused["Retry-After"], list(refused.json())) == (429, "300", ["message"])
    assert "too many wrong passwords" in text(page)
    assert log_in(email, PASSWORD, "192.0.2.2").status_code == 200
    with time_machine.travel(timezone.now() + LOGIN_WINDOW):
        assert log_in(email, PASSWORD).status_code == 200


def test_many_addresses_share_a_higher_limit_even_for_an_unknown_login(db):
    statuses = [
        log_in("nobody@example.com", "wrong", f"192.0.2.{n}").status_code
        for n in range(FAILED_LOGINS_IN_ALL + 1)
    ]

    assert statuses == [401] * FAILED_LOGINS_IN_ALL + [429]


def test_right_passwords_do_not_count(books):
    assert {
        log_in(books.owner.user.email, PASSWORD).status_code for _ in range(FAILED_LOGINS_PER_ADDRESS + 1)
    } == {200}
