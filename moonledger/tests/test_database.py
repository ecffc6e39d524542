import pytest
from django.db import connection


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("fsync", "on"),
        ("listen_addresses", ""),
        ("server_encoding", "UTF8"),
        ("transaction_isolation", "read committed"),
    ],
)
def test_the_embedded_server_is_durable_and_private(setting, expected):
    with connection.cursor() as cursor:
        cursor.execute("SELECT current_setting(%s)", [setting])
        assert cursor.fetchone() == (expected,)


@pytest.mark.django_db
def test_the_major_version_stays_the_one_that_existing_homes_were_made_with():
    assert connection.pg_version // 10_000 == 16
