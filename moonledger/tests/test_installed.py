"""The package as a user gets it: outside the checkout, and without the tools for development."""

import re
import subprocess
import sys
from collections import Counter, deque
from html import unescape
from urllib.parse import parse_qs, urljoin, urlsplit

import pypdfium2
import pytest

from moonledger.tests.stack import ROOT, temporary_stack
from moonledger.tests.visitor import Visitor, printed

pytestmark = pytest.mark.installed

REFERENCES = {
    "text/html": re.compile(r'<(?:a|link|script|img)\b[^>]*?\b(?:href|src)="([^"#]+)'),
    "text/css": re.compile(r"""url\(["']?([^"')#]+)"""),
}
TRIAL_BALANCE = {"en": "Trial balance", "ar": "ميزان المراجعة"}


def pip(python, *arguments):
    subprocess.run([python, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    subprocess.run([sys.executable, "-m", "venv", folder], check=True)
    return folder


@pytest.fixture(params=["wheel", "git"])
def program(request, environment, tmp_path):
    python = environment / "bin/python"
    if request.param == "wheel":
        pip(python, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
        (source,) = tmp_path.glob("*.whl")
    elif (ROOT / ".git").exists():
        source = f"git+{ROOT.as_uri()}"
    else:
        pytest.skip("not a git checkout")
    # The lock only pins. What gets installed is what the package itself asks for.
    pip(python, "install", "--no-compile", "--constraint", ROOT / "requirements.txt", source)
    yield environment / "bin/moonledger"
    pip(python, "uninstall", "--yes", "--root-user-action=ignore", "moonledger")


def crawl(visitor, language):
    """One page or file of each kind, with all that it loads. Any status but 200 raises."""
    waiting, seen = deque(["/admin/", "/api/docs", "/graphql"]), set()
    while waiting:
        address = urlsplit(path := waiting.popleft())
        kind = re.sub(r"/\d+\b", "/0", address.path), *parse_qs(address.query).get("format", ())
        if address.scheme or kind in seen:
            continue
        seen.add(kind)
        media_type, content = visitor.fetch(path, language)
        yield path, media_type, content
        if references := REFERENCES.get(media_type):
            waiting += (urljoin(path, unescape(each)) for each in references.findall(content.decode()))


def test_the_demo_serves_every_page_with_its_files_in_both_languages(program, tmp_path):
    with temporary_stack() as stack:
        stack.command, stack.cwd = [program], tmp_path
        stack.start("--demo")
        visitor = Visitor(stack, printed("Token", stack.log))
        visitor.log_in(printed("Login", stack.log), printed("Password", stack.log))
        found = {language: list(crawl(visitor, language)) for language in TRIAL_BALANCE}
        assert "Traceback" not in stack.log

    for language, answers in found.items():
        kinds = Counter(media_type for _path, media_type, _content in answers)
        assert kinds["text/html"] > 40
        assert kinds["application/pdf"] > 8
        assert {"text/css", "text/javascript", "text/csv"} <= set(kinds)
        assert any(path.endswith(".ttf") for path, _media_type, _content in answers)
        report = {
            kind: content for path, kind, content in answers if path.startswith("/reports/trial-balance")
        }
        assert TRIAL_BALANCE[language] in report["text/html"].decode()
        assert (
            pypdfium2.PdfDocument(report["application/pdf"])
            .get_metadata_value("Title")
            .startswith(TRIAL_BALANCE[language])
        )
