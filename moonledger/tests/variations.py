"""Varies a working request as a careless user would, so that it aims at the books behind a lock date.

A call's fields come from OpenAPI, the GraphQL schema or the page's form, each described as in OpenAPI.
"""

import re
from copy import deepcopy
from datetime import date, timedelta
from itertools import count

from django import forms
from drf_spectacular.generators import SchemaGenerator
from graphql import get_nullable_type, is_enum_type, is_input_object_type, is_list_type

from accounting.forms.fields import AmountField
from accounting.forms.lines import LinesField
from accounting.models import (
    Account,
    ApiToken,
    Company,
    CostCenter,
    EntrySource,
    FiscalYear,
    JournalEntry,
    JournalLine,
    Membership,
)
from accounting.tests.books import BANK, CAPITAL, PAYABLE, PREPAID, RECEIVABLE, RENT, RETAINED, SALES, day
from banking.models import BankAccount
from entries.graphql.schema import schema as graphql_schema
from entries.models import EntryTemplate
from moonledger.tests.calls import GRAPHQL, PAGE, _resolved, company_models
from moonledger.tests.every_record import TODAY
from partners.models import Partner

REFERENCES = ["INV-1", "INV-2", "BILL-1"]
_MODELS_BY_WORD = {
    "bank_account": BankAccount,
    "account|parent": Account,
    "partner|party": Partner,
    "center": CostCenter,
    "template": EntryTemplate,
}
_TEXTS_BY_NAME = {
    "(base)?currency": ["USD", "KWD", "EUR"],
    "timezone": ["Pacific/Kiritimati", "America/Adak"],
    "holiday_country": ["KW", "US"],
    "reference|settles": REFERENCES,
    "columns": ["{}"],
    "encoding": ["utf-8"],
}
_KEPT = re.compile(r"file|version|recurringJournalId|email|.*password.*")
_SIDES = [
    (RENT, BANK),
    (RECEIVABLE, SALES),
    (BANK, RECEIVABLE),
    (RENT, PAYABLE),
    (PAYABLE, RECEIVABLE),
    (PREPAID, CAPITAL),
    (SALES, RETAINED),
]
_DATE, _AMOUNT = {"format": "date"}, {"type": "number"}
_SCALARS = {"Date": _DATE, "Decimal": _AMOUNT, "Int": {"type": "integer"}, "Boolean": {"type": "boolean"}}


class Variations:
    def __init__(self, samples, lock_date, random, users):
        """The memberships and tokens of `users` are left alone, since they send the requests."""
        self.samples, self.books, self.company = samples, samples.books, samples.books.company
        self.lock_date, self.random, self.users = lock_date, random, users
        self.description, self.numbers = SchemaGenerator().get_schema(public=True), count(1)
        lines = JournalLine.objects.of(self.company).filter(date__lte=lock_date)
        columns = {Account: "account", Partner: "partner", CostCenter: "cost_center"}
        self.used = {
            model: set(lines.values_list(column, flat=True)) - {None} for model, column in columns.items()
        }
        parents = dict(Account.objects.of(self.company).values_list("pk", "parent"))
        self.detail_accounts = level = set(self.used[Account])
        while level := {parents[pk] for pk in level} - {None}:
            self.used[Account] |= level
        self.partners = sorted(self.used[Partner])
        # Once every record of a kind is deleted, requests still name the one that there was.
        self.first = {model: self._rows(model).first() for model in company_models()}

    def records(self, model):
        """One record of each state, in random order. In most states it is one from behind the lock."""
        if model not in self.first:
            return [Company.objects.get(pk=self.company.pk)]
        states = {}
        for record in self._rows(model) or [self.first[model]]:
            states.setdefault((self.is_behind_the_lock(record), state_of(record)), []).append(record)
        chosen = [self.random.choice(records) for records in states.values()]
        return sorted(chosen, key=lambda each: self.random.random() - 0.6 * self.is_behind_the_lock(each))

    def _rows(self, model):
        rows = model.objects.of(self.company).order_by("pk")
        return rows.exclude(user__in=self.users) if model in (Membership, ApiToken) else rows

    def is_behind_the_lock(self, record):
        if type(record) in self.used:
            return record.pk in self.used[type(record)]
        return (getattr(record, "date", None) or getattr(record, "start_date", date.max)) <= self.lock_date

    def fields(self, call, form=None):
        if call.surface == PAGE:
            return {name: _of_form(field) for name, field in form.fields.items()} if form else {}
        if call.surface == GRAPHQL:
            arguments = graphql_schema._schema.mutation_type.fields[call.detail].args
            return {name: _of_graphql(each.type) for name, each in arguments.items()}
        operations = self.description["paths"].get("/" + call.route.replace("{pk}", "{id}"), {})
        content = operations.get(call.method.lower(), {}).get("requestBody", {}).get("content", {})
        body = next((each["schema"] for each in content.values()), {})
        return _resolved(body, self.description).get("properties", {})

    def request(self, call, record, form, focus=None, *, is_hostile):
        """The field `focus` gets a new value. Unless the request is hostile, its dates are after the lock."""
        self.call, self.record, self.is_hostile = call, record, is_hostile
        request, fields = self.samples.request(call, record, form), self.fields(call, form)
        body = deepcopy(request.body)
        if call.method == "PATCH" or call.route.endswith("/correct"):
            body = {}
        elif call.method == "PUT" or call.route.endswith("/change/"):
            body |= {name: kept for name in body if (kept := _stored(record, name))}
        elif "code" in body and call.model:
            body["code"] = self._value("code", {})
        if not (body or focus or is_hostile) and call.method == "PATCH":
            focus = self.random.choice(list(fields))
        body = self._varied(body, fields, focus)
        if call.surface == PAGE:
            rows = body.pop("lines", None)
            body = {name: value for name, value in body.items() if value is not False and value is not None}
            if rows:
                body = {name: value for name, value in body.items() if not name.startswith("lines-")}
                body |= {f"lines-{n}-{key}": cell for n, row in enumerate(rows) for key, cell in row.items()}
        if "file" in body and "import" in call.route and "bank" not in call.route:
            is_chart = "accounts" in (body.get("kind"), call.route.rpartition("/")[2])
            body["file"] = self._chart_file() if is_chart else self._journal_file()
        return request._replace(body=body)

    def _varied(self, body, fields, focus=None):
        for name, described in fields.items():
            schema = _resolved(described, self.description)
            if isinstance(body.get(name), dict):
                self._varied(body[name], schema["properties"])
            elif name == "entries":
                for entry in body[name]:
                    self._varied(entry, _resolved(schema["items"], self.description)["properties"])
            elif not _KEPT.fullmatch(name):
                # With few changes at a time, one refused value seldom hides what another would do.
                usual = min(0.5, (0.5 if focus else 1.5) / len(fields))
                if name == focus or self.random.random() < self._chance(name, schema, name in body, usual):
                    body[name] = self._value(name, schema, body.get(name, _stored(self.record, name)))
        self._put_in_order(body)
        return body

    def _chance(self, name, schema, is_given, usual):
        """How likely a field is to get a new value."""
        if name == "lines" and (is_given or self.call.surface == PAGE):
            return 1
        is_main_date = schema.get("format") == "date" and (is_given or name in ("date", "entryDate"))
        if not self.is_hostile:
            # The samples' dates are years ahead, but only a new fiscal year needs that.
            return is_main_date and not self.call.path_ids and self.call.model is not FiscalYear
        return 0.7 if is_main_date else 0.5 if name == "post" else usual

    def _put_in_order(self, body):
        """An end before its start would be refused before the lock is looked at."""
        for first, last in (("start_date", "end_date"), ("startDate", "endDate"), ("date", "reverse_on")):
            if body.get(first) and body.get(last):
                start, end = sorted(day(body[name]) for name in (first, last))
                body[first], body[last] = str(start), str(min(end, start + timedelta(364)))

    def _value(self, name, schema, present=None):
        schema, choice = _resolved(schema, self.description), self.random.choice
        kind = schema.get("type", "string")
        if name == "lines":
            return self._lines(schema)
        if "enum" in schema:
            return choice([each for each in schema["enum"] if each not in (present, None)] or [present])
        if "items" in schema:
            return [self._value(name, schema["items"])]
        if "properties" in schema:
            return {key: self._value(key, part) for key, part in schema["properties"].items()}
        if schema.get("format") == "date":
            return self._date()
        if "boolean" in kind:
            return not present
        if "number" in kind:
            return choice(["0.25", "1", "12.5"])
        if "integer" in kind and re.search("(_id|Id|^ids)$", name):
            models = (model for word, model in _MODELS_BY_WORD.items() if re.search(word, name.lower()))
            return self.records(next(models, JournalEntry if name == "ids" else Company))[0].pk
        if "integer" in kind:
            return choice([each for each in (1, 2, 7, 12, 45, 90) if each <= schema.get("maximum", each)])
        texts = (texts for names, texts in _TEXTS_BY_NAME.items() if re.fullmatch(names, name.lower()))
        return choice(next(texts, None) or [f"{choice('09')}v{next(self.numbers)}"])

    def _date(self):
        if not self.is_hostile:
            return str(day(TODAY) - timedelta(self.random.randrange((day(TODAY) - self.lock_date).days)))
        # The lock date itself, its own year, the years that are not closed, and years that do not exist.
        nearest, furthest = self.random.choice([(0, 0), (1, 58), (59, 780), (800, 4_000)])
        return str(self.lock_date - timedelta(self.random.randint(nearest, furthest)))

    def _lines(self, schema):
        """Two lines that balance, with those of the details that this call takes."""
        known = _resolved(schema["items"], self.description)["properties"]
        amount, partner = self.random.choice(["3", "40", "700"]), self.random.choice(self.partners)
        shared = {"currency": "USD", "exchange_rate": "0.31"} if self.random.random() < 0.2 else {}
        lines = []
        for side, code in zip(("debit", "credit"), self.random.choice(_SIDES), strict=True):
            account = Account.objects.of(self.company).get(pk=self.books.id(code))
            line = {"account_id": account.pk, side: amount, **shared}
            line |= {"accountId": str(account.uuid), f"{side}Amount": amount}
            if account.control:
                line |= {"partner_id": partner, "partnerId": partner}
                extras = {"due_date": self._date(), "settles": self.random.choice(REFERENCES)}
                line |= {name: value for name, value in extras.items() if self.random.random() < 0.4}
            if self.call.surface == PAGE:
                line["account_id"] = account.code
                line["partner_id"] = self._label_of(partner) if account.control else ""
            lines.append({name: value for name, value in line.items() if name in known})
        return lines

    def _label_of(self, pk):
        partner = Partner.objects.of(self.company).get(pk=pk)
        return partner.code or partner.name

    def _journal_file(self):
        choice, when = self.random.choice, self._date()
        debit, credit = (Account.objects.of(self.company).get(pk=self.books.id(c)) for c in choice(_SIDES))
        kind = choice(["", "", "opening", "closing", "netting", "reversal"]) if self.is_hostile else ""
        posted = JournalEntry.objects.of(self.company).filter(status="posted", date__lte=self.lock_date)
        reverses = choice(posted.order_by("pk")).entry_number if kind == "reversal" else ""
        more = f"{kind},{reverses},{self._label_of(choice(self.partners))},5,{next(self.numbers)}"
        return (
            "entry,date,account,debit,credit,type,reverses,partner,partner_payment_terms_days,memo\n"
            f"1,{when},{debit.code},8,,{more}\n1,{when},{credit.code},,8,{more}\n"
        )

    def _chart_file(self):
        """A new account under one that is in use, or one that is in use with another classification."""
        account = self.records(Account)[0]
        rows = [f"i{next(self.numbers)},Imported,{account.classification},{account.code}"]
        if self.is_hostile:
            rows.append(f"{account.code},{account.name},equity,")
        return f"code,name,classification,parent_code\n{self.random.choice(rows)}\n"


def state_of(record):
    """What decides which actions a record can take."""
    is_by_hand = getattr(record, "source", None) == EntrySource.MANUAL
    return is_by_hand, *(getattr(record, name, None) for name in ("status", "is_reconciled", "dry_run"))


def _stored(record, name):
    value = getattr(record, name, None)
    return str(value) if isinstance(value, date) else value if isinstance(value, str | int) else None


def _of_form(field):
    if isinstance(field, LinesField):
        return {"items": {"properties": dict.fromkeys(field.widget.columns)}}
    if isinstance(field, forms.ChoiceField):
        return {"enum": [getattr(key, "value", key) for key, _label in field.choices]}
    kinds = {
        forms.DateField: _DATE,
        AmountField: _AMOUNT,
        forms.DecimalField: _AMOUNT,
        forms.IntegerField: _SCALARS["Int"],
        forms.BooleanField: _SCALARS["Boolean"],
    }
    return next((schema for kind, schema in kinds.items() if isinstance(field, kind)), {})


def _of_graphql(kind):
    kind = get_nullable_type(kind)
    if is_list_type(kind):
        return {"items": _of_graphql(kind.of_type)}
    if is_input_object_type(kind):
        return {"properties": {name: _of_graphql(each.type) for name, each in kind.fields.items()}}
    return {"enum": list(kind.values)} if is_enum_type(kind) else _SCALARS.get(kind.name, {})
