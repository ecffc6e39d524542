"""The journal and the chart as files that the importer reads back, and as PDFs to read."""
