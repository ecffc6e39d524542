"""Gives the tests a throw-away PostgreSQL, in the temporary home of `moonledger.tests.settings`."""

import pytest
from django.db import connections
from django.test.utils import setup_databases

from moonledger.runtime.database import database_running

pytest_plugins = [
    "accounting.tests.fixtures",
    "messaging.tests.fixtures",
    "moonledger.tests.stack",
    "moonledger.tests.browser_session",
]


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment, django_db_blocker):
    """In place of pytest-django's own, which makes no database unless some test runs in a transaction."""
    with database_running():
        with django_db_blocker.unblock():
            setup_databases(verbosity=0, interactive=False, serialized_aliases=set())
        yield
        connections.close_all()
