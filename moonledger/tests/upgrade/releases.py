"""Installs a release from this repository's history, and points a stack at it."""

import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from moonledger.tests.stack import ROOT, Stack

RELEASES = {
    "0.1": "febdc6daaa6edd6b5159c9f69650b2f760ccfdac",
}


class MissingCommitError(Exception):
    """The checkout lacks a release's commit, as a shallow clone does."""


@dataclass(frozen=True)
class Release:
    folder: Path

    @property
    def program(self) -> Path:
        return self.folder / "venv/bin/moonledger"

    def take_over(self, stack: Stack) -> None:
        """Make the stack run this release, with no way to import the checkout."""
        stack.command, stack.cwd = [self.program], self.folder
        stack.env.pop("PYTHONPATH", None)
        # The installer compiles nothing, so without a cache every process would compile Django anew.
        stack.env.pop("PYTHONDONTWRITEBYTECODE", None)


def install(version: str, folder: Path) -> Release:
    """Install a release into a folder outside the checkout, with the dependencies that it pinned."""
    commit, git = RELEASES[version], ["git", "-C", ROOT]
    if subprocess.run([*git, "cat-file", "-e", commit], capture_output=True, check=False).returncode:
        raise MissingCommitError(f"Release {version} is the commit {commit}. Run: git fetch --unshallow")
    source, pins = folder / "source.tar", folder / "requirements.txt"
    subprocess.run([*git, "archive", "--prefix=moonledger/", "--output", source, commit], check=True)
    pins.write_bytes(subprocess.check_output([*git, "show", f"{commit}:requirements.txt"]))
    subprocess.run([sys.executable, "-m", "venv", folder / "venv"], check=True)
    pip = [folder / "venv/bin/python", "-I", "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--no-compile", "--constraint", pins, source], check=True)
    return Release(folder)
