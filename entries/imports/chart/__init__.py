"""The import of a chart of accounts. `loader.load` is where it starts."""
