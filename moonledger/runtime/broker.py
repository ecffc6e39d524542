"""Checks that the task broker answers. It is an embedded Valkey, unless `REDIS_URL` names another."""

from kombu.exceptions import OperationalError
from redis import RedisError

from moonledger.celery import app


def broker_answers() -> bool:
    try:
        with app.connection_for_write() as connection:
            return bool(connection.default_channel.client.ping())
    except OperationalError, RedisError, OSError:
        return False
