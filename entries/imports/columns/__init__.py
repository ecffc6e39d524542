"""Finds a file's headings, and turns its rows into records keyed by the columns of a layout."""
