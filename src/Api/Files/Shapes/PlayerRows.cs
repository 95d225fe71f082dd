using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Shapes;

/// <summary>A row a player: a name, which may be left out, and a number or two.</summary>
internal static class PlayerRows
{
    private const double LargestWhole = 1L << 53;

    public static GameSpec Scheduling(Grid grid, Import import)
    {
        (string[]? players, double[][] numbers) = Read(grid, import, (Role.Time, time => Require.FactorFault(time, allowZero: false)), (Role.JobWeight, NamedAmounts.NotNegative));
        return new SchedulingSpec { Players = players, ProcessingTimes = numbers[0], Weights = numbers[1] };
    }

    public static GameSpec Deadlines(Grid grid, Import import)
    {
        (string[]? players, double[][] numbers) = Read(grid, import, (Role.Deadline, deadline => WholeFault(deadline, 1)), (Role.Worth, NamedAmounts.NotNegative));
        return new MatroidSpec { Players = players, Weights = numbers[1], Matroid = new DeadlineMatroidSpec { Deadlines = [.. numbers[0].Select(deadline => (long)deadline)] } };
    }

    public static GameSpec Voting(Grid grid, Import import)
    {
        (string[]? players, double[][] numbers) = Read(grid, import, (Role.Votes, votes => WholeFault(votes, 0)));
        if (import.Query.Peek("quota") is null)
            throw Import.Unsettled("quota", $"The votes add up to {numbers[0].Sum()}. Set quota to the number that wins; a simple majority is quota={Math.Floor(numbers[0].Sum() / 2) + 1}.");
        if (players?.FirstOrDefault(name => name.Equals("quota", StringComparison.OrdinalIgnoreCase)) is not null)
            throw Import.Unreadable("Found a member named 'quota'; take that row out, since the field quota gives it.");
        return new VotingSpec { Players = players, Weights = numbers[0], Quota = import.Query.Bind<Threshold>(import.Limits, ["quota"]).Quota };
    }

    private static string? WholeFault(double number, int least) =>
        double.IsInteger(number) && number >= least && number <= LargestWhole ? null : $"Found {number}; it must be a whole number from {least} to 2^53.";

    /// <summary>Columns are found by the query, by title, and last by elimination; without a header, by their order.</summary>
    private static (string[]? Players, double[][] Numbers) Read(Grid grid, Import import, params (Role Role, Func<double, string?> Fault)[] wanted)
    {
        var records = new Records(grid, Layout.Of(grid, [Role.Name, .. wanted.Select(number => number.Role)], namesInHeader: false, import), import);
        Role[] roles = [.. wanted.Select(number => number.Role).Where(role => role.Field != "weightColumn" || !records.IsDeclined(role))];
        int? names = records.Given(Role.Name);
        int?[] columns = [.. roles.Select(records.Given)];

        // Exact titles go first, so that "Time weight" is not taken for the time while "Duration" is there.
        for (int i = 0; i < roles.Length; i++)
            columns[i] ??= records.ByTitle(roles[i], column => roles[i].Rank(records.Title(column)) is not null && !IsNameList(column));
        for (int i = 0; i < roles.Length; i++)
            columns[i] ??= records.ByTitle(roles[i], column => records.IsNumeric(column) && (roles[i] == Role.Deadline || !Role.Deadline.IsMentionedIn(records.Title(column))));
        names ??= NameBook.FindColumn(records);

        int[] open = [.. Enumerable.Range(0, roles.Length).Where(i => columns[i] is null)];
        if (!records.HasHeader && names is null && records.Candidates is [int first, ..] all && all.Length == open.Length + 1 && records.IsCounter(first))
            names = records.Take(Role.Name, first);
        int[] left = records.Candidates;
        bool isInOrder = !records.HasHeader && left.Length == open.Length;
        foreach ((int place, int i) in open.Index())
            columns[i] = isInOrder ? records.Take(roles[i], left[place]) : records.ByElimination(roles[i], records.Candidates);

        NumberReader reader = records.Numbers([.. columns.Select(column => column!.Value)]);
        string[]? players = NameBook.Players(records, names, import);
        return (players, [.. wanted.Select(number => Array.IndexOf(roles, number.Role) is >= 0 and int i
            ? records.Read(reader, columns[i]!.Value, number.Fault)
            : [.. Enumerable.Repeat(1.0, records.Count)])]);

        bool IsNameList(int column) => records.Title(column).Length == 1 && !records.IsNumeric(column);
    }

    private sealed record Threshold
    {
        public required double Quota { get; init; }
    }
}
