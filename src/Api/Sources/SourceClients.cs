using Microsoft.Extensions.Options;

namespace LeastCore.Api.Sources;

/// <summary>The configured sources by name, in any letter case, as keys of settings are.</summary>
internal sealed class SourceClients(IOptions<Dictionary<string, SourceSettings>> settings) : IDisposable
{
    private readonly Dictionary<string, SourceClient> _clients = settings.Value.ToDictionary(
        source => source.Key, source => new SourceClient(source.Key, source.Value), StringComparer.OrdinalIgnoreCase);

    public SourceClient Named(string name)
    {
        if (_clients.TryGetValue(name, out SourceClient? client))
            return client;

        string known = _clients.Count == 0
            ? "there are none. The operator adds one under LeastCore:Sources"
            : $"these are: {string.Join(", ", _clients.Keys.Order(StringComparer.Ordinal))}";
        string message = $"Found {Require.Quote(name)}, which is not a configured source; {known}.";
        throw new InvalidInputException("game.source", message, "unknownSource");
    }

    public void Dispose()
    {
        foreach (SourceClient client in _clients.Values)
            client.Dispose();
    }
}
