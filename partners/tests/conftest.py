import pytest

from partners.tests.dealing import Dealings


@pytest.fixture
def safat(books):
    return Dealings(books, name_ar="شركة الصفاة التجارية")
