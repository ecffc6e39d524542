"""`moonledger up`: runs all of moonledger's processes in the foreground, and restarts any that die."""

import logging
import os
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from moonledger import environment
from moonledger.demo import ensure_demo
from moonledger.management.serving import add_address_arguments, address_line, setup_invitation
from moonledger.runtime import services
from moonledger.runtime.broker import broker_answers
from moonledger.runtime.database import database_running, migrate_if_needed
from moonledger.runtime.home import Home
from moonledger.runtime.listener import Listener
from moonledger.runtime.locks import try_lock
from moonledger.runtime.postgres import EmbeddedPostgres
from moonledger.runtime.processes import wait_until
from moonledger.runtime.signals import StopRequest
from moonledger.runtime.supervisor import Backoff, Supervisor

logger = logging.getLogger(__name__)

BROKER_START_SECONDS = 10
WATCH_SECONDS = 0.5


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Migrate, then run the web server, the worker and the scheduler.")
        parser.add_argument("--demo", action="store_true", help=_("Add a demo company and print its login."))
        add_address_arguments(parser)

    def handle(self, *args: Any, demo: bool, host: str, port: int, **options: Any) -> None:
        stop = StopRequest()
        home = environment.home()
        with suppress(KeyboardInterrupt), ExitStack() as stack:
            stack.enter_context(_only_one_up(home))
            # Entering a supervisor kills processes left by a killed `up`, which may still hold the port.
            application = stack.enter_context(Supervisor(home.run / "application.json"))
            broker = stack.enter_context(Supervisor(home.run / "broker.json"))
            listener = stack.enter_context(Listener(host, port))
            application_services = [
                services.web_server(home, listener),
                services.worker(home),
                services.scheduler(home),
            ]

            self._say(_("Starting moonledger in %(home)s") % {"home": home.path})
            postgres = stack.enter_context(database_running())
            _start_broker(broker, home)
            migrate_if_needed()
            greeting = _demo_greeting() if demo else setup_invitation(listener.url)
            connections.close_all()

            # Print the login before /healthz can answer, so that a script waiting for /healthz finds it.
            listener.listen()
            self._say("", address_line(listener.url), *greeting, "", _("Ctrl-C stops it."))
            # Stop the application first, while the broker and the database still answer.
            stack.callback(application.stop)
            for service in application_services:
                application.start(service)
            _watch(home, postgres, [broker, application], stop)

    def _say(self, *lines: str) -> None:
        self.stdout.write("\n".join(lines))
        self.stdout.flush()


@contextmanager
def _only_one_up(home: Home) -> Iterator[None]:
    path = home.run / "up.lock"
    with path.open("a") as lock:
        if not try_lock(lock):
            message = _("moonledger is already running in %(home)s, as process %(pid)s.")
            raise CommandError(message % {"home": home.path, "pid": path.read_text()})
        path.write_text(str(os.getpid()))
        yield


def _start_broker(supervisor: Supervisor, home: Home) -> None:
    if environment.external_broker_url():
        failure = _("The broker at REDIS_URL does not answer.")
    else:
        supervisor.start(services.broker(home))
        failure = _("The broker did not start. See %(log)s.") % {"log": home.broker_log}
    if not wait_until(broker_answers, BROKER_START_SECONDS):
        raise CommandError(failure)


def _demo_greeting() -> list[str]:
    demo = ensure_demo()
    changed = _("(changed; to set another, run: moonledger changepassword %(email)s)") % {"email": demo.email}
    return [
        _("Login:    %(email)s") % {"email": demo.email},
        _("Password: %(password)s") % {"password": demo.password or changed},
        _("Company:  %(id)s") % {"id": demo.company_id},
        _("Token:    %(token)s") % {"token": demo.token},
    ]


def _watch(
    home: Home, postgres: EmbeddedPostgres | None, supervisors: list[Supervisor], stop: StopRequest
) -> None:
    backoff = Backoff()
    while not stop.received:
        time.sleep(WATCH_SECONDS)
        try:
            home.keep_link()
            if postgres and not postgres.is_running() and backoff.allows_attempt():
                logger.error("PostgreSQL has stopped; restarting it.")
                postgres.ensure_running()
            for supervisor in supervisors:
                supervisor.restart_the_dead()
        # Keep watching, since the cause (a full disk, say) may be temporary.
        except (CommandError, OSError) as error:
            logger.error("%s", error)
