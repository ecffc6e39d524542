import os
import re
import shutil
import subprocess
import sys

import polib
import pytest

from moonledger.tests.stack import ROOT

CATALOGUE = "moonledger/locale/ar/LC_MESSAGES/django"
SOURCES = ("accounting", "banking", "budgets", "entries", "messaging", "partners", "moonledger", "templates")


def placeholders(text):
    return set(re.findall(r"\{[^{}]*\}|%\(\w+\)s", text))


def translations(catalogue):
    return {
        (entry.msgctxt, entry.msgid): entry.msgstr
        for entry in catalogue
        if entry.msgstr and not getattr(entry, "fuzzy", False)
    }


def test_every_string_in_the_source_is_translated(tmp_path):
    if not shutil.which("xgettext"):
        pytest.skip("GNU gettext is not installed")
    for folder in SOURCES:
        shutil.copytree(
            ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("tests", "locale", "__pycache__")
        )
    (tmp_path / "locale").mkdir()
    extract = "from django.core import management as m; m.execute_from_command_line(['', 'makemessages', '-l', 'ar'])"
    subprocess.run(
        [sys.executable, "-c", extract], cwd=tmp_path, env={"PATH": os.environ["PATH"]}, check=True
    )

    used = {
        (entry.msgctxt, entry.msgid) for entry in polib.pofile(tmp_path / "locale/ar/LC_MESSAGES/django.po")
    }

    assert used == translations(polib.pofile(ROOT / f"{CATALOGUE}.po")).keys(), "Run `make messages`"


def test_the_compiled_catalogue_is_current():
    assert translations(polib.mofile(ROOT / f"{CATALOGUE}.mo")) == translations(
        polib.pofile(ROOT / f"{CATALOGUE}.po")
    )


def test_translations_are_arabic_and_keep_their_placeholders():
    for (_context, english), arabic in translations(polib.pofile(ROOT / f"{CATALOGUE}.po")).items():
        assert placeholders(arabic) == placeholders(english), english
        assert re.search("[\u0621-\u064a]", arabic), english
