using System.Collections;

namespace LeastCore.Api.Files;

/// <summary>Carries a question's choices on the refusal that asks it, until the importer turns both into a problem.</summary>
internal static class Questions
{
    private const string Choices = "choices";
    private const int MostChoices = 100;

    /// <summary>Adds a field that settles the question, with the values that it may take.</summary>
    public static InvalidInputException Or(this InvalidInputException question, string field, params IEnumerable<string> values)
    {
        Dictionary<string, string[]> choices = question.Data[Choices] as Dictionary<string, string[]> ?? [];
        choices[field] = [.. values.Take(MostChoices)];
        return question.With(Choices, choices);
    }

    /// <summary>Adds a member to the problem.</summary>
    public static InvalidInputException With(this InvalidInputException refusal, string member, object value)
    {
        refusal.Data[member] = value;
        return refusal;
    }

    public static ProblemException ToProblem(InvalidInputException refusal, FileReading? reading)
    {
        Problem problem = Problem.Of(refusal);
        foreach (DictionaryEntry member in refusal.Data)
            problem = problem.With((string)member.Key, member.Value);
        return new ProblemException(problem.With("reading", reading));
    }
}
