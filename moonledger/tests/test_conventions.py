"""Rules for the source itself. They read every module of every app, so they cover new code by themselves."""

import ast
import re

import pytest
from django.apps import apps
from django.conf import settings

from accounting.models.base import CompanyRecord
from moonledger.tests.stack import ROOT

SOURCES = {
    str(path.relative_to(ROOT)): path.read_text()
    for package in ("moonledger", *settings.LEDGER_APPS)
    for path in sorted((ROOT / package).glob("**/*.py"))
    if not {"tests", "migrations"} & set(path.relative_to(ROOT).parts)
}
COMPANY_MODELS = [model for model in apps.get_models() if issubclass(model, CompanyRecord)]
OTHER_MODELS = {
    "get_user_model()",
    *(model.__name__ for model in apps.get_models() if model not in COMPANY_MODELS),
}
COMPANY_TABLE = re.compile(
    rf"\b(?:FROM|JOIN|UPDATE|INTO) (?:{'|'.join(model._meta.db_table for model in COMPANY_MODELS)})\b"
)
# Each of these names a company, reads no row, or says that it means all companies.
SCOPED = {"of", "with_deleted", "across_companies", "create", "bulk_create", "none"}
WAYS_ROUND = {"_default_manager", "_base_manager", "get_object_or_404", "get_list_or_404"}


def unscoped_queries(source):
    """The lines on which a query may read a company's records without naming the company."""
    tree = ast.parse(source)
    parents = {child: node for node in ast.walk(tree) for child in ast.iter_child_nodes(node)}
    constants = {
        ast.unparse(each.targets[0]): each.value for each in tree.body if isinstance(each, ast.Assign)
    }
    for node in ast.walk(tree):
        name, parent = getattr(node, "attr", None) or getattr(node, "id", None), parents.get(node)
        if isinstance(node, ast.Attribute) and name == "objects":
            model = ast.unparse(node.value).rpartition(".")[2]
            if model not in OTHER_MODELS and getattr(parent, "attr", None) not in SCOPED:
                yield node.lineno
        elif name in WAYS_ROUND:
            yield node.lineno
        elif isinstance(node, ast.Constant | ast.JoinedStr) and not isinstance(parent, ast.JoinedStr):
            included = (constants.get(getattr(each, "id", ""), each) for each in ast.walk(node))
            if COMPANY_TABLE.search(ast.unparse(node)) and not any(
                "company" in ast.unparse(each) for each in included
            ):
                yield node.lineno


def test_every_query_on_a_companys_records_names_the_company():
    assert [f"{path}:{line}" for path, source in SOURCES.items() for line in unscoped_queries(source)] == []


@pytest.mark.parametrize(
    "source",
    [
        "Account.objects.filter(pk=pk)",
        "models.Partner.objects.all()",
        "self.model.objects.get(pk=pk)",
        "rows = JournalLine.objects",
        "get_object_or_404(Account, pk=pk)",
        "model._default_manager.all()",
        "cursor.execute('SELECT code FROM accounts WHERE id = %s', [pk])",
        "cursor.execute(f'UPDATE journal_entries SET {change}')",
    ],
)
def test_a_query_without_a_company_is_found(source):
    assert list(unscoped_queries(source)) == [1]


def test_an_apps_limits_stand_in_its_limits_module():
    limit = re.compile(r"^_?(?:MAX|MOST|LONGEST|LARGEST)_\w+(?= ?[=:,])", re.M)
    elsewhere = {
        path: names
        for path, source in SOURCES.items()
        if not (path.startswith("moonledger/") or path.endswith("/limits.py"))
        and (names := limit.findall(source))
    }
    assert elsewhere == {}


def test_every_module_starts_by_saying_what_it_is_for():
    assert [
        path for path, source in SOURCES.items() if source and not ast.get_docstring(ast.parse(source))
    ] == []
