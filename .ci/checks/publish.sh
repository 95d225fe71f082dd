# The image without Docker: the Dockerfile's own publish command, on the files that .dockerignore lets through.
# Its output must solve a game, run a job and stop cleanly.
install_packages curl jq

image=$scratch/image
mkdir "$image"
# shellcheck disable=SC2046 # The names are patterns.
tar --create --exclude bin --exclude obj $(sed -n 's/^!//p' .dockerignore) | tar --extract --directory "$image"
publish_command=$(grep '^RUN dotnet publish' Dockerfile)
(cd "$image" && TARGETARCH=$(dpkg --print-architecture) sh -c "${publish_command#RUN }")

LeastCore__DataDirectory=$image/data dotnet "$image/out/LeastCore.Api.dll" --urls http://127.0.0.1:0 >"$image/log" 2>&1 &
published_pid=$!
cleanups+=('[ -z "$published_pid" ] || kill "$published_pid"')

# Repeats a command until it succeeds, for a minute at most.
await_published() {
  for _ in $(seq 300); do
    "$@" && return
    sleep 0.2
  done
  cat "$image/log" >&2
  return 1
}
ask_published() { curl --silent --show-error --fail-with-body --noproxy '*' "$published_url$1" "${@:2}"; }
published_job_succeeded() { ask_published "/v1/jobs/$published_job" | jq --exit-status '.result.exactValue == "19/5"' >/dev/null; }

await_published grep --quiet 'Now listening' "$image/log"
published_url=$(jq --raw-output '.address // empty' "$image/log")
ask_published /v1/least-core --data-binary @examples/paper-example-2.4.json | jq --exit-status '.exactValue == "19/5"' >/dev/null
published_job=$(jq '.task = "leastCore"' examples/paper-example-2.4.json | ask_published /v1/jobs --data-binary @- | jq --raw-output .id)
await_published published_job_succeeded
ask_published /swagger/v1/swagger.json >/dev/null

kill "$published_pid"
wait "$published_pid"
published_pid=
