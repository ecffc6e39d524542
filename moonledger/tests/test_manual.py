"""The manual's shell examples, run as they stand against a new site."""

import re
import shutil
import subprocess

import pytest

from moonledger.tests.stack import PATIENCE_SECONDS, ROOT, temporary_stack
from moonledger.tests.visitor import printed

PAGES = ("api.md", "graphql.md")


@pytest.mark.skipif(not (shutil.which("curl") and shutil.which("jq")), reason="needs curl and jq")
def test_the_api_examples_print_what_their_comments_say(tmp_path):
    manual = "".join((ROOT / "docs" / page).read_text() for page in PAGES)
    script = "".join(re.findall(r"```sh\n(.*?)```", manual, re.DOTALL))
    (tmp_path / "invoice.pdf").write_bytes(b"%PDF-1.7")
    with temporary_stack() as stack:
        created = stack.run("create_company", "My Company", "--owner", "me@example.com").stdout
        stack.start()
        login = {"EMAIL": printed("Login", created), "PASSWORD": printed("Password", created)}
        run = subprocess.run(
            ["bash", "-euo", "pipefail", "-c", script.replace("http://127.0.0.1:8000", stack.url)],
            cwd=tmp_path,
            env={**stack.env, **login, "no_proxy": "127.0.0.1"},
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
            check=False,
        )

    assert (run.returncode, run.stderr) == (0, "")
    assert run.stdout.splitlines() == re.findall(r"^# (.*)", script, re.MULTILINE) != []
