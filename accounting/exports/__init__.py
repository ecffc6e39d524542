"""Tables as CSV, XLSX and PDF files."""
