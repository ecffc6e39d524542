"""Making auditors' packs without a worker, and checking them as an auditor would."""

import csv
import hashlib
import io
import subprocess
import sys
from unittest import mock
from zipfile import ZipFile

from accounting import tasks
from accounting.exports import pdf_file
from accounting.services.audit_packs import Contents, audit_packs, make, open_file
from accounting.tests.checks import year_of
from accounting.transactions import Head


def made(books, when="2026-01-01", language="en", *, typeset=False):
    """The finished pack of that date's year. Typesetting is slow, so PDFs are empty unless it is asked for."""
    pack = audit_packs.request(books.owner, year_of(books, when).pk, language)
    with mock.patch.object(pdf_file, "typeset", pdf_file.typeset if typeset else mock.Mock()):
        tasks.make_audit_pack(pack.pk)
    pack.refresh_from_db()
    assert pack.status == "done", pack.error
    return pack


def add_packs_in_every_state(books, year, text):
    def write(pack, file, show_progress):
        file.write(text.encode())
        return Contents("pack.zip", Head(1, "a" * 64), [text])

    make(audit_packs.request(books.owner, year.pk).pk, mock.Mock(side_effect=OSError))
    audit_packs.request(books.owner, year.pk, "ar")
    make(audit_packs.request(books.owner, year.pk, "en").pk, write)


class Unzipped:
    def __init__(self, pack, folder):
        self.folder = folder
        with open_file(pack) as file, ZipFile(io.BytesIO(file.read())) as archive:
            self.names = archive.namelist()
            archive.extractall(folder)

    def read(self, name):
        return (self.folder / name).read_bytes()

    def text(self, name):
        return self.read(name).decode("utf-8-sig")

    def rows(self, name):
        return list(csv.reader(io.StringIO(self.text(name), newline="")))

    def forge(self, name, old, new):
        """Change a file and its checksum, as a careful forger would."""
        before = self.read(name)
        assert old.encode() in before
        (self.folder / name).write_bytes(before.replace(old.encode(), new.encode()))
        sums = (f"{hashlib.sha256(each).hexdigest()}  {name}" for each in (before, self.read(name)))
        (self.folder / "SHA256SUMS").write_text(self.text("SHA256SUMS").replace(*sums))

    def verify(self, *arguments):
        """The script's exit status and output, in a Python that can import nothing but its standard library."""
        command = [sys.executable, "-I", "-S", self.folder / "verify.py", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.folder.parent, check=False)
        assert done.stderr == ""
        return done.returncode, done.stdout

    def sha256sum(self):
        command = ["sha256sum", "--strict", "-c", "SHA256SUMS"]
        return subprocess.run(command, capture_output=True, cwd=self.folder, check=False).returncode
