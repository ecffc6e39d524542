import subprocess
import sys

import psutil

from moonledger.runtime.processes import is_alive, wait_until

FIRST_THREAD_ENDS = """
import ctypes, threading, time
threading.Thread(target=time.sleep, args=[60]).start()
ctypes.CDLL(None).pthread_exit(0)
"""


def test_a_zombie_is_alive_until_its_last_thread_has_ended():
    with subprocess.Popen([sys.executable, "-c", FIRST_THREAD_ENDS]) as child:
        process = psutil.Process(child.pid)
        try:
            assert wait_until(lambda: process.status() == psutil.STATUS_ZOMBIE, 30)
            assert is_alive(process)
        finally:
            child.kill()
        assert wait_until(lambda: not is_alive(process), 30)
