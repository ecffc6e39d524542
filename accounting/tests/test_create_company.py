from io import StringIO

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

from accounting.models import Account, Company, User
from accounting.services.access import authenticate_token
from accounting.tests.books import PASSWORD, new_user

pytestmark = pytest.mark.django_db


def create_company(*arguments):
    """The labelled lines that it prints, and whom the token on its last line stands for."""
    output = StringIO()
    call_command("create_company", *arguments, stdout=output)
    *lines, token = output.getvalue().splitlines()
    labelled = {label: value.strip() for label, value in (line.split(":", 1) for line in lines)}
    return labelled, authenticate_token(token)[0]


def settings_of(company):
    return company.name, company.currency, company.timezone, company.year_start_month, company.language


def test_a_new_owner_gets_a_company_a_password_and_a_token():
    printed, actor = create_company("Pearl Trading", "--owner", "Owner@Example.com")

    assert printed["Company"] == str(actor.company.pk)
    assert authenticate(username="owner@example.com", password=printed["Password"]) == actor.user
    assert actor.role == "owner"
    assert settings_of(actor.company) == ("Pearl Trading", "KWD", "Asia/Kuwait", 1, "en")
    assert (actor.company.weekend_days, actor.company.holiday_country) == ([4, 5], "KW")
    assert actor.company.retained_earnings_account.name_ar == "الأرباح المرحّلة"


def test_every_option_reaches_the_company():
    options = "--currency usd --timezone America/Chicago --year-start-month 8 --language ar --chart empty"
    _, actor = create_company("شركة اللؤلؤ", "--owner", "owner@example.com", *options.split())

    assert settings_of(actor.company) == ("شركة اللؤلؤ", "USD", "America/Chicago", 8, "ar")
    assert actor.company.weekend_days == [5, 6]
    assert not Account.objects.of(actor.company).exists()


def test_a_known_owner_keeps_their_password():
    user = new_user()
    printed, actor = create_company("Second", "--owner", user.email)

    assert "Password" not in printed
    assert authenticate(username=user.email, password=PASSWORD) == actor.user


@pytest.mark.parametrize(
    ("name", "option", "blamed"),
    [
        (" ", "--chart=empty", "NAME"),
        ("x" * 256, "--chart=empty", "NAME"),
        ("Pearl", "--owner=nobody", "--owner"),
        ("Pearl", "--currency=DINAR", "--currency"),
        ("Pearl", "--currency=KDW", "--currency"),
        ("Pearl", "--timezone=Kuwait City", "--timezone"),
        ("Pearl", "--year-start-month=13", "--year-start-month"),
        ("Pearl", "--language=fr", "--language"),
    ],
)
def test_a_bad_argument_is_named_and_leaves_nothing_behind(name, option, blamed):
    with pytest.raises(CommandError, match=f"^{blamed}: "):
        create_company(name, "--owner=owner@example.com", option)

    assert not User.objects.filter(email="owner@example.com").exists()
    assert not Company.objects.filter(name=name).exists()
