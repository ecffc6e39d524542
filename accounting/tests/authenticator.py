"""Stands in for a user's authenticator app, and logs in as people and programs do."""

import re
import time
from base64 import b32decode

from django.test import Client
from django_otp.oath import TOTP

from accounting.services import two_factor
from accounting.tests.books import PASSWORD


def code_of(key, steps_ahead=0):
    """`key` is the text that the page shows, or its bytes."""
    totp = TOTP(b32decode(key.replace(" ", "")) if isinstance(key, str) else key)
    totp.time = time.time() + 30 * steps_ahead
    return f"{totp.token():06}"


class Phone:
    """Turns two-factor login on for a user."""

    def __init__(self, user):
        self.user, device = user, two_factor.proposed_device(user)
        self.key = device.bin_key
        self.recovery_codes = two_factor.turn_on(device, code_of(self.key))

    def code(self):
        """The next code, since the present one has confirmed the device."""
        return code_of(self.key, 1)

    def wrong_code(self):
        near = {code_of(self.key, step) for step in range(-2, 3)}
        return next(code for digit in "012345" if (code := digit * 6) not in near)

    def browser(self):
        browser = Client()
        give_password(browser, self.user)
        browser.post("/login-code", {"otp": self.recovery_codes.pop()})
        assert is_logged_in(browser)
        return browser


def give_password(browser, user, password=PASSWORD, **more):
    return browser.post("/admin/login/", {"username": user.email, "password": password, **more})


def is_logged_in(browser):
    return browser.get("/admin/password_change/").status_code == 200


def rest_login(user, path="/api/auth/login", headers=None, **body):
    body = {"email": user.email, "password": PASSWORD, **body}
    return Client().post(path, body, "application/json", headers=headers)


def with_token(token):
    return Client(headers={"Authorization": f"Bearer {token}"})


def shown_key(response):
    return re.search(r"(?:[A-Z2-7]{4} ){7}[A-Z2-7]{4}", response.content.decode())[0]


def shown_recovery_codes(response):
    return re.findall(r"<code>([a-z2-9-]{19})</code>", response.content.decode())
