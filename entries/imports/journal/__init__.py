"""The import of journal entries. `loader.load` is where it starts."""
