using LeastCore.Api.CommandLine;

return await Commands.RunAsync(args);
