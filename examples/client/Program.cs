using Generated;
using Generated.Models;
using Microsoft.Kiota.Abstractions.Authentication;
using Microsoft.Kiota.Bundle;

// Generate the client first:
// kiota generate --language CSharp --openapi ../../docs/openapi.json --namespace-name Generated --output Generated
string serviceUrl = args is [string url] ? url : "http://localhost:8080";
using var adapter = new DefaultRequestAdapter(new AnonymousAuthenticationProvider()) { BaseUrl = serviceUrl };
var jobs = new SchedulingSpec { Type = SchedulingSpec_type.Scheduling, ProcessingTimes = [1, 1, 1], Weights = [1, 1, 1] };
var request = new LeastCoreRequest { Game = new GameSpec { SchedulingSpec = jobs } };
LeastCoreResponse? result = await new ApiClient(adapter).V1.LeastCore.PostAsync(request);
Console.WriteLine($"{result?.Status}: {result?.ExactValue}, shares {string.Join(", ", result?.Allocation ?? [])}");
