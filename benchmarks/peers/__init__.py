"""The ledgers that moonledger is measured beside. The Django ones run in an environment of their own."""
