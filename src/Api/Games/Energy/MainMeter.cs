using LeastCore.Api.Files;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Energy;

/// <summary>The community's own meter is often exported with its members', under a name that does not say so.</summary>
internal static class MainMeter
{
    /// <summary>With fewer members or periods, a member may be the sum of the others by chance.</summary>
    private const int Fewest = 3;

    /// <summary>Meters round their readings, and wires lose a little.</summary>
    private const double Mismatch = 0.02;

    /// <summary>Asks about a member whose net load is that of all the others together, unless the query has spoken for it.</summary>
    public static void RequireNone(Readings readings, double[][] loads, Import import)
    {
        if (loads.Length < Fewest || loads[0].Length < Fewest || import.Query.Peek("players") is not null)
            return;
        double[] half = [.. Enumerable.Range(0, loads[0].Length).Select(period => loads.Sum(own => own[period]) / 2)];
        int main = Array.FindIndex(loads, own => own.Zip(half, (load, rest) => Math.Abs(load - rest)).Sum() < Allowed(own));
        if (main < 0)
            return;
        Meter meter = readings.Meters[main];
        if (readings.Sheet.Has(MeterRoles.Member))
            throw AskForPlayers(readings.Members, meter.Name);
        Column column = meter.First.Column;
        if (import.Query.Peek("keepColumns") is null)
            throw PlayerColumns.Ask(column, "is the sum of the other members, so it may be the main meter", import);

        static double Allowed(double[] own) => Mismatch / 2 * Floats.SumOfSizes(own);
    }

    private static InvalidInputException AskForPlayers(string[] members, string main)
    {
        string question = $"The readings of {Require.Quote(main)} are the sum of the other members', so it may be the main meter. "
            + "List the members to bill in players.";
        return Import.Unsettled("players", question, Listed(members.Where(member => member != main)), Listed(members));

        static string Listed(IEnumerable<string> names) => string.Join(',', names.Select(SeveralGames.Quoted));
    }
}
