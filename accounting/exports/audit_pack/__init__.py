"""Writes the ZIP of an auditor's pack. Each app adds its own files through `parts.register`."""
