"""The parameters and tables of this app's reports."""
