"""Exports tables as CSV, XLSX and PDF files."""
