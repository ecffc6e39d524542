"""Helpers for the Django peers: their settings, and bulk loading straight into their tables."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal

import dj_database_url
import django
from django.conf import settings
from django.db import connection, transaction
from django.db.models import Model

from benchmarks import book


def set_up(*apps: str, **more_settings: object) -> None:
    settings.configure(
        DATABASES={"default": dj_database_url.config()},
        INSTALLED_APPS=["django.contrib.auth", "django.contrib.contenttypes", *apps],
        DEFAULT_AUTO_FIELD="django.db.models.BigAutoField",
        SECRET_KEY="signs nothing",
        TIME_ZONE="UTC",
        **more_settings,
    )
    django.setup()


@contextmanager
def loading() -> Iterator[None]:
    """Run the block in one transaction, then vacuum and update the planner's statistics."""
    with transaction.atomic():
        yield
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")


def copy_rows(model: type[Model], columns: str, rows: Iterable[tuple]) -> None:
    """COPY rows into the model's table with triggers and foreign keys off. This needs a superuser."""
    with connection.cursor() as cursor:
        cursor.execute("SET LOCAL session_replication_role = replica")
        with cursor.copy(f"COPY {model._meta.db_table} ({columns}) FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
        cursor.execute("SET LOCAL session_replication_role = DEFAULT")


def dollars(cents: int) -> Decimal:
    return Decimal(cents).scaleb(-2)


def by_account(opening: Mapping[str, Decimal], movement: Mapping[str, Decimal]) -> dict[int, tuple[int, int]]:
    """Convert dollars by account code into (opening, movement) cents by account index."""
    return {
        index: (int(100 * opening.get(code, 0)), int(100 * movement.get(code, 0)))
        for index, code in enumerate(map(book.code, range(book.ACCOUNTS)))
    }
