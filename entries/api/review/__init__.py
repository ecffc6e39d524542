"""The REST API for income and expenses. Unlike the ledger's routes, it names its fields in camelCase."""
