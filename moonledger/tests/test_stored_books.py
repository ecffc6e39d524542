"""What a release stored opens, whole, in this version."""

import gzip
import json
from pathlib import Path

import pytest

from moonledger.tests.stack import temporary_stack

BACKUPS = sorted((Path(__file__).parent / "stored").glob("*.zip"))
CALL = """
import gzip, json
from moonledger.tests.stored import questions
questions.{function}(json.load(gzip.open({file!r})))
"""


def without_additions(now, then):
    """A later version may add fields to an answer."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: without_additions(value, then[name]) for name, value in now.items() if name in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(without_additions, now, then, strict=True))
    return now


def test_there_is_a_sample():
    assert BACKUPS


@pytest.mark.parametrize("backup", BACKUPS, ids=lambda path: path.stem)
def test_a_released_backup_migrates_gives_the_same_answers_and_carries_on(backup):
    file = backup.with_suffix(".json.gz")
    then = json.loads(gzip.decompress(file.read_bytes()))["answers"]

    def call(function):
        run = stack.run("shell", "--verbosity=0", "--command", CALL.format(function=function, file=str(file)))
        assert run.returncode == 0, run.stderr
        return json.loads(run.stdout)

    with temporary_stack() as stack:
        restored = stack.run("restore", backup)
        assert restored.returncode == 0, restored.stderr
        now, ran = call("ask_again"), call("carry_on")
        verified = stack.run("verify", "--head", then["/api/accounting/integrity-check"]["data"]["head"])

    for path, answer in then.items():
        assert without_additions(now[path], answer) == answer, path
    assert ran["data"]["created"] > 0
    assert verified.returncode == 0, verified.stdout
