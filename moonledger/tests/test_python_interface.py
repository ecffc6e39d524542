"""A program that imports a release's models, services, reports and tasks finds all of them where they were."""

import inspect
import pkgutil
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from moonledger.aliases import ALIASES
from moonledger.tests.stack import ROOT

RELEASES = sorted((Path(__file__).parent / "stored").glob("*.interface.txt"))
LINE = re.compile(r"(\S+) ([\w.]+)(?:\((.*)\))?")


def breach(line):
    """What would now go wrong for a program that uses this line of an interface, if anything."""
    module, path, parameters = LINE.fullmatch(line).groups()
    found = import_module(module)
    for name in path.split("."):
        is_field = any(name in getattr(each, "__annotations__", ()) for each in getattr(found, "__mro__", ()))
        if not (hasattr(found, name) or name in dir(found) or is_field):
            return "is gone"
        found = getattr(found, name, None)
    if parameters is None:
        return None
    now = inspect.signature(getattr(found, "run", found)).parameters
    now = {name: each for name, each in now.items() if name not in ("self", "cls")}
    positional, _star, named = (re.findall(r"\w+=?", part) for part in parameters.partition("*"))
    then = {each.removesuffix("="): each.endswith("=") for each in (*positional, *named)}
    in_order = [name for name, each in now.items() if each.kind <= each.POSITIONAL_OR_KEYWORD]
    if in_order[: len(positional)] != list(then)[: len(positional)] or then.keys() - now.keys():
        return "has lost or moved a parameter"
    required = (name for name, each in now.items() if each.default is each.empty and "*" not in str(each))
    return "has a new required parameter" if any(then.get(name, True) for name in required) else None


def test_a_release_is_on_record():
    assert RELEASES


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_public_name_is_at_its_old_path_and_takes_its_old_arguments(release):
    assert [f"{line} {found}" for line in release.read_text().splitlines() if (found := breach(line))] == []


@pytest.mark.parametrize(
    ("line", "found"),
    [
        ("accounting.services.journal erase", "is gone"),
        ("accounting.services.journal cancel(pk,actor)", "has lost or moved a parameter"),
        ("accounting.services.journal cancel(actor,pk,*,force=)", "has lost or moved a parameter"),
        ("accounting.services.journal cancel(actor,pk=)", "has a new required parameter"),
        ("accounting.services.journal cancel(actor)", "has a new required parameter"),
    ],
)
def test_a_break_is_noticed(line, found):
    assert breach(line) == found


def test_an_old_path_gives_the_very_same_object():
    for old, new in ALIASES.items():
        assert pkgutil.resolve_name(old if ":" in old else f"{old}:") is pkgutil.resolve_name(
            new if ":" in new else f"{new}:"
        ), old


def test_the_project_itself_uses_no_old_path():
    old_modules = "|".join(re.escape(old) for old in ALIASES if ":" not in old)
    sources = (path for path in ROOT.glob("[a-z]*/**/*.py"))
    assert [path for path in sources if re.search(rf"^from ({old_modules}) ", path.read_text(), re.M)] == []


@pytest.mark.parametrize(
    "program",
    [
        "from partners import netting; netting.net",
        "import entries.forecast.query as query; query.forecast",
        "from entries.imports.journal import load; from entries.review.keeper import ReviewKeeper",
        "import entries.graphql.inputs, entries.graphql.schema",
        "import entries.graphql.outputs, entries.graphql.schema",
    ],
)
def test_a_new_process_may_start_with_any_import(program):
    setup = "import django; django.setup(); "
    run = subprocess.run([sys.executable, "-c", setup + program], capture_output=True, text=True, check=False)
    assert (run.returncode, run.stderr) == (0, "")
