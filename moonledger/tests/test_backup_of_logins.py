from moonledger.tests.stack import temporary_stack
from moonledger.tests.visitor import printed

TURN_ON = """
from accounting.tests.authenticator import Phone
phone = Phone(User.objects.get(email="phone@example.com"))
print(phone.key.hex(), phone.recovery_codes[0])
"""
LOG_IN = """
from accounting.tests.authenticator import code_of
from django.test import Client
for otp in ("", code_of(bytes.fromhex({key!r}), 1), {recovery_code!r}):
    body = dict(email="phone@example.com", password={password!r}, otp=otp)
    print(Client(SERVER_NAME="localhost").post("/api/auth/login", body, "application/json").status_code)
"""


def shell(stack, program):
    run = stack.run("shell", "--verbosity=0", "--command", program)
    assert run.returncode == 0, run.stderr
    return run.stdout.split()


def test_the_second_factor_works_after_a_restore_under_another_secret_key(stack, tmp_path):
    password = printed("Password", stack.run("create_company", "Kept", "--owner", "phone@example.com").stdout)
    key, recovery_code = shell(stack, TURN_ON)
    assert stack.run("backup", tmp_path / "books.zip").returncode == 0

    with temporary_stack() as other:
        assert other.run("restore", tmp_path / "books.zip").returncode == 0
        statuses = shell(other, LOG_IN.format(key=key, recovery_code=recovery_code, password=password))

    assert statuses == ["401", "200", "200"]
