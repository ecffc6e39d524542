"""Who may do what, and who is let in at all."""

import pytest
from django.core.exceptions import PermissionDenied
from django.db import transaction

from accounting.models import ApiToken, Membership, Role
from accounting.services import access, chart, closing, companies, invitations, journal
from accounting.tests.books import CASH, SALES
from accounting.tests.checks import journal_of, period_of, refused, year_of


def draft(books):
    return books.move("2026-03-01", CASH, SALES, 1, post=False).pk


def posted(books):
    return books.move("2026-03-01", CASH, SALES, 1).pk


def period(books):
    posted(books)
    return period_of(books, "2026-03-01").pk


def year(books):
    posted(books)
    return year_of(books, "2026-03-01").pk


ACTIONS = {
    Role.BOOKKEEPER: {
        "draft": lambda books, by: books.move("2026-03-01", CASH, SALES, 1, post=False, by=by),
        "edit": lambda books, by: journal.update(by, draft(books), {"reference": "R"}),
        "cancel": lambda books, by: journal.cancel(by, draft(books)),
        "add a cost centre": lambda books, by: chart.cost_centers.save(by, {"code": "S", "name": "Shop"}),
    },
    Role.ACCOUNTANT: {
        "approve": lambda books, by: journal.approve(by, draft(books)),
        "post": lambda books, by: journal.post(by, draft(books)),
        "post at once": lambda books, by: books.move("2026-03-01", CASH, SALES, 1, by=by),
        "post by an edit": lambda books, by: journal.update(by, draft(books), {"post": True}),
        "reverse": lambda books, by: journal.reverse(by, posted(books)),
        "close a period": lambda books, by: closing.close_period(by, period(books)),
        "close a year": lambda books, by: closing.close_year(by, year(books)),
        "change an account": lambda books, by: chart.accounts.save(by, {"name": "Till"}, books.id(CASH)),
        "delete an account": lambda books, by: chart.accounts.delete(by, books.id(CASH)),
    },
    Role.OWNER: {
        "reopen a period": lambda books, by: closing.reopen_period(
            by, closing.close_period(books.owner, period(books)).pk
        ),
        "reopen a year": lambda books, by: closing.reopen_year(
            by, closing.close_year(books.owner, year(books)).pk
        ),
        "invite": lambda books, by: invitations.invite(by, "Clerk", Role.VIEWER),
        "change the settings": lambda books, by: companies.update(by, {"require_approval": True}),
    },
}


@pytest.mark.parametrize(
    ("role", "action"),
    [
        pytest.param(role, action, id=name)
        for role, actions in ACTIONS.items()
        for name, action in actions.items()
    ],
)
def test_an_action_needs_its_role_and_no_more(books, role, action):
    junior = books.member(Role.values[Role.values.index(role) - 1])
    with pytest.raises(PermissionDenied), transaction.atomic():
        action(books, junior)

    action(books, books.member(role))


def test_an_edit_that_may_not_post_is_not_kept(books):
    with pytest.raises(PermissionDenied):
        journal.update(books.member(Role.BOOKKEEPER), draft(books), {"reference": "R", "post": True})

    assert journal_of(books, "reference", "status") == [("", "draft")]


def test_a_company_keeps_an_owner(books):
    own = Membership.objects.of(books.company).get().pk
    with refused("role"):
        access.members.save(books.owner, {"role": Role.VIEWER}, own)
    with refused("role"):
        access.members.delete(books.owner, own)

    books.member(Role.OWNER)
    assert access.members.save(books.owner, {"role": Role.VIEWER}, own).role == "viewer"


def test_a_token_is_stored_hashed_and_follows_its_members_role(books):
    member = books.member(Role.ACCOUNTANT)
    membership = access.memberships_of(member.user).get()
    record, secret = access.issue_token(member, "script")
    assert secret not in str(ApiToken.objects.filter(pk=record.pk).values().get())

    access.members.save(books.owner, {"role": Role.VIEWER}, membership.pk)
    assert access.authenticate_token(secret)[0].role == "viewer"
    access.members.delete(books.owner, membership.pk)
    books.member(Role.VIEWER, member.user)
    assert access.authenticate_token(secret) is None


def test_only_an_owner_revokes_the_tokens_of_others(books):
    record, secret = access.issue_token(books.member(Role.VIEWER), "script")
    with pytest.raises(ApiToken.DoesNotExist):
        access.revoke_token(books.member(Role.ACCOUNTANT), record.pk)

    access.revoke_token(books.owner, record.pk)
    assert access.authenticate_token(secret) is None


def test_the_base_currency_is_fixed_by_the_first_entry(books):
    draft(books)
    with refused("currency"):
        companies.update(books.owner, {"currency": "USD"})
