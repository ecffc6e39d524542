"""Keeps the import paths of earlier releases working after a module or a name has moved.

`ALIASES` is the one table of them. Code in this project always imports from the new place.
"""

import pkgutil
import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# Maps each old path to its new one. A key "module:name" is a moved name; its module part is the current path
# of the module that used to hold the name.
ALIASES = {
    "accounting.prepared": "accounting.sql_pipeline",
    "accounting.views.urls": "accounting.urls",
    "entries.api.review.urls": "entries.api.urls",
    "entries.exports.api": "entries.api.exports",
    "entries.exports.chart": "entries.presentation.chart_export",
    "entries.exports.journal": "entries.presentation.journal_export",
    "entries.exports.views": "entries.admin.exports",
    "entries.forecast.query": "entries.reports.forecast",
    "entries.forecast.report": "entries.presentation.forecast",
    "entries.imports.account_finder": "entries.imports.journal.account_finder",
    "entries.imports.account_kinds": "entries.imports.cells.account_kinds",
    "entries.imports.account_paths": "entries.imports.chart.account_paths",
    "entries.imports.account_tree": "entries.imports.chart.account_tree",
    "entries.imports.accounts": "entries.imports.chart.loader",
    "entries.imports.amounts": "entries.imports.cells.amounts",
    "entries.imports.api": "entries.api.imports",
    "entries.imports.blanks": "entries.presentation.blank_files",
    "entries.imports.chart.account_kinds": "entries.imports.cells.account_kinds",
    "entries.imports.chart_shape": "entries.imports.chart.rows",
    "entries.imports.command": "entries.management.import_command",
    "entries.imports.currency_signs": "entries.imports.cells.currency_signs",
    "entries.imports.days": "entries.imports.cells.dates",
    "entries.imports.gnucash": "entries.imports.journal.gnucash",
    "entries.imports.grouping": "entries.imports.journal.grouping",
    "entries.imports.headings": "entries.imports.columns.headings",
    "entries.imports.history": "entries.imports.journal.history",
    "entries.imports.journal_parties": "entries.imports.journal.parties",
    "entries.imports.journal_rows": "entries.imports.journal.entry_reader",
    "entries.imports.journal_shape": "entries.imports.journal.rows",
    "entries.imports.names": "entries.imports.cells.names",
    "entries.imports.notes": "entries.imports.columns.total_rows",
    "entries.imports.values": "entries.imports.columns.values",
    "entries.recurring.wording": "entries.presentation.cadence",
    "entries.review.content": "entries.review.amounts",
    "entries.review.figures": "entries.review.booked_amounts",
    "entries.review.keeper": "entries.review.journal_sync",
    "moonledger.demo.dealings": "moonledger.demo.netting",
    "moonledger.demo.desk": "moonledger.demo.month_end",
    "moonledger.demo.inbox": "moonledger.demo.income_and_expenses",
    "moonledger.demo.netting_and_advance": "moonledger.demo.netting",
    "moonledger.demo.story": "moonledger.demo.build",
    "moonledger.stock_texts": "moonledger.framework_texts",
    "moonledger.views.closing": "accounting.views.closing",
    "partners.netting": "partners.services.netting",
    "partners.reports.sides": "partners.sides",
    "accounting.reports.integrity:FINDINGS_PER_CHECK": "accounting.limits:FINDINGS_PER_CHECK",
    "accounting.reports.integrity:rebuild_totals": "accounting.services.totals:rebuild_totals",
    "accounting.services.invitations:LIFETIME": "accounting.limits:INVITATION_LIFETIME",
    "accounting.services.journal:Keeper": "accounting.services.journal:SourceHandler",
    "accounting.services.journal:keeper_of": "accounting.services.journal:handler_of",
    "accounting.services.journal:keepers": "accounting.services.journal:source_handlers",
    "accounting.services.logins:MOST_FROM_ANYWHERE": "accounting.limits:FAILED_LOGINS_IN_ALL",
    "accounting.services.logins:MOST_FROM_ONE_ADDRESS": "accounting.limits:FAILED_LOGINS_PER_ADDRESS",
    "accounting.services.logins:WINDOW": "accounting.limits:LOGIN_WINDOW",
    "accounting.services.years:LONGEST_YEAR_MONTHS": "accounting.limits:FISCAL_YEAR_MONTHS",
    "accounting.views.closing:POSTINGS_CHECKED_UNASKED": "accounting.limits:POSTINGS_CHECKED_UNASKED",
    "entries.api.exports:urlpatterns": "entries.api.urls:urlpatterns",
    "entries.api.imports:urlpatterns": "entries.api.urls:urlpatterns",
    "entries.imports.cells.account_kinds:CASH_NAME": "accounting.models.chart:CASH_NAME",
    "entries.imports.cells.amounts:MAX_CHARACTERS": "entries.limits:MAX_AMOUNT_CHARACTERS",
    "entries.imports.cells.dates:MAX_CHARACTERS": "entries.limits:MAX_DATE_CHARACTERS",
    "entries.imports.chart.account_tree:MAX_DEPTH": "entries.limits:MAX_ACCOUNT_DEPTH",
    "entries.imports.columns:MAX_SHEETS": "entries.limits:MAX_SHEETS",
    "entries.imports.columns:PROGRESS_ROWS": "entries.imports.columns.table:PROGRESS_ROWS",
    "entries.imports.columns:Record": "entries.imports.columns.table:Record",
    "entries.imports.columns:Table": "entries.imports.columns.table:Table",
    "entries.imports.journal:BATCH_ROWS": "entries.imports.journal.loader:BATCH_ROWS",
    "entries.imports.journal:load": "entries.imports.journal.loader:load",
    "entries.imports.layouts:ACCOUNTS": "entries.imports.chart.layout:ACCOUNTS",
    "entries.imports.layouts:COST_CENTER_DETAILS": "entries.imports.journal.layout:COST_CENTER_DETAILS",
    "entries.imports.layouts:JOURNAL": "entries.imports.journal.layout:JOURNAL",
    "entries.imports.layouts:PARTNER_DETAILS": "entries.imports.journal.layout:PARTNER_DETAILS",
    "entries.imports.outcome:MAX_ERRORS": "entries.limits:MAX_IMPORT_ERRORS",
    "entries.imports.preview:MOST_LISTED": "entries.limits:MAX_PREVIEW_ROWS",
    "entries.imports.service:WORKER_BYTES": "entries.limits:MAX_BYTES_IN_REQUEST",
    "entries.imports.tables.archive:MAX_DEPTH": "entries.limits:MAX_XML_DEPTH",
    "entries.imports.tables.archive:MAX_ELEMENT_BYTES": "entries.limits:MAX_XML_ELEMENT_BYTES",
    "entries.imports.tables.ods:MAX_SPACES": "entries.limits:MAX_REPEATED_SPACES",
    "entries.imports.tables.sheet:HEAD_ROWS": "entries.limits:MAX_ROWS_TO_HEADINGS",
    "entries.imports.tables.sheet:MAX_ROW_CHARACTERS": "entries.limits:MAX_ROW_CHARACTERS",
    "entries.imports.tables.workbook:MAX_UNPACKED": "entries.limits:MAX_UNPACKED_BYTES",
    "entries.imports.tables.xlsx:MAX_LISTED": "entries.limits:MAX_SHEETS_AND_STYLES",
    "entries.imports.tables.xlsx:MAX_ROWS": "accounting.limits:SHEET_ROWS",
    "entries.imports.tables.xlsx:MAX_SHARED_BYTES": "entries.limits:MAX_SHARED_TEXT_BYTES",
    "entries.imports.tables:HEAD_ROWS": "entries.limits:MAX_ROWS_TO_HEADINGS",
    "entries.recurring.schedules:MOST_PAST_OCCURRENCES": "entries.limits:MAX_PAST_OCCURRENCES",
    "entries.reports.forecast:MOST_YEARS": "entries.limits:MAX_FORECAST_YEARS",
    "entries.review.amounts:MOST_ITEMS": "entries.limits:MAX_ITEMS",
    "entries.review.attachments:DOCUMENT_BYTES": "entries.limits:MAX_DOCUMENT_BYTES",
    "entries.review.attachments:NOTE_LENGTH": "entries.limits:MAX_NOTE_LENGTH",
    "entries.review.booked_amounts:Figures": "entries.review.booked_amounts:BookedAmounts",
    "entries.recurring.plan:calendar_of": "entries.recurring.slots:calendar_of",
    "entries.recurring.plan:first_scheduled": "entries.recurring.slots:first_scheduled",
    "entries.recurring.plan:rule_of": "entries.recurring.slots:rule_of",
    "entries.recurring.schedules:ENDS_BEFORE_SPREAD": "entries.recurring.terms:ENDS_BEFORE_SPREAD",
    "entries.review.booked_amounts:figures_of": "entries.review.booked_amounts:amounts_to_book",
    "entries.review.journal_sync:ReviewKeeper": "entries.review.journal_sync:ReviewHandler",
    "partners.admin:NettingForm": "partners.admin.netting:NettingForm",
    "partners.admin:PartnerAdmin": "partners.admin.partners:PartnerAdmin",
}

# Packages whose modules have all moved.
_EMPTIED_PACKAGES = ("entries.exports", "entries.forecast")
_MODULES_WITH_OLD_NAMES = {old.partition(":")[0] for old in ALIASES if ":" in old}


def install() -> None:
    sys.meta_path.insert(0, _Finder())
    for name in _MODULES_WITH_OLD_NAMES & sys.modules.keys():
        _offer_old_names(sys.modules[name])


def _offer_old_names(module: ModuleType) -> None:
    """Give the module a `__getattr__` that finds the names which have moved out of it."""

    def find(name: str) -> object:
        if new := ALIASES.get(f"{module.__name__}:{name}"):
            return pkgutil.resolve_name(new)
        raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

    vars(module)["__getattr__"] = find


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if name in ALIASES:
            return ModuleSpec(name, _MovedModuleLoader())
        if name in _EMPTIED_PACKAGES:
            return ModuleSpec(name, None, is_package=True)
        if name in _MODULES_WITH_OLD_NAMES and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _OldNamesLoader(name, spec.origin)
            return spec
        return None


class _MovedModuleLoader(Loader):
    def exec_module(self, module: ModuleType) -> None:
        # Both paths give the same module object, so its classes and registries exist only once.
        sys.modules[module.__name__] = pkgutil.resolve_name(f"{ALIASES[module.__name__]}:")


class _OldNamesLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        _offer_old_names(module)
        super().exec_module(module)
