# The example value source is typed and tidy. RemoteGameTests runs it against the service.
install_packages mypy flake8

mypy --strict --cache-dir "$scratch/mypy" examples/source
flake8 --max-line-length 160 examples/source
