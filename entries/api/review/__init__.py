"""Income and expense entries over REST. Unlike the ledger's routes, these speak camelCase."""
