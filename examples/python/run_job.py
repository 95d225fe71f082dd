#!/usr/bin/env python3
"""Runs a job on a file to its end, on the standard library alone, and prints its shares as CSV.

    python3 run_job.py http://localhost:8080 costs.csv task=nucleolus type=table sense=cost roundTo=0.01

The arguments after the file are its query. If the service needs a key, put it in LEASTCORE_API_KEY.
"""
import json
import os
import sys
import time
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode, urljoin
from urllib.request import Request, urlopen


def call(url: str, body: bytes | None = None, accept: str = "application/json") -> tuple[bytes, str]:
    """The answer's body and its Location. A refusal ends the program with the service's reason."""
    headers = {"Accept": accept, "X-Api-Key": os.environ.get("LEASTCORE_API_KEY", "")}
    try:
        with urlopen(Request(url, body, headers)) as response:
            return response.read(), response.headers.get("Location", "")
    except HTTPError as refusal:
        sys.exit(json.load(refusal)["detail"])


def wait_for(job_url: str) -> None:
    """Asks until the job has ended, and shows its bounds as they tighten."""
    shown = None
    while True:
        job: dict[str, Any] = json.loads(call(job_url)[0])
        progress = job.get("progress")
        if progress != shown:
            print(f"{job['state']}: {json.dumps(progress)}", file=sys.stderr)
            shown = progress
        if job["state"] not in ("queued", "running"):
            return
        time.sleep(0.5)


def main(service: str, file: str, *fields: str) -> None:
    query = urlencode([field.partition("=")[::2] for field in fields])

    # The service stores the job before it answers, so the job outlives this program.
    _, location = call(f"{service.rstrip('/')}/v1/jobs/file?{query}", Path(file).read_bytes())
    job_url = urljoin(service, location)
    wait_for(job_url)

    # A cancelled job gives its best result so far. A failed one has none, and the refusal says why.
    shares, _ = call(f"{job_url}/result", accept="text/csv")
    sys.stdout.buffer.write(shares)


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
