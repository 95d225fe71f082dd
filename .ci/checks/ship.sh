# The tool, the library and a generated client, each used outside the checkout.
shipped=$scratch/shipped
mkdir "$shipped"
dotnet pack src/Api --output "$shipped/feed"
dotnet pack src/Solvers --output "$shipped/feed"
cp -r examples docs "$shipped"
package_cache=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
pushd "$shipped" >/dev/null

# A folder of its own keeps these packages out of the shared cache, where they would hide later builds of the same version.
NUGET_PACKAGES=$shipped/cache dotnet tool install LeastCore.Tool --source feed --tool-path tools
tools/leastcore solve examples/paper-example-2.4.json | holds '.exactValue == "19/5"'
exit_code_of() { "$@" >/dev/null 2>&1 && echo 0 || echo $?; }
[ "$(exit_code_of tools/leastcore solve examples/paper-example-2.4.json --method fptas)" = 3 ]
[ "$(exit_code_of timeout 60 tools/leastcore --LeastCore:Limits:Solves 0)" = 2 ]

# In the example each pair of firms adds 40, 80 or 160; z* is half of the heaviest cut, (80 + 160) / 2.
dotnet restore examples/library --source "$shipped/feed" --source "$package_cache" --packages "$shipped/cache"
dotnet build examples/library --no-restore -warnaserror -p:AnalysisLevel=latest-recommended
dotnet format examples/library --verify-no-changes --no-restore
dotnet run --project examples/library --no-build | grep 'A penalty of 120 '

# Three jobs with p = w = 1 cost 1, 3 or 6, so equal shares of 2 leave every coalition dissatisfied by 1.
dotnet tool install Microsoft.OpenApi.Kiota --version 1.38.0 --tool-path tools
KIOTA_OFFLINE_ENABLED=true KIOTA_CLI_TELEMETRY_OPTOUT=true tools/kiota generate --language CSharp --openapi docs/openapi.json \
  --namespace-name Generated --output examples/client/Generated --clean-output --log-level Error
dotnet build examples/client
dotnet format examples/client --verify-no-changes --no-restore --exclude examples/client/Generated
start_service tools/leastcore
no_proxy=127.0.0.1 dotnet run --project examples/client --no-build -- "$service_url" | grep 'Optimal: 1, shares 2, 2, 2'
ask / | grep LeastCore >/dev/null
stop_service
popd >/dev/null
