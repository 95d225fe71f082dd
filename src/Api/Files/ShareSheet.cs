using LeastCore.Api.Concepts;
using LeastCore.Api.LeastCores;

namespace LeastCore.Api.Files;

/// <summary>An answer as a row a player. A least core's status and bounds repeat in every row, so that no share travels without them.</summary>
internal static class ShareSheet
{
    public static Csv Of(IAnswer answer)
    {
        (IReadOnlyList<string> players, IReadOnlyList<double> shares) = (answer.Players, answer.Allocation);
        (string Title, Func<int, object?> Cell)[] columns = [("player", i => players[i]), ("share", i => shares[i]), .. MoreColumns(answer)];
        return new Csv("shares.csv", Enumerable.Range(0, players.Count).Select(i => columns.Select(column => column.Cell(i))).Prepend(columns.Select(column => column.Title)));
    }

    private static IEnumerable<(string Title, Func<int, object?> Cell)> MoreColumns(IAnswer answer)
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
        (string? status, Bounds? bounds) = answer switch
        {
            LeastCoreResponse leastCore => (leastCore.Status.WireName(), leastCore.Bounds),
            CostOfStabilityResponse subsidy => (subsidy.Status.WireName(), subsidy.Bounds),
            NucleolusResponse nucleolus => (nucleolus.Status.WireName(), null),
            _ => default((string?, Bounds?)),
        };
        if (status is not null)
            yield return ("status", _ => status);
        if (bounds is not null)
        {
            yield return ("lowerBound", _ => bounds.Lower);
            yield return ("upperBound", _ => bounds.Upper);
        }
    }
}
