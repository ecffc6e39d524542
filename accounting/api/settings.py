"""The REST API's part of the Django settings."""

API_MIDDLEWARE = [
    "accounting.api.middleware.ApiMiddleware",
    "accounting.api.idempotency.IdempotencyMiddleware",
]

REST_FRAMEWORK: dict[str, object] = {
    "DEFAULT_AUTHENTICATION_CLASSES": ["accounting.api.middleware.BearerAuthentication"],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["accounting.api.formats.Parser"],
    "DEFAULT_RENDERER_CLASSES": ["accounting.api.formats.Renderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "accounting.api.formats.Negotiation",
    "DEFAULT_PAGINATION_CLASS": "accounting.api.pagination.Pagination",
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_SCHEMA_CLASS": "accounting.api.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "accounting.api.errors.exception_handler",
    "URL_FORMAT_OVERRIDE": None,  # `format` is a parameter of the reports
}

SPECTACULAR_SETTINGS: dict[str, object] = {
    "TITLE": "moonledger",
    "DESCRIPTION": (
        "A double-entry ledger. Get a token from `POST /api/auth/login`; it works in one company. "
        "`Accept-Language` (`en` or `ar`) picks the language of messages and labels."
    ),
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api(/accounting)?",
    "COMPONENT_SPLIT_REQUEST": True,
    # Choices stay in their fields. As shared components, every `status` would need a name of its own.
    "POSTPROCESSING_HOOKS": [],
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
    "SWAGGER_UI_SETTINGS": {"deepLinking": True, "docExpansion": "none", "validatorUrl": None},
}
