using System.Reflection;

namespace LeastCore.Api.Files;

/// <summary>The types of game that can be read from a file, and the checks that a file is of the type that was asked for.</summary>
internal static class GameTypes
{
    public static IReadOnlyList<GameType> All { get; } =
    [
        .. Discovery.ClassesOf(typeof(GameType)).Select(type => (GameType)Activator.CreateInstance(type)!),
    ];

    public static string[] Names { get; } = [.. All.Select(type => type.Name)];

    public static GameType? Find(string name) => All.FirstOrDefault(type => type.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The types that a file looks like, the likeliest first.</summary>
    public static Resemblance[] Resembling(FileGlance file) =>
    [
        .. All.Select(type => new Resemblance(type.Name, type.LikenessOf(file)))
            .Where(match => match.Likeness > Likeness.None)
            .OrderByDescending(match => match.Likeness),
    ];

    /// <summary>The question for a file that came without a type. The choices start with the types that it looks like.</summary>
    public static InvalidInputException AskForType(Resemblance[] matches)
    {
        string[] choices = [.. matches.Select(match => match.Type).Union(Names)];
        string hint = matches is [{ Likeness: >= Likeness.Likely } best, ..] ? $" It looks like the type {best.Type}." : "";
        string message = $"The file does not say what kind of game it holds.{hint} Set type to one of {string.Join(", ", choices)}.";
        return Import.Unsettled("type", message, choices).With("looksLike", matches);
    }

    /// <summary>Asks before a file that plainly belongs to another type is read as this one.</summary>
    public static void RequireLikeness(GameType asked, FileGlance file, Import import)
    {
        if (import.Query.Flag("confirmType") == true || import.Query.NamesColumns || asked.LikenessOf(file) >= Likeness.Likely)
            return;
        Resemblance[] matches = Resembling(file);
        string[] owners = [.. matches.Where(match => match.Likeness == Likeness.Plain).Select(match => match.Type)];
        if (owners.Length == 0)
            return;
        string message = $"The file looks like the type {string.Join(" or ", owners)}, and not like {asked.Name}. "
            + $"Set type={owners[0]}, or confirmType=true to read it as {asked.Name} all the same.";
        throw Import.Unsettled("type", message, owners).Or("confirmType", "true").With("looksLike", matches);
    }

    /// <summary>Refuses a query whose type or sense contradicts the game that was read.</summary>
    public static void RequireAgreement(GameSpec game, Import import)
    {
        string found = game.GetType().GetCustomAttribute<KindAttribute>()!.Name;
        if (import.Query["type"]?.Trim() is { } asked && !found.Equals(asked, StringComparison.OrdinalIgnoreCase))
        {
            string message = $"Found {Require.Quote(asked)}, but the file holds a game of the type {found}.";
            Require.That(Find(asked)?.Accepts(found) == true, "type", message);
        }

        if (Find(found)?.SenseOf(game) is { } sense && import.Query.Choice<Sense>("sense") is { } given)
        {
            string message = $"Found {given.WireName()}, but this {found} game is a {sense.WireName()} game; leave the field out.";
            Require.That(given == sense, "sense", message);
        }
    }
}

/// <summary>A type that a file looks like.</summary>
internal sealed record Resemblance(string Type, Likeness Likeness);
