import pytest
from django.db import connection


def test_the_login_page_loads_with_its_styles(stack, page):
    failures = []
    page.on("response", lambda response: response.status >= 400 and failures.append(response.url))
    page.goto(f"{stack.url}/admin/login/")
    assert page.locator("input[type=password]").first.is_visible()
    assert page.evaluate("document.styleSheets.length") > 0
    assert [url for url in failures if "/static/" in url] == []


@pytest.mark.django_db
def test_queries_work_after_a_browser_test():
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
        assert cursor.fetchone() == (1,)
