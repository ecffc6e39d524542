import subprocess
import sys
import tempfile

from benchmarks.protocol import ROOT


def test_every_timed_call_gives_the_books_own_answer():
    """The run stops at the first wrong answer. Its times mean nothing at this size."""
    with tempfile.TemporaryDirectory(prefix="moonledger-bench-") as folder:
        command = [sys.executable, "-m", "benchmarks", "--tiny", "--folder", folder]
        run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=600, check=False)

    assert run.returncode == 0, run.stderr
    assert "Exporting a ledger" in run.stdout
    assert "The reconciliation report" in run.stdout
    assert "An auditor's pack" in run.stdout
