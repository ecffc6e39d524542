import pytest
from django.core.exceptions import ImproperlyConfigured

from accounting.replica import REPLICA
from moonledger import environment


@pytest.mark.parametrize("url", ["sqlite:///books.db", "nonsense", "postgres://me:secret@db:port/books"])
def test_a_bad_database_url_is_refused_without_repeating_it(monkeypatch, url):
    monkeypatch.setenv("DATABASE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL must look like") as refusal:
        environment.database()
    assert url not in str(refusal.value)


def test_a_database_url_keeps_its_options(monkeypatch):
    monkeypatch.setenv("DATABASE_URL", "postgresql://me:p%40ss@db.example:6432/books?sslmode=require")
    config = environment.database()
    assert (config["HOST"], config["PORT"], config["PASSWORD"]) == ("db.example", 6432, "p@ss")
    assert config["OPTIONS"]["sslmode"] == "require"


def test_a_replica_is_a_second_database_only_if_it_is_named(monkeypatch):
    assert list(environment.databases()) == ["default"]
    monkeypatch.setenv("REPORTS_DATABASE_URL", "postgresql://me@replica.example/books")
    assert environment.databases()[REPLICA]["HOST"] == "replica.example"
    monkeypatch.setenv("REPORTS_DATABASE_URL", "nonsense")
    with pytest.raises(ImproperlyConfigured, match="REPORTS_DATABASE_URL must look like"):
        environment.databases()


def test_a_broker_that_is_not_redis_is_refused(monkeypatch):
    monkeypatch.setenv("REDIS_URL", "amqp://broker.example")
    with pytest.raises(ImproperlyConfigured, match="REDIS_URL must start with"):
        environment.broker_url()


@pytest.mark.parametrize(
    "option", ["db=x", "keepalives_idle=-1", "ssl_cert_reqs=no", "ssl_ca_certs=/no/file"]
)
def test_a_bad_option_of_the_broker_is_named(monkeypatch, option):
    monkeypatch.setenv("REDIS_URL", f"rediss://:secret@broker.example?{option}")
    with pytest.raises(ImproperlyConfigured, match=f"In REDIS_URL, {option.partition('=')[0]} must"):
        environment.broker_url()


def test_a_home_that_is_a_file_is_refused(monkeypatch, tmp_path):
    (tmp_path / "file").touch()
    monkeypatch.setenv("MOONLEDGER_HOME", str(tmp_path / "file"))
    with pytest.raises(ImproperlyConfigured, match="as MOONLEDGER_HOME"):
        environment.home()


def test_each_home_has_a_secret_key_of_its_own(monkeypatch, tmp_path):
    first = environment.secret_key()
    assert environment.secret_key() == first
    monkeypatch.setenv("MOONLEDGER_HOME", str(tmp_path))
    assert environment.secret_key() != first


@pytest.mark.parametrize(
    ("url", "expected"),
    [
        ("smtp://mail.example", ("smtp", "mail.example", 25, "", "", "moonledger@books.example")),
        (
            "smtps://me:p%2Fss@mail.example",
            ("smtps", "mail.example", 465, "me", "p/ss", "moonledger@books.example"),
        ),
        (
            "smtp+tls://a%40b.example:p@mail.example:26",
            ("smtp+tls", "mail.example", 26, "a@b.example", "p", "a@b.example"),
        ),
    ],
)
def test_an_email_url_gives_the_server_and_the_sender(monkeypatch, url, expected):
    monkeypatch.setenv("EMAIL_URL", url)
    monkeypatch.setenv("MOONLEDGER_SITE_URL", "https://books.example/")
    assert environment.email_server() == expected
    monkeypatch.setenv("MOONLEDGER_EMAIL_FROM", "accounts@example.com")
    assert environment.email_server().sender == "accounts@example.com"


@pytest.mark.parametrize(
    "url", ["mail.example", "imap://mail.example", "smtp://me:se/cret@mail.example", "smtp://m?tls=1"]
)
def test_a_bad_email_url_is_refused_without_repeating_it(monkeypatch, url):
    monkeypatch.setenv("EMAIL_URL", url)
    with pytest.raises(ImproperlyConfigured, match="EMAIL_URL must look like") as refusal:
        environment.email_server()
    assert url not in str(refusal.value)


@pytest.mark.parametrize(
    "url", ["books.example", "ftp://books.example", "https://books.example/admin", "https://["]
)
def test_a_bad_site_url_is_refused(monkeypatch, url):
    monkeypatch.setenv("MOONLEDGER_SITE_URL", url)
    with pytest.raises(ImproperlyConfigured, match="MOONLEDGER_SITE_URL must look like"):
        environment.site_url()
