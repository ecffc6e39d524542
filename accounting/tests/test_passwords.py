from datetime import timedelta
from importlib import import_module
from io import StringIO

import pytest
import time_machine
from django.contrib.auth.hashers import make_password
from django.core.management import CommandError, call_command
from django.db import connection
from django.test import Client
from django.utils import timezone

from accounting import limits
from accounting.models import ApiToken, Role, User
from accounting.services import access, invitations, passwords
from accounting.tests.authenticator import give_password, is_logged_in, rest_login, with_token
from accounting.tests.books import PASSWORD, new_user
from accounting.tests.pages import text
from accounting.tests.rest import API, data

NEW = "another long password"


@pytest.fixture
def user(books):
    return books.owner.user


def link_of(user):
    return passwords.reset_link(User.objects.get(pk=user.pk))


def choose(link, password=NEW, browser=None):
    return (browser or Client()).post(link, {"password": password, "again": password})


def works(token):
    return with_token(token).get(f"{API}/accounts").status_code == 200


def test_the_link_is_built_from_the_settings(user, settings):
    assert link_of(user).startswith("http://127.0.0.1:8000/reset-password?code=")
    settings.SITE_URL = "https://books.example.com"
    assert link_of(user).startswith("https://books.example.com/reset-password?code=")


def test_a_link_sets_the_password_once_and_logs_nobody_in(user):
    link, browser = link_of(user), Client()
    page = browser.get(link)
    assert user.email in text(page)
    assert (page["Referrer-Policy"], "no-store" in page["Cache-Control"]) == ("strict-origin", True)

    assert choose(link, browser=browser)["Location"] == "/admin/login/"

    assert not is_logged_in(browser)
    assert choose(link, "yet another password").status_code == 403
    assert [rest_login(user, password=each).status_code for each in (PASSWORD, NEW)] == [401, 200]


def test_a_link_works_once_when_sent_simultaneously(committed, race):
    link, tries = link_of(user := committed.owner.user), [f"{NEW} {n}" for n in range(4)]
    statuses = race(*(lambda each=each: choose(link, each).status_code for each in tries))

    assert statuses.count(302) == 1
    assert set(statuses) <= {200, 302, 403}
    assert rest_login(user, password=tries[statuses.index(302)]).status_code == 200


def test_a_link_expires(user):
    with time_machine.travel(timezone.now(), tick=False) as clock:
        link = link_of(user)
        clock.shift(limits.RESET_LINK_LIFETIME)
        assert Client().get(link).status_code == 200
        clock.shift(timedelta(seconds=1))
        assert "used or too old" in text(choose(link))


def test_a_refused_password_does_not_use_up_the_link(user):
    link = link_of(user)
    assert "too short" in text(choose(link, "short"))
    assert "at most 255" in text(choose(link, "long " * 60))
    assert "differ" in text(Client().post(link, {"password": NEW, "again": PASSWORD}))
    assert choose(link).status_code == 302


def test_every_bad_link_gets_the_same_answer(user):
    token, inactive = link_of(user).split("=")[1].partition("-")[2], new_user()
    User.objects.filter(pk=inactive.pk).update(is_active=False)
    codes = ["", "-", f"{new_user().pk}-{token}", f"{'9' * 30}-{token}", f"0-{token}", f"{user.pk}-{token}0"]
    answers = [choose(f"/reset-password?code={code}") for code in codes] + [choose(link_of(inactive))]

    assert {answer.status_code for answer in answers} == {403}
    assert len({text(answer) for answer in answers}) == 1


def test_a_reset_ends_the_wait_after_wrong_passwords(user):
    for _ in range(limits.FAILED_LOGINS_PER_ADDRESS):
        rest_login(user, password="forgotten")
    choose(link_of(user))
    assert rest_login(user, password=NEW).status_code == 200


def test_the_command_prints_only_a_link(user):
    call_command("reset_password", f" {user.email.upper()}", stdout=(printed := StringIO()))
    assert choose(printed.getvalue().removesuffix("\n")).status_code == 302
    with pytest.raises(CommandError, match="No active login"):
        call_command("reset_password", "nobody\udc80@example.com")


@pytest.mark.parametrize("way", ["link", "page", "command"])
def test_a_new_password_ends_sessions_and_login_tokens_but_not_named_ones(books, new_books, way, monkeypatch):
    user, colleague = books.owner.user, books.member(Role.VIEWER).user
    code = invitations.invite(new_books().owner, "Colleague", Role.VIEWER)[1]
    ending = [data(rest_login(user))["token"], data(rest_login(user, "/api/auth/join", code=code))["token"]]
    named = data(books.api().post(f"{API}/tokens", {"name": "Login", "is_login": True}), 201)["token"]
    staying = [named, data(rest_login(colleague))["token"]]
    give_password(here := Client(), user)
    give_password(elsewhere := Client(), user)
    earlier_link = link_of(user)

    if way == "link":
        choose(link_of(user))
    elif way == "page":
        here.post(
            "/admin/password_change/", {"old_password": PASSWORD, "new_password1": NEW, "new_password2": NEW}
        )
    else:
        monkeypatch.setattr("getpass.getpass", lambda prompt: NEW)
        call_command("changepassword", user.email, stdout=StringIO())

    assert [works(token) for token in (*ending, *staying)] == [False, False, True, True]
    assert (is_logged_in(here), is_logged_in(elsewhere)) == (way == "page", False)
    assert Client().get(earlier_link).status_code == 403
    assert data(with_token(named).get(f"{API}/changes?kind=token"))[0]["action"] == "deleted"


def test_the_migration_marks_the_login_tokens_of_earlier_releases(books, user):
    login, named = (access.issue_token(books.owner, name)[1] for name in ("Login", "Shop"))
    with connection.cursor() as cursor:
        cursor.execute(import_module("accounting.migrations.0010_logins").Migration.operations[-1].sql)
    choose(link_of(user))
    assert (works(login), works(named)) == (False, True)


def test_a_stronger_hash_of_the_same_password_ends_no_token(user):
    token = data(rest_login(user))["token"]
    weak = make_password(PASSWORD, salt="short")
    User.objects.filter(pk=user.pk).update(password=weak)

    assert rest_login(user).status_code == 200
    assert User.objects.get(pk=user.pk).password != weak
    assert works(token)


@pytest.mark.parametrize("first", ["login", "reset"])
def test_a_login_during_a_reset_leaves_no_token(committed, overlap, first):
    code = link_of(user := committed.owner.user).split("=")[1]
    steps = {"login": lambda: rest_login(user).status_code, "reset": lambda: passwords.reset(code, NEW)}

    results = overlap(steps.pop(first), *steps.values())

    assert results == ([200, user] if first == "login" else [user, 401])
    assert not ApiToken.objects.of(committed.company).exists()
