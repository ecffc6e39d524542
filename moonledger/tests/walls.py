"""Checks that every call keeps two companies' data apart and enforces the roles.

A new route gets the default rule: a viewer may read, a bookkeeper may write, and non-members are refused. If
it has another rule, or needs a value that the samples lack, the tests fail until the rule is added here or
the value to `samples.py`.
"""

import os
import re
from copy import deepcopy
from functools import cache
from uuid import uuid4

from django import forms

from accounting.models import Company, Role, User
from accounting.tests.books import Books
from accounting.tests.checks import sql
from moonledger.tests.calls import GRAPHQL, PAGE, REST, all_calls, company_models
from moonledger.tests.every_record import add_every_record
from moonledger.tests.samples import Samples
from moonledger.tests.visits import Visitor

ANYONE, VIEWER, BOOKKEEPER, ACCOUNTANT, OWNER = RANKS = ["anyone", *Role.values]
GUIDES = r"recurring(entry|-entries)/(loan|depreciation|prepayment|allocation)"
# The first that matches. A page with a form needs the role of sending it, except a record's own.
LEAST_ROLES = [
    (
        ANYONE,
        r" /(healthz|language|setup|join|admin/log(in|out)/|api/(auth/(login|join)|schema|docs|nowhere))?$",
    ),
    (ANYONE, r"GET /graphql| /(login-code|reset-password|forgot-password)$"),
    (VIEWER, r" /two-factor$"),
    (OWNER, r"webhook|delivery"),
    (BOOKKEEPER, r" /(emails/\w+|reminders)$"),
    (BOOKKEEPER, r" /(payments/(receive|pay)|move-in/balances)$"),
    (BOOKKEEPER, rf" /(admin|api)/.*/{GUIDES}/?$"),
    (VIEWER, r"^(GET|query) (?!.*/(add|delete|do/\w+|run-due|outlook)/)"),
    (VIEWER, r"token|logout|password_change|POST /(company|graphql|api/accounting/companies)$|company/add"),
    (OWNER, r"member|invitation|/compan|reopen"),
    (ACCOUNTANT, r"journal.*/correct"),
    (BOOKKEEPER, r"auto.match|bankaccount/.*/do/(import|accept)/"),
    (ACCOUNTANT, r"reconciliation(s|/)"),
    (
        ACCOUNTANT,
        r"account(s|/)|fiscal|approve|reject|reconcile|post(_selected|/|$)|reverse|nett?(ing|/)|merge",
    ),
    (ACCOUNTANT, r"allocation|revaluation|exchange-differences|audit.?pack"),
    (BOOKKEEPER, r""),
]
# Even a good request changes no record here.
WRITES_NOTHING = re.compile(
    r"^(GET|query) |DELETE /api/entries/"
    r"| /(login-code|reset-password|two-factor)$"  # They need a secret. Their own tests have one.
    r"| /(healthz|language|setup|company|graphql|api/nowhere|admin/(log(in|out)/|jsi18n/|password_change/done/)?)?$"
    r"|POST /(emails/\w+|reminders)$"  # Such a page first shows a preview. test_email.py sends from it.
    rf"|POST /admin/entries/{GUIDES}/$"  # Such a page first shows its table. test_guides.py saves from it.
    r"|POST /admin/\w+/(membership/add/|\w+/(\{\w+\}/(history/|download/|preview/)?|rows/|outlook/|blank/.*)?)?$"
)
# The tests have no broker, and an income or expense is never deleted.
USUAL_FAILURES = {"healthz": 503, "api/nowhere": 404, "api/entries/{pk}": 422}
USUAL_FAILURES |= {"login-code": 401, "reset-password": 403}
# Django's own, the pagers', the buttons', amounts, and all of a grid but its first line's records.
NEVER_AN_ID = re.compile(
    r"_(?!company|selected_action).*|csrf.*|[qpoe]|page|all|next|format|action|index|.*Cents|lines-(?!0-\w+_id).*"
)
# Otherwise the roles and ids that add least are left out: see where this is read.
IS_THOROUGH = bool(os.environ.get("WALK_EVERYTHING"))
OURS, SECRET = "Ours", "Zsecret"
THEIR_ID, ABSENT_ID = 900_000_001, 800_000_001


def least_role(call):
    return next(role for role, pattern in LEAST_ROLES if re.search(pattern, str(call)))


def writes_nothing(call):
    return bool(WRITES_NOTHING.search(str(call)))


def succeeded(call, outcome):
    if writes_nothing(call):
        return (
            outcome.status < 400 or outcome.status == USUAL_FAILURES.get(call.route)
        ) and not outcome.written
    return outcome.status < 400 and bool(outcome.written)


def _is_a_second_format(call):
    """It is slow to make, and holds the rows of the CSV file."""
    return str(call).endswith(("pdf", "xlsx"))


class Walls:
    """Our company, with a member in each role, and theirs, whose first record of every kind has THEIR_ID."""

    def __init__(self):
        self.books = books = Books()
        self.samples = Samples(books, OURS)
        self.visitors = {ANYONE: Visitor(), **{role: Visitor(books.member(role)) for role in Role.values}}
        self.calls, self.good = list(all_calls()), cache(self._good)
        reads = (
            call for call in self.calls if call.method in ("GET", "query") and not _is_a_second_format(call)
        )
        self.seen_alone = {call: self.good(call)[1].appearance for call in reads}
        for (sequence,) in sql("SELECT sequencename FROM pg_sequences WHERE schemaname = 'public'"):
            sql(f"ALTER SEQUENCE {sequence} RESTART WITH {THEIR_ID}")  # unlike setval, this is rolled back
        self.theirs = Books()
        add_every_record(self.theirs, SECRET)
        self.secrets = [SECRET, *User.objects.filter(pk__gte=THEIR_ID).values_list("email", flat=True)]

    def _good(self, call):
        """A request that does what the call is for, on the newest record that allows it, and its outcome."""
        visitor, form = self.visitors[least_role(call)], None
        for record in self._records(call):
            request = self.samples.request(call, record)
            if call.surface == PAGE and not (writes_nothing(call) or call.detail):
                form = visitor.send(call._replace(method="GET"), request).form
                request = self.samples.request(call, record, form)
            outcome = visitor.send(call, request)
            if succeeded(call, outcome) or outcome.status == 405:
                break
        return request, outcome._replace(form=outcome.form or form)

    def _records(self, call):
        if call.model not in company_models():
            return [self.books.company]
        records = list(call.model.objects.of(self.books.company).order_by("-pk"))
        is_editing = call.route.endswith(("/change/", "/delete/"))
        return records[: 8 if is_editing else None if call.path_ids or call.detail else 1]

    def role_breaches(self, call):
        """A refusal proves nothing unless the request works for the right role, or not even for the owner."""
        (request, good), least = self.good(call), least_role(call)
        is_closed = not succeeded(call, good)
        for role in _roles_to_try(call, is_closed):
            visitor, rank = self.visitors[role], RANKS.index(role) - RANKS.index(least)
            is_known = role == least and call not in self.seen_alone
            outcome = good if is_known else visitor.send(call, request)
            yield from self._leaks(f"{call} as {role}", outcome)
            if rank < 0 or is_closed:
                if not _is_refused(call, role, outcome):
                    reason = outcome.form.errors.as_text() if outcome.form else outcome.text[:200].strip()
                    yield f"{call} is neither done nor refused as {role}: {outcome.status} {reason}"
            elif not (succeeded(call, outcome) or _is_not_for_everyone(call, outcome)):
                yield f"{call} is closed to {role}: {outcome.status}"
            if role == ANYONE and OURS in outcome.text and call.route != "join":
                yield f"{call} shows our books to anyone"
            if role == least and outcome.appearance != self.seen_alone.get(call, outcome.appearance):
                yield f"{call} changed when another company was added"

    def id_breaches(self, call):
        """Wherever an id can go, one of theirs has to do just what one that nobody has does."""
        (request, good), owner = self.good(call), self.visitors[OWNER]
        for places in _places_for_ids(call, good):
            for pair in self._probes(call, request, places[0]):
                theirs = owner.send(call, self._with(request, places, pair[0]))
                theirs = theirs._replace(text=theirs.text.replace(*map(str, pair)))
                yield from self._leaks(f"{call} with their id in {places}", theirs)
                if call.surface == REST and places[0][0] == "path" and theirs.status != 404:
                    yield f"{call} answers {theirs.status} to their id in {places}"
                if call.surface == PAGE and theirs.status == 404 and not IS_THOROUGH:
                    continue
                absent = owner.send(call, self._with(request, places, pair[1]))
                if (theirs.appearance, len(theirs.written)) != (absent.appearance, len(absent.written)):
                    yield f"{call} knows their id in {places}"

    def _leaks(self, label, outcome):
        if any(secret in outcome.text for secret in self.secrets):
            yield f"{label} shows another company's data"
        for row in outcome.written:
            if row.company_id == THEIR_ID or (row.before or {}).get("id", 0) >= THEIR_ID:
                yield f"{label} changes another company's {row.table}"
        if outcome.status == 500:
            yield f"{label} fails"

    def _probes(self, call, request, place):
        if call.surface == GRAPHQL and isinstance(_value_at(request.body, place[1:]), str):
            models = (model for model in (*company_models(), Company) if hasattr(model, "uuid"))
            return [(str(model.objects.get(pk=THEIR_ID).uuid), str(uuid4())) for model in models]
        is_typed = str(place[-1]).startswith("lines-")  # the grid finds a record by its name
        return [(SECRET, "Nobody") if is_typed else (THEIR_ID, ABSENT_ID)]

    def _with(self, request, places, value):
        parts = dict(zip(("path", "query", "body"), deepcopy(request), strict=True))
        for *keys, last in places:
            inner = parts
            for key in keys:
                if isinstance(inner, dict) and key not in inner:
                    inner[key] = deepcopy(self.samples.values[key])
                inner = inner[key]
            inner[last] = value
        return type(request)(*parts.values())


def _roles_to_try(call, is_closed):
    if IS_THOROUGH:
        return RANKS
    if is_closed:
        return [ANYONE, OWNER]
    if _is_a_second_format(call) or _ignores_the_post(call):
        return dict.fromkeys([ANYONE, least_role(call)])
    is_for_every_member = call.surface == PAGE and writes_nothing(call) and least_role(call) == VIEWER
    return [ANYONE, VIEWER, OWNER] if is_for_every_member else RANKS


def _ignores_the_post(call):
    is_about_a_record = call.path_ids or re.fullmatch(r"admin/\w+/\w+/", call.route)
    return call.surface == PAGE and call.method == "POST" and writes_nothing(call) and is_about_a_record


def _is_refused(call, role, outcome):
    if outcome.written:
        return False
    if role == ANYONE:
        return outcome.status in (401, 405)
    # Any member may send a form to a page that only shows, and a list passes over an action that it did not offer.
    is_ignored = call.surface == PAGE and call.method == "POST" and (call.detail or writes_nothing(call))
    is_below = RANKS.index(role) < RANKS.index(least_role(call))
    return outcome.status in (403, 405) or (is_ignored and is_below) or _is_not_for_everyone(call, outcome)


def _is_not_for_everyone(call, outcome):
    """A token is hidden from its holder's colleagues, a member cannot join again, and logging out is a POST."""
    is_hidden = "token" in call.route and outcome.status == 404
    return is_hidden or (str(call), outcome.status) in (("POST /join", 403), ("GET /admin/logout/", 405))


def _places_for_ids(call, good):
    """Each is a list of the places that get the id together."""
    if not IS_THOROUGH and (_is_a_second_format(call) or _ignores_the_post(call)):
        return
    yield from ([("path", name)] for name in call.path_ids)
    if len(call.path_ids) > 1:
        yield [("path", name) for name in call.path_ids]
    if good.status in (403, 405):
        return
    found = set(call.ids)
    if call.surface == PAGE and not (call.method == "GET" and call.detail):
        fields = good.form.fields if good.form else {}
        takes_id = forms.ModelChoiceField | forms.TypedChoiceField | forms.IntegerField
        found |= {
            (source, name)
            for source, name in good.names_read
            if name not in fields or isinstance(fields[name], takes_id) or name.endswith("ids")
        }
        if call.method == "GET" and re.fullmatch(r"exports/.*|admin/\w+/\w+/", call.route):
            found.add(("query", "id__exact"))  # a list filters by any field
    yield from ([place] for place in sorted(found, key=str) if not NEVER_AN_ID.fullmatch(str(place[-1])))


def _value_at(value, keys):
    for key in keys:
        value = value.get(key) if isinstance(value, dict) else value[key]
    return value
