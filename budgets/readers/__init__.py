"""Tells from a file's headings which months its columns are, without the database."""
