using LeastCore.Api.Tasks.LeastCores;

namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>Says of one way to share whether anyone would leave, who, and for what gain.</summary>
internal sealed class Stability(CompareResponse answer, Amounts amounts)
{
    /// <summary>Marks, in a table, the share of a member who would leave.</summary>
    public const string Mark = "*";

    private const int MostNamesAlwaysListed = 5;
    private const int LongestList = 200;

    private bool IsCost => answer.Sense == Sense.Cost;

    /// <summary>The verdict in a word or two, and its class in the style sheet.</summary>
    public static (string Label, string Style) LabelOf(SharingBody result) => result switch
    {
        { Reason: not null } => ("No shares", "open"),
        { InCore: true } => ("Stable", "stable"),
        { InCore: false, InLeastCore: true } => ("Least unstable", "open"),
        { InCore: false } => ("Unstable", "unstable"),
        _ => ("Not proven", "open"),
    };

    /// <summary>The members of the group that would gain most by leaving; none unless the split is shown to be unstable.</summary>
    public static HashSet<string> LeaversOf(SharingBody result) =>
        result is { InCore: false, WorstCoalition: { Dissatisfaction: > 0 } worst } ? [.. worst.Members] : [];

    public string Explain(SharingBody result)
    {
        if (result.WorstCoalition is not { } worst)
            return result.Reason!;
        if (result.InCore == true)
            return IsTheWorst(result, worst) ? Margin(result, worst) : "No member or group would do better on its own.";

        string finding = result switch
        {
            { InCore: null } => "No group was found that would clearly do better on its own, but one may exist.",
            _ when worst.Dissatisfaction > 0 => Leaving(result, worst),
            _ => "Some group would do better on its own, as under every split, but the search did not find it.",
        };
        string best = result.InLeastCore == true ? " No split can make the strongest such temptation smaller." : "";
        return finding + Limit(result, worst) + best;
    }

    private string Margin(SharingBody result, CoalitionBody worst)
    {
        string loss = -worst.Dissatisfaction > (result.Tolerance ?? 0) ? $"lose {amounts.InWords(-worst.Dissatisfaction)}" : "gain nothing";
        string group = Name(worst) ?? $"the group of {worst.Members.Count()}";
        return $"Even {group}, with the least reason to stay, would {loss} by leaving.";
    }

    private string Leaving(SharingBody result, CoalitionBody worst)
    {
        HashSet<string> members = LeaversOf(result);
        double together = Floats.Sum([.. result.Allocation!.Where((_, player) => members.Contains(answer.Players[player]))]);
        double alone = IsCost ? together - worst.Dissatisfaction : together + worst.Dissatisfaction;
        string group = Name(worst) ?? $"the {members.Count} members marked {Mark} under “The rules side by side”";
        return $"Would leave: {group}. On their own they would {(IsCost ? "pay" : "earn")} {amounts.WithCurrency(amounts.Count(alone))}, "
            + $"and so gain {amounts.InWords(worst.Dissatisfaction)}.";
    }

    private string Limit(SharingBody result, CoalitionBody worst)
    {
        if (result.UpperBound is not { } upper)
            return " What other groups might gain is not known.";
        return IsTheWorst(result, worst) ? "" : $" No group can gain more than {amounts.AtMost(upper)}.";
    }

    /// <summary>Whether, to the printed digit, no group is proven to gain more than the one found.</summary>
    private bool IsTheWorst(SharingBody result, CoalitionBody worst) =>
        answer.Penalty == Penalty.Uniform && result.UpperBound is { } upper && amounts.Count(upper - worst.Dissatisfaction).IsZero;

    /// <summary>Null if the names would swamp their sentence. A large group is easier to see by those who are not in it.</summary>
    private string? Name(CoalitionBody coalition)
    {
        const int fewestToNameByOthers = 6;
        string[] members = [.. coalition.Members];
        bool isMost = members.Length >= fewestToNameByOthers && 2 * members.Length > answer.Players.Count;
        string[] names = isMost ? [.. answer.Players.Except(members)] : members;
        if (names.Length > MostNamesAlwaysListed && names.Sum(name => name.Length + 2) > LongestList)
            return null;
        string list = names.Length == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
        return isMost ? $"everyone except {list}" : list;
    }
}
