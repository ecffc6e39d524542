"""All writes of this app, and the sending of what waits in its outbox."""
