using FluentValidation;
using FluentValidation.Results;

namespace LeastCore.Api.Games;

/// <summary>Validates a request's game and builds it. Validators judge which fields go together; the game itself judges its numbers.</summary>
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
            .GroupBy(failure => pathPrefix + string.Join('.', failure.PropertyName.Split('.').Select(System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName)))
            .ToDictionary(path => path.Key, path => path.Select(failure => failure.ErrorMessage).ToArray());
        (string first, string[] messages) = errors.First();
        throw new ProblemException(Problem.At(StatusCodes.Status400BadRequest, "invalidInput", first, messages[0]) with { Errors = errors });
    }
}
