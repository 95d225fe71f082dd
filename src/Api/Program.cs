using LeastCore.Api.CommandLine;
using LeastCore.Api.Hosting;

return await Commands.RunAsync(args, Service.RunAsync);
