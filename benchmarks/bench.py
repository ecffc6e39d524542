"""Sets up a benchmark run: one PostgreSQL for all ledgers under test, and a process for each."""

import os
import pickle
import subprocess
import sys
from contextlib import ExitStack, closing
from pathlib import Path
from urllib.parse import quote

import psycopg
from psycopg import sql

from benchmarks import book
from benchmarks.protocol import ROOT, Contestant
from moonledger.runtime.home import Home
from moonledger.runtime.postgres import EmbeddedPostgres

PEERS = {
    "django-hordak": "benchmarks.peers.django_hordak",
    "django-ledger": "benchmarks.peers.django_ledger_peer",
}


class Bench(ExitStack):
    """The databases and processes of one run.

    Loaded books stay in the folder as template databases, and each run works on copies of them.
    """

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self.folder = folder.resolve()
        self.home = Home(self.folder / "home")

    def __enter__(self) -> Bench:
        self.home.prepare()
        self.enter_context(EmbeddedPostgres(self.home).in_use())
        return self

    def environment(self, database: str) -> dict[str, str]:
        inherited = {
            name: value
            for name, value in os.environ.items()
            if not name.endswith(("DATABASE_URL", "REDIS_URL"))
        }
        own = {"MOONLEDGER_HOME": str(self.home.path), "DJANGO_SETTINGS_MODULE": "moonledger.settings"}
        return {**inherited, **own, "DATABASE_URL": self._url(database)}

    def ours(self, database: str) -> Contestant:
        return self.enter_context(
            closing(Contestant(sys.executable, "benchmarks.ours", self.environment(database)))
        )

    def loaded(self, lines: int) -> tuple[Contestant, book.Answers]:
        return self.ours(self.create(f"run_{lines}", self.template(lines))), self.answers(lines)

    def template(self, lines: int) -> str:
        """Return the name of the database with the book of this size, which is loaded if no run has done so."""
        template, answers = f"book_{lines}", self._answers_file(lines)
        if not answers.exists():
            self.create(template)
            with closing(self.ours(template)) as loader:
                loader.call("load", lines, answers)
        return template

    def answers(self, lines: int) -> book.Answers:
        """Return the expected figures for the book as it was loaded, before any run posted to it."""
        return pickle.loads(self._answers_file(lines).read_bytes())

    def _answers_file(self, lines: int) -> Path:
        return self.folder / f"answers_{lines}.pickle"

    def peer(self, name: str, lines: int, copy: str = "run") -> Contestant:
        python, template = self._peers_python(), f"{name.replace('-', '_')}_{lines}"

        def start(database: str) -> Contestant:
            environment = self.environment(database)
            del environment["DJANGO_SETTINGS_MODULE"]
            return Contestant(python, PEERS[name], environment)

        if not (done := self.folder / f"{template}.loaded").exists():
            with closing(start(self.create(template))) as loader:
                loader.call("load", lines)
            done.touch()
        return self.enter_context(closing(start(self.create(f"{copy}_{template}", template))))

    def create(self, database: str, template: str = "template1") -> str:
        self.drop(database)
        self.execute(
            sql.SQL("CREATE DATABASE {} TEMPLATE {} STRATEGY FILE_COPY").format(
                sql.Identifier(database), sql.Identifier(template)
            )
        )
        return database

    def drop(self, database: str) -> None:
        self.execute(sql.SQL("DROP DATABASE IF EXISTS {} WITH (FORCE)").format(sql.Identifier(database)))

    def execute(self, statement: sql.SQL | sql.Composed) -> None:
        with psycopg.connect(self._url(Home.DATABASE_NAME), autocommit=True) as connection:
            connection.execute(statement)

    def _url(self, database: str) -> str:
        socket = quote(str(self.home.postgres_socket_directory), safe="")
        return f"postgresql://{Home.DATABASE_USER}@/{database}?host={socket}&port={Home.DATABASE_PORT}"

    def _peers_python(self) -> Path:
        python, installed = self.folder / "peers/bin/python", self.folder / "peers/.installed"
        if not installed.exists():
            subprocess.run([sys.executable, "-m", "venv", self.folder / "peers"], check=True)
            requirements = ROOT / "benchmarks/peers/requirements.txt"
            subprocess.run(
                [python, "-m", "pip", "install", "--quiet", "--requirement", requirements], check=True
            )
            installed.touch()
        return python
