"""Logins, tokens, members, companies and roles."""

import pytest
from rest_framework.test import APIClient

from accounting.models import ApiToken, FiscalPeriod, Role, User
from accounting.services import companies
from accounting.tests.books import BANK, PASSWORD, RENT
from accounting.tests.rest import API, ENTRIES, column, data, errors, message, nothing_written, part, rent


def log_in(email, password=PASSWORD, **more):
    return APIClient().post("/api/auth/login", {"email": email, "password": password, **more}, format="json")


def holder(token):
    return APIClient(headers={"Authorization": f"Bearer {token}"})


def test_log_in_and_out(books):
    token = data(log_in(books.owner.user.email.upper()))["token"]
    assert column(holder(token).get(f"{API}/accounts?code={BANK}")) == [books.id(BANK)]
    assert token not in str(list(ApiToken.objects.of(books.company).values()))

    message(holder(token).post("/api/auth/logout"), 200)
    message(holder(token).get(f"{API}/accounts"), 401)


def test_a_failed_login_does_not_say_why(books):
    email = books.owner.user.email
    answers = {message(log_in(email, "wrong"), 401), message(log_in("nobody@example.com"), 401)}
    User.objects.filter(email=email).update(is_active=False)
    assert answers == {message(log_in(email), 401)}


def test_a_login_picks_a_company(books, new_books):
    user = books.owner.user
    second = companies.create(user, {"name": "A second company"})
    assert data(log_in(user.email))["company_id"] == books.company.pk
    token = data(log_in(user.email, company_id=second.pk))["token"]
    assert set(column(holder(token).get(f"{API}/accounts"), "company_id")) == {second.pk}
    assert list(errors(log_in(user.email, company_id=new_books().company.pk))) == ["company_id"]


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer ml_unknown", "Basic YTpi", "Bearer é"])
def test_neither_a_session_nor_a_bad_token_opens_the_api(books, header):
    response = books.browser().get(f"{API}/accounts", HTTP_AUTHORIZATION=header)
    assert "Bearer TOKEN" in message(response, 401)
    assert response["WWW-Authenticate"] == "Bearer"


def test_a_token_is_shown_once_and_can_be_revoked(books):
    api = books.api(books.member(Role.VIEWER))
    made = data(api.post(f"{API}/tokens", {"name": "Shop"}), 201)
    secret, url = made.pop("token"), f"{API}/tokens/{made['id']}"
    assert data(holder(secret).get(url)) == made
    assert secret.startswith(made["prefix"])

    message(api.delete(url), 200)
    message(holder(secret).get(url), 401)


def test_only_an_owner_sees_the_tokens_of_others(books, api):
    (owners,) = column(api.get(f"{API}/tokens"))
    accountant = books.api(books.member(Role.ACCOUNTANT))
    (own,) = column(accountant.get(f"{API}/tokens"))
    assert column(api.get(f"{API}/tokens")) == [own, owners]
    message(accountant.delete(f"{API}/tokens/{owners}"), 404)


def test_a_member_is_added_promoted_and_removed(books, api):
    code = data(api.post(f"{API}/invitations", {"name": "Clerk", "role": "viewer"}), 201)["code"]
    login = {"code": code, "email": "Clerk@example.com", "password": PASSWORD}
    clerk = holder(data(APIClient().post("/api/auth/join", login, format="json"))["token"])
    (member,) = data(api.get(f"{API}/members?search=clerk&role=viewer"))
    url = f"{API}/members/{member['id']}"
    message(clerk.post(ENTRIES, rent(books), format="json"), 403)

    assert data(api.put(url, {"role": "bookkeeper"}))["role"] == "bookkeeper"
    data(clerk.post(ENTRIES, rent(books), format="json"), 201)

    message(api.delete(url), 200)
    message(clerk.get(ENTRIES), 401)


def test_the_last_owner_stays(api):
    (pk,) = column(api.get(f"{API}/members"))
    assert list(errors(api.put(f"{API}/members/{pk}", {"role": "viewer"}))) == ["role"]
    assert list(errors(api.delete(f"{API}/members/{pk}"))) == ["role"]


def test_a_user_starts_a_company_of_their_own(books, new_books):
    new_books()
    viewer = books.member(Role.VIEWER)
    api = books.api(viewer)
    settings = {"name": "Zeta", "currency": "USD", "timezone": "America/New_York", "year_start_month": 7}
    company = data(api.post(f"{API}/companies", {**settings, "chart": "empty"}), 201)
    assert part(company, settings) == settings
    listed = [(row["id"], row["role"]) for row in data(api.get(f"{API}/companies"))]
    assert listed == [(books.company.pk, "viewer"), (company["id"], "owner")]

    assert "Log in" in message(api.put(f"{API}/companies/{company['id']}", {"name": "x"}), 403)
    token = data(log_in(viewer.user.email, company_id=company["id"]))["token"]
    assert data(holder(token).get(f"{API}/accounts")) == []


def test_an_owner_changes_the_settings(books, api):
    url = f"{API}/companies/{books.company.pk}"
    changes = {"require_approval": True, "weekend_days": [5, 6], "extra_holidays": ["2026-03-24"]}
    data(api.patch(url, changes))
    assert part(data(api.get(url)), changes) == changes
    assert list(errors(api.put(url, {"timezone": "Mars/Olympus"}))) == ["timezone"]
    assert list(errors(api.put(url, {"weekend_days": [5, 7]}))) == ["weekend_days.1"]


def test_each_write_needs_its_role(books):
    clients = {role: books.api(books.member(role)) for role in Role.values}
    draft = books.move("2026-03-01", RENT, BANK, "1", post=False)
    entry, year = f"journal-entries/{draft.pk}", f"fiscal-years/{draft.fiscal_year_id}"
    period = f"fiscal-periods/{FiscalPeriod.objects.of(books.company).first().pk}"
    writes = [
        (Role.BOOKKEEPER, "post", "partners", {"name": "Shop"}),
        (Role.BOOKKEEPER, "put", entry, {"description": "Rent"}),
        (Role.ACCOUNTANT, "put", f"accounts/{books.id(RENT)}", {"name": "Rent"}),
        (Role.ACCOUNTANT, "post", "journal-entries", rent(books, post=True)),
        (Role.ACCOUNTANT, "post", "journal-entries/batch", {"entries": [rent(books, post=True)]}),
        (Role.ACCOUNTANT, "post", f"{entry}/approve", None),
        (Role.ACCOUNTANT, "post", f"{entry}/post", None),
        (Role.ACCOUNTANT, "post", f"{entry}/reverse", {"date": "2026-03-02"}),
        (Role.ACCOUNTANT, "post", f"{period}/close", None),
        (Role.OWNER, "post", f"{period}/reopen", None),
        (Role.ACCOUNTANT, "post", f"{year}/close", None),
        (Role.OWNER, "post", f"{year}/reopen", None),
        (Role.OWNER, "post", "invitations", {"name": "Heir", "role": "owner"}),
        (Role.OWNER, "put", f"companies/{books.company.pk}", {"name": "Renamed"}),
        (Role.BOOKKEEPER, "post", "journal-entries", rent(books)),
    ]
    for needed, method, path, body in writes:
        with nothing_written(books):
            for role in Role.values[: Role.values.index(needed)]:
                assert "needs the role" in message(getattr(clients[role], method)(f"{API}/{path}", body), 403)
        assert getattr(clients[needed], method)(f"{API}/{path}", body).status_code in (200, 201), path
    assert len(data(clients[Role.VIEWER].get(ENTRIES))) == 7


def test_a_bookkeeper_cannot_post_by_editing(books):
    api = books.api(books.member(Role.BOOKKEEPER))
    draft = books.move("2026-03-01", RENT, BANK, "1", post=False)
    with nothing_written(books):
        message(api.put(f"{ENTRIES}/{draft.pk}", {"description": "Rent", "post": True}), 403)
