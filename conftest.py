"""Gives the tests a throw-away PostgreSQL, in the temporary home of `moonledger.tests.settings`."""

from collections.abc import Iterator

import pytest

from moonledger.runtime.database import database_running

pytest_plugins = ["accounting.tests.fixtures", "moonledger.tests.stack", "moonledger.tests.desk"]


@pytest.fixture(scope="session")
def django_db_modify_db_settings() -> Iterator[None]:
    """pytest-django asks for this before it creates the test database, and only if a test needs one."""
    with database_running():
        yield
