"""How a process ends after a stop signal."""

import subprocess
import sys

import pytest

from moonledger.runtime.signals import STOP_SIGNALS

STOPPED_WITHIN_EXEC = """
import signal
from moonledger.runtime.signals import StopRequest

signal.signal({number}, signal.SIG_DFL)
stop = StopRequest()
try:
    exec("signal.raise_signal({number})")
except KeyboardInterrupt:
    print(stop.received)
"""


@pytest.mark.parametrize("number", STOP_SIGNALS, ids=lambda number: number.name)
def test_a_stop_that_is_caught_ends_with_status_zero_even_if_it_came_within_exec(number):
    # Importing a module runs `exec` for each of its dataclasses, so a stop during start-up can land there.
    program = STOPPED_WITHIN_EXEC.format(number=number.value)
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=False)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, "True\n", "")
