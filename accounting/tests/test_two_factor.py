from datetime import timedelta
from io import StringIO

import pytest
import time_machine
from django.contrib import admin
from django.core.management import CommandError, call_command
from django.db import transaction
from django.test import Client
from django.utils import timezone

from accounting import limits
from accounting.errors import Refusal
from accounting.links import admin_url
from accounting.models import Company, Membership, RecoveryCode, Role, User
from accounting.services import companies, invitations, passwords, two_factor
from accounting.tests.authenticator import (
    Phone,
    code_of,
    give_password,
    is_logged_in,
    rest_login,
    shown_key,
    shown_recovery_codes,
    with_token,
)
from accounting.tests.books import PASSWORD, new_user
from accounting.tests.pages import form_values, table_rows, text
from accounting.tests.rest import API, column, data, errors, message

JSON = "application/json"


@pytest.fixture
def user(books):
    return books.owner.user


@pytest.fixture
def phone(user):
    return Phone(user)


@pytest.fixture
def clock():
    with time_machine.travel(timezone.now(), tick=False) as clock:
        yield clock


def change(browser, action, otp, password=PASSWORD):
    return browser.post("/two-factor", {"action": action, "otp": otp, "password": password})


def invitation(books):
    return invitations.invite(books.owner, "Colleague", Role.VIEWER)[1]


class TestTurningItOnAndOff:
    def test_it_takes_the_password_and_a_code_of_the_key_that_is_shown(self, books, user):
        browser = books.browser()
        page = browser.get("/two-factor")
        key = shown_key(page)
        assert "no-store" in page["Cache-Control"]
        assert shown_key(books.browser().get("/two-factor")) != key

        assert "The password is wrong" in text(change(browser, "on", code_of(key), "wrong"))
        refused = change(browser, "on", code_of(key, 10))
        assert ("This code is wrong" in text(refused), shown_key(refused)) == (True, key)
        assert not two_factor.is_on(user)

        codes = shown_recovery_codes(change(browser, "on", confirming := code_of(key)))

        assert len(set(codes)) == limits.RECOVERY_CODES
        assert is_logged_in(browser)
        assert rest_login(user, otp=confirming).status_code == 401
        assert rest_login(user, otp=code_of(key, 1)).status_code == 200
        for again in (browser.get("/two-factor"), change(browser, "on", codes[0])):
            assert (shown_recovery_codes(again), key in text(again)) == ([], False)
            assert "Recovery codes left: 10" in text(again)
        stored = str(list(RecoveryCode.objects.values()))
        assert not any(code in stored or code.replace("-", "") in stored for code in codes)

    def test_a_second_device_cannot_replace_the_first(self, user, phone):
        with pytest.raises(Refusal, match="on already"):
            Phone(user)

    def test_new_recovery_codes_replace_the_old(self, user, phone):
        codes = shown_recovery_codes(change(phone.browser(), "renew", phone.code()))

        assert rest_login(user, otp=phone.recovery_codes[0]).status_code == 401
        assert rest_login(user, otp=codes[0]).status_code == 200

    @pytest.mark.parametrize("action", ["off", "renew"])
    def test_an_open_browser_is_not_enough_to_change_it(self, user, phone, action):
        browser = phone.browser()
        assert "The password is wrong" in text(change(browser, action, phone.code(), "wrong"))
        assert "This code is wrong" in text(change(browser, action, phone.wrong_code()))
        assert "required" in text(change(browser, action, ""))
        assert rest_login(user, otp=phone.recovery_codes[0]).status_code == 200
        assert rest_login(user).status_code == 401

    def test_turning_it_off_keeps_only_this_session(self, user, phone):
        browser, other = phone.browser(), phone.browser()
        change(browser, "off", phone.code())

        assert (is_logged_in(browser), is_logged_in(other)) == (True, False)
        assert (rest_login(user).status_code, two_factor.codes_left(user)) == (200, 0)

    def test_an_operator_lets_someone_back_in_and_ends_the_lost_phones_session(self, user, phone):
        lost, browser = phone.browser(), Client()
        call_command("reset_two_factor", user.email.upper(), stdout=StringIO())
        give_password(browser, user)

        assert (is_logged_in(lost), is_logged_in(browser)) == (False, True)
        for email, reason in ((user.email, "is off"), ("nobody@example.com", "No active login")):
            with pytest.raises(CommandError, match=reason):
                call_command("reset_two_factor", email)

    def test_the_members_list_shows_who_has_it(self, books, api, user, phone):
        colleague = books.member(Role.VIEWER).user
        rows = table_rows(phone.browser().get(admin_url(Membership, "changelist")))

        assert {row[0]: row[2] for row in rows[1:]} == {user.email: "Yes", colleague.email: "No"}
        assert column(api.get(f"{API}/members"), "has_two_factor") == [True, False]


class TestNoWayInSkipsIt:
    def test_the_login_page(self, user, phone):
        browser = Client()
        assert browser.post("/login-code", {"otp": phone.code()})["Location"] == "/admin/login/"
        assert give_password(browser, user, next="/changes")["Location"] == "/login-code"
        assert "This code is wrong" in text(browser.post("/login-code", {"otp": phone.wrong_code()}))
        assert not is_logged_in(browser)

        assert browser.post("/login-code", {"otp": phone.code()})["Location"] == "/changes"
        assert is_logged_in(browser)

    def test_the_login_page_leads_to_no_other_site(self, user, phone):
        give_password(browser := Client(), user, next="https://elsewhere.example/")
        assert browser.post("/login-code", {"otp": phone.code()})["Location"] == "/admin/"

    def test_a_password_that_was_given_long_ago_or_has_changed(self, user, phone, clock):
        give_password(late := Client(), user)
        clock.shift(limits.CODE_WAIT + timedelta(seconds=1))
        assert "Log in again" in text(late.post("/login-code", {"otp": phone.code()}, follow=True))

        give_password(outdated := Client(), user)
        user.set_password("another long password")
        user.save()
        outdated.post("/login-code", {"otp": phone.code()})

        assert (is_logged_in(late), is_logged_in(outdated)) == (False, False)

    def test_a_session_that_was_opened_before_or_by_other_code(self, books, user):
        give_password(before := Client(), user)
        assert is_logged_in(before)
        Phone(user)

        assert (is_logged_in(before), is_logged_in(books.browser())) == (False, False)

    def test_a_session_of_an_earlier_device(self, user, phone):
        browser = phone.browser()
        two_factor.turn_off(user)
        Phone(user)
        assert not is_logged_in(browser)

    def test_rest_login(self, user, phone):
        assert "otp" in message(rest_login(user), 401)
        assert "otp" in message(rest_login(user, otp=None), 401)
        assert "otp" in message(rest_login(user, otp=phone.wrong_code()), 401)
        assert "otp" not in message(rest_login(user, password="wrong", otp=phone.code()), 401)

        token = data(rest_login(user, otp=phone.code()))["token"]
        assert with_token(token).get(f"{API}/accounts").status_code == 200

    def test_rest_join(self, new_books, user, phone):
        code = invitation(new_books())
        for more in ({}, {"otp": phone.wrong_code()}, {"email": user.email.upper()}):
            assert rest_login(user, "/api/auth/join", code=code, **more).status_code == 401
        assert user.memberships.count() == 1

        assert data(rest_login(user, "/api/auth/join", code=code, otp=phone.code()))["role"] == "viewer"

    def test_the_invitation_page(self, new_books, user, phone):
        url = f"/join?code={invitation(new_books())}"
        give_password(browser := Client(), user, next=url)
        page = browser.post(url, {"email": user.email, "password": PASSWORD, "again": PASSWORD})
        assert "This address has a login" in text(page)
        assert (is_logged_in(browser), user.memberships.count()) == (False, 1)

        assert browser.post("/login-code", {"otp": phone.code()})["Location"] == url
        browser.post(url)
        assert user.memberships.count() == 2

    def test_the_first_run_setup(self, user, phone):
        browser = Client(headers={"Host": "localhost"})
        browser.post("/setup", {"email": user.email, "password": PASSWORD, "again": PASSWORD})
        assert not is_logged_in(browser)

    def test_a_password_reset(self, user, phone):
        browser, new = Client(), "another long password"
        browser.post(passwords.reset_link(user), {"password": new, "again": new})
        assert give_password(browser, user, new)["Location"] == "/login-code"

        assert not is_logged_in(browser)
        assert "otp" in message(rest_login(user, password=new), 401)

    def test_the_graphql_explorer_and_rest_take_no_session(self, books, user, phone):
        give_password(halfway := Client(), user)
        for browser in (halfway, books.browser(), phone.browser()):
            assert books.company.name not in text(browser.get("/graphql"))
            assert browser.post("/graphql", {"query": "{ accounts { name } }"}, JSON).status_code == 401
            assert browser.post(f"{API}/companies", {"name": "Mine"}, JSON).status_code == 401

    def test_existing_tokens_keep_working(self, books, api, user):
        token = data(rest_login(user))["token"]
        Phone(user)
        assert [each.get(f"{API}/accounts").status_code for each in (api, with_token(token))] == [200, 200]


class TestCodes:
    def test_each_works_once(self, user, phone):
        for code in (phone.code(), phone.recovery_codes[0]):
            assert [rest_login(user, otp=code).status_code for _ in range(2)] == [200, 401]

    def test_each_works_once_when_sent_simultaneously(self, committed, race):
        phone = Phone(user := committed.owner.user)
        for code in (phone.code(), phone.recovery_codes[0]):
            answers = race(*[lambda code=code: rest_login(user, otp=code).status_code] * 4)
            assert sorted(answers) == [200, 401, 401, 401]

    def test_another_users_do_not_work(self, user, phone):
        other = Phone(new_user())
        assert rest_login(user, otp=other.recovery_codes[0]).status_code == 401

    def test_spaces_capitals_and_arabic_digits_are_forgiven(self, user, phone):
        arabic = phone.code().translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))
        for code in (f"{arabic[:3]} {arabic[3:]}", phone.recovery_codes[0].upper().replace("-", " ")):
            assert rest_login(user, otp=code).status_code == 200

    def test_nonsense_is_refused_by_name(self, user, phone):
        for code in ("\0", "\ud800", "1" * (limits.CODE_LENGTH + 1), 123456, ["1"]):
            assert list(errors(rest_login(user, otp=code))) == ["otp"]
        for code in ("-", "²" * 6, "+12345"):
            assert rest_login(user, otp=code).status_code == 401

    def test_guessing_is_stopped_everywhere_although_the_password_is_right(self, user, phone, clock):
        logged_in, halfway = phone.browser(), Client()
        give_password(halfway, user)
        halfway.post("/login-code", {"otp": phone.wrong_code()})
        change(logged_in, "off", "aaaa-aaaa-aaaa-aaaa")
        for _ in range(limits.WRONG_CODES - 2):
            assert rest_login(user, otp=phone.wrong_code()).status_code == 401

        refused = rest_login(user, otp=phone.code())

        assert (refused.status_code, refused["Retry-After"]) == (429, "60")
        assert "too many wrong codes" in text(halfway.post("/login-code", {"otp": phone.recovery_codes[0]}))
        assert "too many wrong codes" in text(change(logged_in, "off", phone.code()))
        clock.shift(limits.FIRST_CODE_PAUSE)
        assert rest_login(user, otp=phone.recovery_codes[0]).status_code == 200
        assert [rest_login(user, otp=phone.wrong_code()).status_code for _ in range(2)] == [401, 401]

    def test_the_pause_doubles_up_to_a_day_and_outlasts_a_new_password(self, user, phone, clock):
        pauses = []
        while len(pauses) < 13:
            if (answer := rest_login(user, otp=phone.wrong_code())).status_code == 429:
                pauses.append(int(answer["Retry-After"]) // 60)
                passwords.reset(passwords.reset_link(User.objects.get(pk=user.pk)).split("=")[1], PASSWORD)
                clock.shift(timedelta(minutes=pauses[-1]))
        assert pauses == [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 1440, 1440]

    def test_simultaneous_guesses_count_each_other(self, committed, race, monkeypatch):
        monkeypatch.setattr(limits, "FIRST_CODE_PAUSE", timedelta(hours=1))
        phone = Phone(user := committed.owner.user)
        answers = race(*[lambda: rest_login(user, otp=phone.wrong_code()).status_code] * 8)
        assert sorted(answers) == [401] * limits.WRONG_CODES + [429] * (8 - limits.WRONG_CODES)

    def test_no_rollback_forgets_a_wrong_code(self, committed):
        """A request with a token and an Idempotency-Key would run in one transaction."""
        token = data(rest_login(user := committed.owner.user))["token"]
        phone, headers = Phone(user), {"Authorization": f"Bearer {token}", "Idempotency-Key": "1"}
        for path in ("/api/auth/login", "/api/auth/login/", "/api/auth/join"):
            answer = rest_login(user, path, headers, otp=phone.wrong_code(), code=invitation(committed))
            assert answer.status_code == 401

        assert two_factor.device_of(user).throttling_failure_count == 3
        with pytest.raises(RuntimeError, match="durable"), transaction.atomic():
            two_factor.verify(user, phone.wrong_code())


class TestACompanyThatRequiresIt:
    @pytest.fixture
    def member(self, books, phone):
        member = books.member(Role.ACCOUNTANT)
        companies.update(books.owner, {"require_two_factor": True})
        return member

    def test_its_owner_needs_it_first(self, books, api, user):
        url, required = f"{API}/companies/{books.company.pk}", {"require_two_factor": True}
        browser, page = books.browser(), admin_url(Company, "change", books.company.pk)
        sent = {**form_values(browser.get(page)), "require_two_factor": "on"}
        assert "for yourself first" in text(browser.post(page, sent))
        assert list(errors(api.put(url, required))) == ["require_two_factor"]
        assert list(errors(api.post(f"{API}/companies", {"name": "New", **required}))) == list(required)

        phone = Phone(user)

        assert data(api.put(url, required))["require_two_factor"] is True
        assert data(api.post(f"{API}/companies", {"name": "New", **required}), 201)["require_two_factor"]
        assert phone.browser().get("/changes").status_code == 200

    def test_a_member_is_led_to_set_it_up_and_then_gets_in(self, books, member):
        give_password(browser := Client(), member.user)
        page = browser.get("/admin/", follow=True)
        assert "requires two-factor login" in text(page)

        change(browser, "on", code_of(shown_key(page)))

        assert browser.get("/changes").status_code == 200

    def test_a_member_gets_no_new_token_but_keeps_the_old(self, books, member):
        old = books.api(member)

        assert "requires two-factor" in message(rest_login(member.user), 403)
        assert "requires two-factor" in message(old.post(f"{API}/tokens", {"name": "More"}), 403)
        assert len(data(old.get(f"{API}/tokens"))) == 1
        assert column(old.get(f"{API}/companies")) == [books.company.pk]

    def test_other_companies_stay_usable_and_show_nothing_of_it(self, books, member):
        created = books.api(member).post(f"{API}/companies", {"name": "Own", "chart": "empty"})
        own, browser = data(created, 201)["id"], books.browser(member)
        api = with_token(data(rest_login(member.user, company_id=own))["token"])
        assert column(api.get(f"{API}/companies")) == [own]
        assert api.get(f"{API}/companies/{books.company.pk}").status_code == 404
        assert rest_login(member.user, company_id=books.company.pk).status_code == 403

        for company, status in ((own, 200), (books.company.pk, 302)):
            browser.post("/company", {"company": company})
            assert browser.get("/changes").status_code == status

    def test_joining_over_rest_without_it_leaves_the_invitation_unused(self, books, member):
        code, known = invitation(books), new_user()
        for each in (known, User(email="new@example.com")):
            assert "in a browser" in message(rest_login(each, "/api/auth/join", code=code), 403)
        assert not User.objects.filter(email="new@example.com").exists()

        assert rest_login(known, "/api/auth/join", code=code, otp=Phone(known).code()).status_code == 200

    def test_joining_in_a_browser_leads_to_setting_it_up(self, books, member):
        login = {"email": "new@example.com", "password": PASSWORD, "again": PASSWORD}
        page = Client().post(f"/join?code={invitation(books)}", login, follow=True)
        assert page.redirect_chain[-1] == ("/two-factor", 302)

    def test_turning_it_off_closes_the_books_until_it_is_on_again(self, member, phone):
        browser = phone.browser()
        assert "While it is off" in text(browser.get("/two-factor"))
        change(browser, "off", phone.code())

        page = browser.get("/changes", follow=True)
        change(browser, "on", code_of(shown_key(page)))

        assert browser.get("/changes").status_code == 200


class TestNobodyHasPowerOverAnothersLogin:
    def test_no_screen_edits_users_or_devices(self, db):
        labels = {model._meta.label_lower for model in admin.site._registry}
        assert not {label for label in labels if "otp" in label or label.endswith((".user", "recoverycode"))}

        operator = Client()
        operator.force_login(User.objects.create_superuser("operator@example.com"))
        for page in ("", "add/", "1/qrcode/"):
            assert operator.get(f"/admin/otp_totp/totpdevice/{page}").status_code == 404

    def test_an_owner_changes_only_the_role(self, new_books, user, phone):
        theirs = new_books()
        theirs.member(Role.VIEWER, user)
        pk, api = user.memberships.get(company=theirs.company).pk, theirs.api()
        before = User.objects.values().get(pk=user.pk)
        wanted = {"email": "mine@example.com", "password": "mine", "has_two_factor": False, "role": "owner"}
        wanted |= {"user": theirs.owner.user_id, "user_id": theirs.owner.user_id}

        assert data(api.put(f"{API}/members/{pk}", wanted))["user_id"] == user.pk
        assert theirs.browser().post(admin_url(Membership, "change", pk), wanted).status_code == 302
        assert Membership.objects.of(theirs.company).get(pk=pk).user == user
        token = data(api.post(f"{API}/tokens", {"name": "As them", "user_id": user.pk}), 201)
        assert token["user_id"] == theirs.owner.user_id
        assert api.delete(f"{API}/members/{pk}").status_code == 200

        assert User.objects.values().get(pk=user.pk) == before
        assert (two_factor.is_on(user), two_factor.codes_left(user)) == (True, limits.RECOVERY_CODES)
