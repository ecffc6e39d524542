"""Django's own checks for a public site, with the settings that docs/deployment.md gives."""

import os
import subprocess
import sys

BEHIND_TLS = {"MOONLEDGER_TLS_PROXY": "1", "MOONLEDGER_ALLOWED_HOSTS": "books.example.com"}


def check(**variables):
    command = [sys.executable, "-m", "moonledger", "check", "--deploy", "--fail-level", "DEBUG"]
    environment = {**os.environ, "DJANGO_SETTINGS_MODULE": "moonledger.settings", **variables}
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)


def test_behind_tls_there_is_no_warning_and_none_is_silenced():
    checked = check(**BEHIND_TLS)
    assert (checked.returncode, checked.stderr) == (0, "")
    assert "no issues (0 silenced)" in checked.stdout


def test_without_tls_there_are_warnings():
    checked = check()
    assert checked.returncode == 1
    assert "security.W008" in checked.stderr
