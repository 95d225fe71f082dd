# The browser that the tests of the page and of Swagger UI drive, and curl for the command that the page copies.
install_packages chromium fonts-liberation curl
