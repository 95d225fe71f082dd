# For checks that try a running service, one at a time.
install_packages curl jq

service_pid=
service_log=$scratch/service.log
cleanups+=('[ -z "$service_pid" ] || kill "$service_pid"')

# Repeats a command until it succeeds, for a minute at most.
await() {
  for _ in $(seq 300); do
    "$@" && return
    sleep 0.2
  done
  cat "$service_log" >&2
  return 1
}

# Runs a command that serves, on a free port of loopback, and sets service_url.
start_service() {
  : >"$service_log"
  LeastCore__DataDirectory=$(mktemp -d -p "$scratch") "$@" --urls http://127.0.0.1:0 >>"$service_log" 2>&1 &
  service_pid=$!
  await grep --quiet 'Application started' "$service_log"
  service_url=$(grep 'Now listening' "$service_log" | jq --raw-output .address)
}

# Fails unless the service stops cleanly.
stop_service() {
  kill "$service_pid"
  wait "$service_pid"
  service_pid=
}

ask() { curl --silent --show-error --fail-with-body --noproxy '*' "$service_url$1" "${@:2}"; }

# Fails unless the JSON on standard input meets the condition.
holds() { jq --exit-status --slurp "length == 1 and (.[0] | $1)" >/dev/null; }
