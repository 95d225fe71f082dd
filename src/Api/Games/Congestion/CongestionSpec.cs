namespace LeastCore.Api.Games.Congestion;

/// <summary>A coalition pays, on each resource, the cost of its members' total load.</summary>
[Kind("congestion")]
internal sealed record CongestionSpec : NamedGameSpec
{
    /// <summary>What the players share.</summary>
    public required ResourceSpec[] Resources { get; init; }

    public override Game Build(GameFactory factory) =>
        new CongestionGame(Players, [.. Resources.Select(resource => new Resource(resource.Loads, resource.Cost.Build()))]);
}

/// <summary>Something that costs more a unit the more it is used.</summary>
internal sealed record ResourceSpec
{
    /// <summary>A label for the reader.</summary>
    public string? Name { get; init; }

    /// <summary>Each player's load, by name; 0 or more. A name left out counts as 0.</summary>
    public required Dictionary<string, double> Loads { get; init; }

    /// <summary>Its cost at each total load.</summary>
    public required CostSpec Cost { get; init; }
}

/// <summary>A convex cost of the load. Its kind picks the formula.</summary>
[PickedBy("kind")]
internal abstract record CostSpec
{
    public abstract CostCurve Build();
}

/// <summary>coefficient · load^exponent.</summary>
[Kind("power")]
internal sealed record PowerCostSpec : CostSpec
{
    /// <summary>0 or more.</summary>
    public required double Coefficient { get; init; }

    /// <summary>1 or more.</summary>
    public required double Exponent { get; init; }

    public override CostCurve Build() => CostCurve.Power(Coefficient, Exponent);
}

/// <summary>A tiered tariff that starts at 0.</summary>
[Kind("piecewiseLinear")]
internal sealed record PiecewiseLinearCostSpec : CostSpec
{
    /// <summary>The rising loads at which a new tier starts.</summary>
    public required double[] Breakpoints { get; init; }

    /// <summary>The cost of a unit in each tier: one more than breakpoints, and none below the one before.</summary>
    public required double[] Slopes { get; init; }

    public override CostCurve Build() => CostCurve.PiecewiseLinear(Breakpoints, Slopes);
}

/// <summary>coefficient · load / (capacity − load).</summary>
[Kind("queue")]
internal sealed record QueueCostSpec : CostSpec
{
    /// <summary>0 or more.</summary>
    public required double Coefficient { get; init; }

    /// <summary>Above the total load of all players.</summary>
    public required double Capacity { get; init; }

    public override CostCurve Build() => CostCurve.Queue(Coefficient, Capacity);
}
