#!/usr/bin/env python3
"""A value source for remote cost games, on the standard library alone: python3 dock.py [PORT]

Carriers share a loading dock. A truck costs a fixed rate, and overtime grows with the square of
the trucks beyond one shift. The request's context holds the figures:

    {"trucks": {"name": whole number, ...}, "rate": 40, "shift": 20, "overtime": 3}

Replace `cost` with your own model. `separation` is optional.
"""
import json
import sys
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Any, TypedDict

Json = dict[str, Any]


class Dock(TypedDict):
    trucks: dict[str, int]
    rate: float
    shift: int
    overtime: float


def cost(trucks: int, context: Dock) -> float:
    return context["rate"] * trucks + context["overtime"] * max(0, trucks - context["shift"]) ** 2


def values(request: Json) -> Json:
    """One value for each coalition, in the order asked."""
    context: Dock = request["context"]
    return {"values": [cost(sum(context["trucks"][name] for name in members), context) for members in request["coalitions"]]}


def separation(request: Json) -> Json:
    """The proper coalitions that overpay most. Of those with equally many trucks, only the one that pays most matters."""
    context: Dock = request["context"]
    # (trucks, has a member, leaves someone out) -> (what it pays, its members)
    best: dict[tuple[int, bool, bool], tuple[float, list[str]]] = {(0, False, False): (0.0, [])}
    for name, share in zip(request["players"], request["allocation"]):
        before, best = best, {}
        for (trucks, has_member, leaves_out), (paid, members) in before.items():
            joined = (trucks + context["trucks"][name], True, leaves_out), (paid + share, [*members, name])
            for key, choice in (joined, ((trucks, has_member, True), (paid, members))):
                if key not in best or choice[0] > best[key][0]:
                    best[key] = choice
    ranked = sorted(
        ((paid - cost(trucks, context), members, cost(trucks, context))
         for (trucks, has_member, leaves_out), (paid, members) in best.items() if has_member and leaves_out),
        reverse=True)
    return {"coalitions": [{"members": members, "value": value} for _, members, value in ranked[:20]], "upperBound": ranked[0][0]}


class Handler(BaseHTTPRequestHandler):
    # A solve makes many small calls, so keep the connection open and send each reply at once.
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        try:
            status, answer = 200, {"/values": values, "/separation": separation}[self.path](json.loads(body))
        except (KeyError, TypeError, ValueError) as fault:
            status, answer = 400, {"error": repr(fault)}
            print(f"{self.path}: {fault!r}", file=sys.stderr)
        reply = json.dumps(answer).encode()
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(reply)))
        self.end_headers()
        self.wfile.write(reply)

    def log_message(self, format: str, *args: Any) -> None:
        """Keeps quiet about calls that went well."""


if __name__ == "__main__":
    server = ThreadingHTTPServer(("127.0.0.1", int(sys.argv[1]) if len(sys.argv) > 1 else 9000), Handler)
    print(f"http://127.0.0.1:{server.server_port}", flush=True)
    server.serve_forever()
