# The Python example is typed and tidy, runs a job to its end, and passes a refusal on.
install_packages python3 mypy flake8

mypy --strict --cache-dir "$scratch/mypy" examples/python
flake8 --max-line-length 140 examples/python

run_job() { no_proxy=127.0.0.1 python3 examples/python/run_job.py "$service_url" examples/paper-example-2.4.json "$@"; }

start_service dotnet src/Api/bin/Debug/net10.0/LeastCore.Api.dll
[ "$(run_job task=leastCore | grep --count ',optimal,3.8,3.8')" = 5 ]
{ run_job task=core 2>&1 || true; } | grep 'expected one of leastCore'
stop_service
