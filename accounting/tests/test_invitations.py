"""Only a code lets anyone into a company, so holding the login for someone's address gains nothing."""

from datetime import timedelta

import pytest
import time_machine
from django.core.management import CommandError, call_command
from django.test import Client
from django.utils import timezone

from accounting.errors import Refusal
from accounting.limits import FAILED_LOGINS_PER_ADDRESS
from accounting.models import Change, Invitation, Membership, Role, User
from accounting.services import access, invitations
from accounting.tests.books import PASSWORD, new_user
from accounting.tests.pages import text
from accounting.tests.rest import API, column, data, errors, message, nothing_written


def invite(books, role=Role.VIEWER, by=None):
    return invitations.invite(by or books.owner, "Clerk", role)[1]


def join(code, email="clerk@example.com", password=PASSWORD):
    body = {"code": code, "email": email, "password": password}
    return Client().post("/api/auth/join", body, "application/json")


def test_an_owner_can_neither_add_nor_look_up_a_user(books, new_books, api):
    email = new_books().owner.user.email
    message(api.post(f"{API}/members", {"email": email, "role": "viewer"}), 405)
    data(api.post(f"{API}/invitations", {"name": email, "role": "viewer"}), 201)
    assert column(api.get(f"{API}/members"), "email") == [books.owner.user.email]


def test_taking_an_address_first_opens_no_other_company(books, new_books):
    data(join(invite(new_books()), "taken@example.com"))
    code = data(books.api().post(f"{API}/invitations", {"name": "taken@example.com", "role": "owner"}), 201)
    assert not Membership.objects.of(books.company).filter(user__email="taken@example.com")

    assert data(join(code["code"], "another@example.com"))["company_id"] == books.company.pk
    with pytest.raises(CommandError, match="is not verified"):
        call_command("create_company", "Third", owner="taken@example.com")


def test_an_existing_login_needs_its_password_and_keeps_it(books):
    user, code = new_user(), invite(books, Role.ACCOUNTANT)
    with nothing_written(books):
        message(join(code, user.email, "another long password"), 401)
        form = {"email": user.email, "password": "another long password", "again": "another long password"}
        assert "has a login" in text(Client().post(f"/join?code={code}", form))
    assert data(join(code, user.email.upper()))["role"] == "accountant"


def test_joining_is_no_way_to_guess_passwords_faster(books):
    user, code = new_user(), invite(books)
    answers = [join(code, user.email, "wrong").status_code for _ in range(FAILED_LOGINS_PER_ADDRESS + 1)]
    assert answers == [401] * FAILED_LOGINS_PER_ADDRESS + [429]


def test_without_a_code_a_known_and_an_unknown_address_look_alike(books):
    assert errors(join("wrong", books.owner.user.email)) == errors(join("wrong", "nobody@example.com"))
    assert not User.objects.filter(email="nobody@example.com")


def test_a_member_of_another_company_accepts_in_the_browser(books, new_books):
    browser, link = new_books().browser(), f"/join?code={invite(books, Role.BOOKKEEPER)}"
    with nothing_written(books):
        assert "Test Company, with the role “Bookkeeper”" in text(browser.get(link))
    actor = browser.post(link, follow=True).context["actor"]
    assert (actor.company, actor.role) == (books.company, "bookkeeper")
    assert browser.get(link).status_code == 403


def test_a_refusal_leaves_the_code_usable_and_no_login_behind(books):
    code = invite(books, Role.VIEWER)
    with nothing_written(books):
        assert list(errors(join(code, password="short"))) == ["password"]
        assert list(errors(join(code, books.owner.user.email))) == ["email"]
    assert not User.objects.filter(email="clerk@example.com")
    data(join(code))


def test_a_code_is_not_stored_and_ends_when_used_withdrawn_or_a_week_old(books):
    used, old, withdrawn = (invite(books) for _ in range(3))
    stored = [list(model.objects.of(books.company).values()) for model in (Invitation, Change)]
    assert used not in str(stored)
    data(join(used))
    invitations.withdraw(books.owner, invitations.find(withdrawn).pk)

    assert list(errors(join(used, "second@example.com"))) == ["code"]
    assert list(errors(join(withdrawn, "second@example.com"))) == ["code"]
    with time_machine.travel(timezone.now() + timedelta(days=7)):
        assert list(errors(join(old, "second@example.com"))) == ["code"]
    data(join(old, "second@example.com"))


@pytest.mark.parametrize("is_removed", [True, False])
def test_a_former_owner_cannot_come_back_with_a_code_of_their_own(books, is_removed):
    former = books.member(Role.OWNER)
    code, pk = invite(books, Role.OWNER, by=former), former.user.memberships.get().pk
    if is_removed:
        access.members.delete(books.owner, pk)
    else:
        access.members.save(books.owner, {"role": Role.ACCOUNTANT}, pk)
    assert list(errors(join(code))) == ["code"]


def test_a_code_that_two_send_at_once_lets_one_in(committed, overlap):
    code, first, second = invite(committed), new_user(), new_user()
    results = overlap(lambda: invitations.accept(code, first), lambda: invitations.accept(code, second))
    assert [type(result) for result in results] == [Membership, Refusal]
