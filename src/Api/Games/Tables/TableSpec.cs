using FluentValidation;

namespace LeastCore.Api.Games.Tables;

/// <summary>A game that lists every coalition's value, either as values in an order or as named coalitions.</summary>
[Kind("table")]
internal sealed record TableSpec : CountedGameSpec
{
    /// <summary>Whether the values are costs or profits.</summary>
    public required Sense Sense { get; init; }

    /// <summary>2^n values starting with the empty coalition's, or 2^n − 1 without it.</summary>
    [PerCoalition]
    public double[]? Values { get; init; }

    /// <summary>
    /// Required with values. For four players: binary is 1, 2, 12, 3, 13, …; lexicographic is 1, 2, 3, 4, 12, 13, 14, 23, …;
    /// sizeThenBinary is 1, 2, 3, 4, 12, 13, 23, 14, …
    /// </summary>
    public CoalitionOrder? Order { get; init; }

    /// <summary>
    /// Every non-empty coalition once, in any order. Without players, these are the names met, in that order, or "1" to "n".
    /// </summary>
    [PerCoalition]
    public CoalitionValue[]? Coalitions { get; init; }

    /// <summary>Accept a value other than 0 for the empty coalition, and take it off every value. Default: false.</summary>
    public bool SubtractEmptyValue { get; init; }

    public override Game Build(GameFactory factory)
    {
        if (Values is not null)
        {
            PlayerList counted = PlayerList.For(Players, TableGame.CountPlayers(Values.Length), "game.values");
            factory.Limits.RequireTablePlayers(counted.Count, "game.values");
            bool isByMask = Order == CoalitionOrder.Binary && BitOperations.IsPow2(Values.Length);
            return isByMask
                ? new TableGame(counted, Sense, Values, SubtractEmptyValue)
                : new TableGame(Values, Order!.Value, Sense, Players, SubtractEmptyValue);
        }

        var players = new PlayerList(Players ?? NamesMet(Coalitions!));
        factory.Limits.RequireTablePlayers(players.Count, "game.players");
        var table = new TableBuilder(players, Coalitions!.Length);
        foreach ((int i, CoalitionValue entry) in Coalitions.Index())
        {
            Coalition coalition = players.CoalitionOf(entry.Members, () => $"game.coalitions[{i}].members");
            table.Add(coalition, entry.Value, () => $"game.coalitions[{i}]");
        }

        return table.Build(Sense, SubtractEmptyValue, "game.coalitions");
    }

    private static string[] NamesMet(CoalitionValue[] coalitions)
    {
        string[] met = [.. coalitions.SelectMany(entry => entry.Members).Distinct()];
        string[] numbered = [.. PlayerList.For(null, met.Length, "game.coalitions")];
        return numbered.Except(met).Any() ? met : numbered;
    }
}

internal sealed class TableSpecValidator : AbstractValidator<TableSpec>
{
    private static readonly string Orders = Choices.List(Enum.GetValues<CoalitionOrder>());

    public TableSpecValidator()
    {
        RuleFor(table => table.Values).NotNull().When(table => table.Coalitions is null)
            .WithMessage("A table needs either values with an order, or coalitions.");
        RuleFor(table => table.Coalitions).Null().When(table => table.Values is not null)
            .WithMessage("Found both values and coalitions; give one of them.");
        RuleFor(table => table.Order).NotNull().When(table => table.Values is not null)
            .WithMessage($"Values need an order, since it cannot be told from them: one of {Orders}.");
    }
}
