"""A program written against release 0.1 gets the same answers from this version, but for the corrections."""

import re
from collections import defaultdict
from contextlib import ExitStack
from functools import cache

import pytest

from moonledger.tests.stack import temporary_stack
from moonledger.tests.test_stored_books import without_additions
from moonledger.tests.upgrade.client import Client, scheduler_held
from moonledger.tests.upgrade.corrections import CORRECTIONS
from moonledger.tests.upgrade.releases import RELEASES
from moonledger.tests.upgrade.script import CHAPTERS

pytestmark = pytest.mark.upgrade

CURRENT = "current"
WORDING = {"message", "detail", "last_error", "lastError"}
SECRETS = {"token", "prefix"}
# These hold the ids of several tables, so equal numbers in them need not mean the same record.
ANY_ID = {"id", "record_id"}
REFERENCE = re.compile(r"(_id|Id|By)$")
PATTERNS = {
    "<uuid>": re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"),
    "<timestamp>": re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|\+00:00)"),
    "<hash>": re.compile(r"\b[0-9a-f]{64}\b"),
    "<site>": re.compile(r"http://127\.0\.0\.1:\d+"),
    "<id>": re.compile(r"(?<=/)\d+(?=[/?]|$)|(?<=_id=)\d+"),
}


class Mask:
    """Hides what may differ between two sites, and keeps its type, and whether it is null.

    A reference becomes its rank among the values of its field, so one that points elsewhere still shows.
    """

    def __init__(self):
        self._ranks = defaultdict(dict)

    def __call__(self, value, field=""):
        if isinstance(value, dict):
            if field == "errors":
                return {name: ["<wording>"] if texts else texts for name, texts in value.items()}
            is_invitation = "expires_at" in value
            return {
                name: self(value[name], "token" if is_invitation and name == "code" else name)
                for name in sorted(value)
            }
        if isinstance(value, list):
            return [self(each, field) for each in value]
        if type(value) is int and field in ANY_ID:
            return "<number>"
        if type(value) is int and REFERENCE.search(field):
            ranks = self._ranks[field]
            return f"<reference {ranks.setdefault(value, len(ranks) + 1)}>"
        if isinstance(value, str) and value:
            if field in WORDING | SECRETS:
                return "<text>"
            for mask, pattern in PATTERNS.items():
                value = pattern.sub(mask, value)
        return value


@pytest.fixture(scope="module")
def founder(installed):
    """A function from a version to a user of its fresh site, who makes a company for each test."""
    with ExitStack() as cleanup:

        @cache
        def on_site(version):
            stack = cleanup.enter_context(temporary_stack())
            if version != CURRENT:
                installed(version).take_over(stack)
            stack.start()
            cleanup.enter_context(scheduler_held(stack))
            return Client.of_new_owner(stack, "First", "owner@example.com")

        yield on_site


@pytest.fixture(scope="module")
def transcript(founder):
    """A function that runs a chapter on a version's site, once."""

    @cache
    def of(version, chapter):
        user = founder(version)
        user = user.on(user.stack)
        user.transcript = []
        CHAPTERS[chapter](user.new_company(chapter))
        return user.transcript

    return of


@pytest.mark.parametrize("chapter", CHAPTERS)
@pytest.mark.parametrize("version", RELEASES)
def test_the_script_gets_the_same_answers(transcript, version, chapter):
    new, old = transcript(CURRENT, chapter), transcript(version, chapter)
    mask_old, mask_new = Mask(), Mask()
    for number, ((step, then), (_step, now)) in enumerate(zip(old, new, strict=True), 1):
        assert mask_new(without_additions(now, then)) == mask_old(then), f"Step {number}: {step}"


@pytest.mark.parametrize("name", CORRECTIONS)
def test_release_0_1_gives_the_wrong_result(founder, name):
    correction = CORRECTIONS[name]
    assert correction.scenario(founder("0.1").new_company(name)) == correction.in_0_1


@pytest.mark.parametrize("name", CORRECTIONS)
def test_this_version_gives_the_right_result(founder, name):
    correction = CORRECTIONS[name]
    assert correction.scenario(founder(CURRENT).new_company(name)) == correction.right
