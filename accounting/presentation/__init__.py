"""The presentation of reports: the form that reads each report's parameters, and the layout of its tables."""
