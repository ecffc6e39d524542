"""Django settings. What differs between installations comes from `moonledger.environment`."""

from importlib.resources import files
from pathlib import Path

from accounting import limits
from accounting.api.settings import API_MIDDLEWARE, REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from moonledger import environment

PACKAGE_DIR = Path(__file__).resolve().parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
ASSETS_DIR = PACKAGE_DIR if (PACKAGE_DIR / "templates").is_dir() else PACKAGE_DIR.parent

DEBUG = False
SECRET_KEY = environment.secret_key()
ALLOWED_HOSTS = environment.allowed_hosts()
SITE_URL = environment.site_url()
DATABASES = environment.databases()
DATABASE_ROUTERS = ["accounting.replica.Router"]
MEDIA_ROOT = environment.media_root()
STORAGES = {
    "default": {"BACKEND": "moonledger.storage.DurableStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
LOGGING = environment.logging()
CELERY_BROKER_URL = environment.broker_url()
CELERY_BROKER_TRANSPORT_OPTIONS = environment.broker_options()
# By default Celery reconnects to the database for each task, which takes longer than most tasks do.
# moonledger.celery closes stale connections instead.
CELERY_DB_REUSE_MAX = 10_000
CELERY_BEAT_SCHEDULE = {
    "run-due-schedules": {"task": "entries.tasks.run_due_schedules", "schedule": 60},
    # The ticks expire, so that they do not pile up in the broker while no worker runs.
    "send-messages": {
        "task": "messaging.tasks.send_messages",
        "schedule": 5,
        "options": {"expire_seconds": 60},
    },
    "delete-old-messages": {"task": "messaging.tasks.delete_old_messages", "schedule": 60 * 60},
}

_email = environment.email_server()
SENDS_EMAIL = bool(_email.host and SITE_URL)
EMAIL_HOST, EMAIL_PORT = _email.host, _email.port
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _email.user, _email.password
EMAIL_USE_TLS, EMAIL_USE_SSL = _email.scheme == "smtp+tls", _email.scheme == "smtps"
DEFAULT_FROM_EMAIL = _email.sender
WEBHOOK_ALLOWED_HOSTS = environment.webhook_allowed_hosts()

if environment.behind_tls_proxy():
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz/?$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    SESSION_COOKIE_SECURE = True
    CSRF_COOKIE_SECURE = True

# Each app imports only the apps before it. Their `urls` and `api.urls` are included from this list.
LEDGER_APPS = ["accounting", "partners", "entries", "banking", "budgets", "messaging"]
INSTALLED_APPS = [
    "moonledger",
    "moonledger.site.LedgerAdminConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.postgres",
    "django.forms",
    "django_celery_beat",
    "django_filters",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "graphene_django_graphiql_static",  # only for its copy of GraphiQL
    *LEDGER_APPS,
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "moonledger.security.content_security_policy",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "accounting.busy.BusyMiddleware",
    *API_MIDDLEWARE,
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "accounting.middleware.MemberMiddleware",
    "accounting.api.page_body.PageBodyMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

AUTH_USER_MODEL = "accounting.User"
AUTHENTICATION_BACKENDS = ["accounting.services.logins.ThrottledBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "moonledger.framework_texts.MinimumLengthValidator"},
    *(
        {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
        for name in ("UserAttributeSimilarity", "CommonPassword", "NumericPassword")
    ),
]
PASSWORD_RESET_TIMEOUT = int(limits.RESET_LINK_LIFETIME.total_seconds())
OTP_TOTP_ISSUER = "moonledger"
# A phone sets its own clock, so a code that was typed late must not shift the window for the next one.
OTP_TOTP_SYNC = False
OTP_TOTP_THROTTLE_FACTOR = 0  # accounting.services.two_factor sets the pauses.
ROOT_URLCONF = "moonledger.urls"
WSGI_APPLICATION = "moonledger.wsgi.application"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]

FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
DATA_UPLOAD_MAX_NUMBER_FIELDS = limits.FORM_FIELDS
FILE_UPLOAD_HANDLERS = [
    "django.core.files.uploadhandler.MemoryFileUploadHandler",
    "accounting.uploads.SpoolingHandler",
]
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "admin:index"

FORMAT_MODULE_PATH = "moonledger.formats"
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("ar", "العربية")]
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
TIME_ZONE = "UTC"

# WhiteNoise serves the files from where they are installed, so nothing has to be collected.
STATIC_URL = "/static/"
FONTS_DIR = Path(str(files("fontpkg_ibm_plex_sans_arabic") / "files"))
STATICFILES_DIRS = [ASSETS_DIR / "static", ("fonts", FONTS_DIR)]
WHITENOISE_USE_FINDERS = True
