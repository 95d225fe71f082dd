# The image without Docker: the Dockerfile's own publish command, on the files that .dockerignore lets through.
# Its output must read a workbook, solve a game, run a job and stop cleanly.
image=$scratch/image
mkdir "$image"
# shellcheck disable=SC2046 # The names are patterns.
tar --create --exclude bin --exclude obj $(sed -n 's/^!//p' .dockerignore) | tar --extract --directory "$image"
publish_command=$(grep '^RUN dotnet publish' Dockerfile)
(cd "$image" && TARGETARCH=$(dpkg --print-architecture) sh -c "${publish_command#RUN }")

job_succeeded() { ask "/v1/jobs/$1" | holds '.result.exactValue == "19/5"'; }

start_service dotnet "$image/out/LeastCore.Api.dll"
# Workbooks come first: reading one must not depend on anything that an earlier request set up.
for workbook in .ci/workbooks/costs.xls .ci/workbooks/costs.xlsx; do
  ask '/v1/least-core/file?type=table&sense=cost' --data-binary "@$workbook" | holds '.exactValue == "-1"'
done
ask /v1/least-core --data-binary @examples/paper-example-2.4.json | holds '.exactValue == "19/5"'
await job_succeeded "$(jq '.task = "leastCore"' examples/paper-example-2.4.json | ask /v1/jobs --data-binary @- | jq --raw-output .id)"
ask /swagger/v1/swagger.json | holds '.paths["/v1/least-core"]'
stop_service
