using System.Text.Json;
using FluentValidation;
using FluentValidation.Results;

namespace LeastCore.Api.Games;

/// <summary>Validates a request's game and builds it. Validators judge which fields go together, and the game its numbers.</summary>
internal sealed class GameFactory(Limits limits, IServiceProvider services)
{
    public Limits Limits => limits;

    public IServiceProvider Services => services;

    public Game Build(GameSpec spec)
    {
        Validate(spec, "game.");
        return spec.Build(this);
    }

    /// <summary>Runs the validator of the object's own type, if it has one, and refuses with every failure under its JSON path.</summary>
    public void Validate(object subject, string pathPrefix = "")
    {
        if (services.GetService(typeof(IValidator<>).MakeGenericType(subject.GetType())) is not IValidator validator)
            return;
        ValidationResult result = validator.Validate(new ValidationContext<object>(subject));
        if (result.IsValid)
            return;
        Dictionary<string, string[]> errors = result.Errors.Take(20)
            .GroupBy(failure => pathPrefix + JsonPathOf(failure))
            .ToDictionary(path => path.Key, path => path.Select(failure => failure.ErrorMessage).ToArray());
        (string first, string[] messages) = errors.First();
        Problem problem = Problem.At(StatusCodes.Status400BadRequest, "invalidInput", first, messages[0]);
        throw new ProblemException(problem with { Errors = errors });
    }

    private static string JsonPathOf(ValidationFailure failure) =>
        string.Join('.', failure.PropertyName.Split('.').Select(JsonNamingPolicy.CamelCase.ConvertName));
}
