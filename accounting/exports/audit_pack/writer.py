"""Writes a whole auditor's pack from one snapshot of the books, without taking the company's lock."""

from collections.abc import Callable
from pathlib import Path
from typing import IO
from zipfile import ZipFile

import orjson
from django.utils import translation

from accounting.exports.audit_pack import parts
from accounting.exports.audit_pack.archive import Archive
from accounting.exports.audit_pack.readme import readme
from accounting.exports.document import file_name
from accounting.models import AuditPack, FiscalYear, LedgerHead
from accounting.services.audit_packs import Contents
from accounting.transactions import Head, snapshot

_SCRIPT = Path(__file__).with_name("verify.py")


def write(pack: AuditPack, file: IO[bytes], show_progress: Callable[[int], None]) -> Contents:
    with translation.override(pack.language), snapshot(), ZipFile(file, "w") as zip_file:
        year = FiscalYear.objects.of(pack.company_id).select_related("company").get(pk=pack.fiscal_year_id)
        head = Head(*LedgerHead.objects.values_list("sequence", "hash").get(company=year.company))
        archive = Archive(zip_file, year)
        _add_parts(archive, show_progress)
        archive.add_file("manifest.json", [_manifest(archive, head, pack.language)])
        archive.add_file(_SCRIPT.name, [_SCRIPT.read_bytes()])
        archive.add_file("README.txt", [readme(archive, head).encode()])
        archive.add_sums()
    return Contents(f"{file_name('audit-pack', year.company.name, year.name)}.zip", head, archive.notes)


def _add_parts(archive: Archive, show_progress: Callable[[int], None]) -> None:
    whole, finished, shown = sum(part.weight for part in parts.in_order()), 0, 0
    for part in parts.in_order():

        def show(percent: int, finished: int = finished, weight: int = part.weight) -> None:
            nonlocal shown
            if (overall := min((100 * finished + percent * weight) // whole, 99)) > shown:
                show_progress(shown := overall)

        archive.show_progress = show
        part.add(archive)
        show(100)
        finished += part.weight


def _manifest(archive: Archive, head: Head, language: str) -> bytes:
    year, company = archive.year, archive.company
    facts = {
        "company": company.name,
        "currency": company.currency,
        "language": language,
        "made_at": archive.made_at.replace(microsecond=0),
        "year": {"name": year.name, "start": year.start_date, "end": year.end_date, "status": year.status},
        "postings": head.sequence,
        "head": head.hash,
    }
    options = orjson.OPT_INDENT_2 | orjson.OPT_NON_STR_KEYS | orjson.OPT_APPEND_NEWLINE
    return orjson.dumps(facts | archive.manifest, option=options)
