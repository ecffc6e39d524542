from django.core.wsgi import get_wsgi_application

# Importing the `moonledger` package has already named the settings module.
application = get_wsgi_application()
