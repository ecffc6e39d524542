import pytest

from banking.tests.banks import Bank
from partners.tests.dealing import Dealings


@pytest.fixture
def bank(books):
    return Bank(books)


@pytest.fixture
def safat(books):
    return Dealings(books)
