"""`python -m moonledger.tests.stored VERSION` keeps a sample of today's schema."""

import gzip
import sys
from pathlib import Path

from moonledger.tests.stack import temporary_stack

backup = Path(__file__).with_name(f"{sys.argv[1]}.zip")
assert not backup.exists(), "A released sample stays as it is."
with temporary_stack() as stack:
    code = "from moonledger.tests.stored.questions import make_books; make_books()"
    made = stack.run("shell", "--verbosity=0", "--command", code)
    assert made.returncode == 0, made.stderr
    assert stack.run("backup", backup).returncode == 0
backup.chmod(0o644)
backup.with_suffix(".json.gz").write_bytes(gzip.compress(made.stdout.encode()))
