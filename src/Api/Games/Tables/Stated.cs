using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Tables;

/// <summary>What a file says of its table beside the values, as a JSON file may. The query fills in the rest.</summary>
internal readonly record struct Stated(Sense? Sense, CoalitionOrder? Order, string[]? Names)
{
    public Sense SenseFor(Import import)
    {
        const string Question = "The values can be costs or profits. Set sense=cost or sense=profit.";
        return import.Query.Choice<Sense>("sense") ?? Sense ?? throw Import.Unsettled("sense", Question, TableType.SenseField.Choices);
    }

    public CoalitionOrder OrderFor(long count, Import import)
    {
        string question = $"The file lists {count} values without their coalitions. Set order=binary (1, 2, 12, 3, 13, 23, 123, 4, …), "
            + "order=lexicographic (1, 2, 3, 4, 12, 13, 14, 23, …) or order=sizeThenBinary (1, 2, 3, 4, 12, 13, 23, 14, …).";
        CoalitionOrder? order = import.Query.Choice<CoalitionOrder>("order") ?? Order;
        return order ?? throw Import.Unsettled("order", question, TableType.OrderField.Choices);
    }

    public string[]? NamesFor(Import import)
    {
        string[]? names = import.Query.List("players") ?? Names;
        foreach (string name in names ?? [])
            import.Limits.RequireNameLength(name.Length, "players");
        return names;
    }
}
