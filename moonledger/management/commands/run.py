"""`moonledger run`: runs only the web server, worker or scheduler, on an external database and broker."""

from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import connections
from django.utils.translation import gettext as _

from moonledger import environment
from moonledger.management.serving import add_address_arguments, address_line, setup_invitation
from moonledger.runtime import services
from moonledger.runtime.database import migrate_if_needed
from moonledger.runtime.listener import Listener


class Command(BaseCommand):
    def add_arguments(self, parser: CommandParser) -> None:
        parser.description = _("Migrate, then run only the web server, the worker or the scheduler.")
        parser.add_argument("part", choices=["web", "worker", "beat"])
        add_address_arguments(parser)

    def handle(self, *args: Any, part: str, host: str, port: int, **options: Any) -> None:
        if not (environment.external_database_url() and environment.external_broker_url()):
            raise CommandError(_("Set DATABASE_URL and REDIS_URL, or run everything with “moonledger up”."))
        home = environment.home()
        if part == "web":
            listener = Listener(host, port)
            service = services.web_server(home, listener)
            migrate_if_needed()
            listener.listen()
            self.stdout.write("\n".join([address_line(listener.url), *setup_invitation(listener.url)]))
            self.stdout.flush()
        else:
            service = services.worker(home) if part == "worker" else services.scheduler(home)
            migrate_if_needed()
        connections.close_all()
        service.take_over()
