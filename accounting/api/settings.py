"""The REST API's part of the Django settings."""

API_MIDDLEWARE: list[str] = []
REST_FRAMEWORK: dict[str, object] = {}
SPECTACULAR_SETTINGS: dict[str, object] = {}
