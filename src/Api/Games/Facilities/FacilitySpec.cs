namespace LeastCore.Api.Games.Facilities;

/// <summary>
/// Each player has a site. A coalition earns, from each customer, the best profit that any of its sites makes on that customer.
/// </summary>
[Kind("facility")]
internal sealed record FacilitySpec : NamedGameSpec
{
    /// <summary>The customers. With equal profits for all who can serve each, the game is weighted coverage.</summary>
    public required CustomerSpec[] Customers { get; init; }

    public override Game Build(GameFactory factory) => new FacilityGame(Players, Customers.Select(customer => customer.Profits));
}

/// <summary>A customer, who is served from one site.</summary>
internal sealed record CustomerSpec
{
    /// <summary>A label for the reader.</summary>
    public string? Name { get; init; }

    /// <summary>What each player would earn on it, by name; 0 or more. A name left out counts as 0.</summary>
    public required Dictionary<string, double> Profits { get; init; }
}
