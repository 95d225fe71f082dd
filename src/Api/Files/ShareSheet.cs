using LeastCore.Api.Concepts;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Files;

/// <summary>An answer as a row a player. A least core's status and bounds repeat in every row, so that no share travels without them.</summary>
internal static class ShareSheet
{
    /// <summary>Null for an answer that has no players with an allocation.</summary>
    public static Csv? Of(object answer)
    {
        if (Property<IReadOnlyList<string>>(answer, "Players") is not { } players || Property<IReadOnlyList<double>>(answer, "Allocation") is not { } shares)
            return null;
        (string Title, Func<int, object?> Cell)[] columns = [("player", i => players[i]), ("share", i => shares[i]), .. MoreColumns(answer)];
        return new Csv("shares.csv", Enumerable.Range(0, players.Count).Select(i => columns.Select(column => column.Cell(i))).Prepend(columns.Select(column => column.Title)));
    }

    private static IEnumerable<(string Title, Func<int, object?> Cell)> MoreColumns(object answer)
    {
        if (answer is LeastCoreResponse { ShareRanges: { } ranges })
        {
            yield return ("min", i => ranges[i].Min);
            yield return ("max", i => ranges[i].Max);
        }

        if (answer is LeastCoreResponse { Rounded: { } rounded })
            yield return ("rounded", i => rounded.Allocation[i]);
        if (answer is ShapleyResponse { StandardErrors: { } errors })
            yield return ("standardError", i => errors[i]);
        if (Property<Enum>(answer, "Status")?.WireName() is { } status)
            yield return ("status", _ => status);
        if (Property<Bounds>(answer, "Bounds") is { } bounds)
        {
            yield return ("lowerBound", _ => bounds.Lower);
            yield return ("upperBound", _ => bounds.Upper);
        }
    }

    private static T? Property<T>(object answer, string name)
        where T : class => answer.GetType().GetProperty(name)?.GetValue(answer) as T;
}
