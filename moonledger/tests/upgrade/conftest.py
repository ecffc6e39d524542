"""Installs each release at most once in a run."""

import os

import pytest

from moonledger.runtime.locks import locked
from moonledger.tests.upgrade.releases import MissingCommitError, Release, install

pytest.register_assert_rewrite(f"{__package__}.client", f"{__package__}.old_books")


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A function from a version to that release."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        # Each worker's folder lies in that of the whole run.
        shared = shared.parent

    def release(version):
        folder = shared / f"release-{version}"
        folder.mkdir(exist_ok=True)
        with locked(folder / "lock"):
            try:
                return Release(folder) if Release(folder).program.exists() else install(version, folder)
            except MissingCommitError as missing:
                give_up = pytest.fail if os.environ.get("CI") else pytest.skip
                give_up(str(missing))

    return release
