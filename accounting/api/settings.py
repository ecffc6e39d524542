"""The REST API's part of the Django settings."""

API_MIDDLEWARE = ["accounting.api.middleware.ApiMiddleware"]

REST_FRAMEWORK: dict[str, object] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["accounting.api.middleware.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["accounting.api.formats.Parser"],
    "DEFAULT_RENDERER_CLASSES": ["accounting.api.formats.Renderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "accounting.api.formats.Negotiation",
    "DEFAULT_PAGINATION_CLASS": "accounting.api.pagination.Pagination",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "accounting.api.errors.exception_handler",
    "URL_FORMAT_OVERRIDE": None,  # `format` is a parameter of the reports
}

SPECTACULAR_SETTINGS: dict[str, object] = {}
