using System.Text.Json;
using LeastCore.Api.Sources;

namespace LeastCore.Api.Games.Remote;

/// <summary>A game whose values are asked of your own service, which the operator has configured as a source.</summary>
[Kind("remote")]
internal sealed record RemoteSpec : NamedGameSpec
{
    /// <summary>Whether the values are costs or profits.</summary>
    public required Sense Sense { get; init; }

    /// <summary>The name of a source in the settings under LeastCore:Sources. A request never carries a URL.</summary>
    public required string Source { get; init; }

    /// <summary>
    /// Your word that costs are supermodular or profits submodular, which gives a large game an upper bound. Default: false.
    /// </summary>
    public bool AssumeStructured { get; init; }

    /// <summary>Any JSON, which is passed on to the source with every call.</summary>
    public JsonElement? Context { get; init; }

    public override Game Build(GameFactory factory)
    {
        var players = new PlayerList(Players);
        SourceClient client = factory.Services.GetRequiredService<SourceClients>().Named(Source);
        return new FunctionGame(players, Sense, new HttpSource(client, players, Context), AssumeStructured);
    }
}
