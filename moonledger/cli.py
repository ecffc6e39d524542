"""The `moonledger` command: runs a Django management command, starting and migrating the database first.

The sets below name the commands that skip either step.
"""

import sys
from contextlib import ExitStack

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, execute_from_command_line, get_commands

from moonledger.runtime.database import database_running, migrate_if_needed, migration_lock
from moonledger.runtime.signals import exit_on_termination

WITHOUT_DATABASE = {
    "check",
    "collectstatic",
    "compilemessages",
    "diffsettings",
    "findstatic",
    "generateschema",
    "makemessages",
    "run",  # It needs an external database, and never starts the embedded one.
    "sendtestemail",
    "spectacular",
    "startapp",
    "startproject",
    "up",  # It starts the database itself, once it knows that its port and home are free.
}

# These commands inspect or change the schema, so it is not migrated before they run.
WITHOUT_MIGRATING = {
    "backup",
    "dbshell",
    "makemigrations",
    "migrate",
    "optimizemigration",
    "restore",
    "showmigrations",
    "sqlmigrate",
    "squashmigrations",
}


def needs_database(command: str, arguments: list[str]) -> bool:
    if command not in get_commands() or {"-h", "--help", "--version"} & set(arguments):
        return False
    if command == "check":
        return any(argument.startswith("--database") for argument in arguments)
    return command not in WITHOUT_DATABASE


def main() -> None:
    command, *arguments = sys.argv[1:] or ["help"]
    exit_on_termination()
    try:
        django.setup()
        with ExitStack() as stack:
            if needs_database(command, arguments):
                stack.enter_context(database_running())
                if command == "migrate":
                    stack.enter_context(migration_lock())
                elif command not in WITHOUT_MIGRATING:
                    migrate_if_needed()
            execute_from_command_line(["moonledger", *sys.argv[1:]])
    except (CommandError, ImproperlyConfigured) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
