await Service.Build(args).RunAsync();
