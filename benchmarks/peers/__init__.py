"""Adapters for the ledgers that moonledger is compared with. The Django ones run in a separate venv."""
