"""An HTTP client for tests on a running stack. It uses a token for the API and a login for the pages."""

import json
import re
import urllib.request
from urllib.parse import urlencode


def printed(label, output):
    """The value on a command's line such as `Login:    me@example.com`."""
    return re.search(rf"^{label}: +(.+)$", output, re.MULTILINE)[1]


class Visitor:
    def __init__(self, stack, token):
        self._url, self._token = stack.url, token
        self._opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        )

    def api(self, path, body=None, under="/api/accounting"):
        """GET, or with a body POST. Returns the answer's `data`."""
        headers = {"Authorization": f"Bearer {self._token}", "Content-Type": "application/json"}
        content = None if body is None else json.dumps(body)
        return json.loads(self._send(under + path, content, headers))["data"]

    def download(self, path):
        return self._send(path, None, {"Authorization": f"Bearer {self._token}"})

    def page(self, path):
        return self._send(path, None, {})

    def fetch(self, path, language):
        """The media type and the bytes of a page or a file."""
        with self._open(path, None, {"Accept-Language": language}) as response:
            return response.headers.get_content_type(), response.read()

    def log_in(self, email, password):
        csrf = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.page("/admin/login/"))[1]
        form = urlencode({"csrfmiddlewaretoken": csrf, "username": email, "password": password})
        assert 'name="password"' not in self._send("/admin/login/", form, {}), "The login was refused"

    def _send(self, path, content, headers):
        with self._open(path, content, headers) as response:
            return response.read().decode()

    def _open(self, path, content, headers):
        request = urllib.request.Request(self._url + path, content and content.encode(), headers)
        return self._opener.open(request, timeout=60)
