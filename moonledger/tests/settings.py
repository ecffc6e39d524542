"""Test settings: the real ones, in a temporary home, ignoring moonledger's variables in the shell."""

import atexit
import os
import shutil
import tempfile

for _name in list(os.environ):
    if _name in {"DATABASE_URL", "REPORTS_DATABASE_URL", "REDIS_URL", "EMAIL_URL"} or _name.startswith(
        ("MOONLEDGER_", "CELERY_")
    ):
        del os.environ[_name]

os.environ["MOONLEDGER_HOME"] = tempfile.mkdtemp(prefix="moonledger-test-")
atexit.register(shutil.rmtree, os.environ["MOONLEDGER_HOME"], ignore_errors=True)

from moonledger.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each test client would index every static file before its first request.
WHITENOISE_AUTOREFRESH = True
# The stand-in resolver of `messaging.tests.fixtures` knows this name, and leads it to this machine.
WEBHOOK_ALLOWED_HOSTS = ["receiver.test"]
