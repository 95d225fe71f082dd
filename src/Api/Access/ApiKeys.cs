using System.Security.Cryptography;
using System.Text;

namespace LeastCore.Api.Access;

/// <summary>Whose request this is. Jobs are stored under it.</summary>
/// <param name="Id">A slow hash of the key; empty where the service has no keys.</param>
internal sealed record Caller(string Id)
{
    public static Caller Anyone { get; } = new("");

    /// <summary>Lets a route take the caller as a parameter.</summary>
    public static ValueTask<Caller?> BindAsync(HttpContext context) => new(context.Features.Get<Caller>());
}

/// <summary>The keys under <c>LeastCore:ApiKeys</c>, of which only hashes are kept.</summary>
internal sealed class ApiKeys
{
    public const string Header = "X-Api-Key";
    private const string Bearer = "Bearer ";
    private readonly (byte[] Digest, Caller Caller)[] _keys;

    public ApiKeys(IConfiguration configuration)
    {
        // A lone value counts as a list of one: to pass over it would leave the service open.
        IConfigurationSection section = configuration.GetSection("LeastCore:ApiKeys");
        IEnumerable<IConfigurationSection> entries = section.GetChildren();
        if (!string.IsNullOrEmpty(section.Value))
            entries = entries.Prepend(section);
        _keys = [.. entries.Select(Read).Select(key => (DigestOf(key), CallerOf(key)))];
    }

    public bool AreRequired => _keys.Length > 0;

    /// <summary>Null unless the request may use /v1.</summary>
    public Caller? Identify(HttpRequest request)
    {
        if (!AreRequired)
            return Caller.Anyone;
        string authorization = request.Headers.Authorization.ToString();
        return Match(request.Headers[Header].ToString())
            ?? (authorization.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) ? Match(authorization[Bearer.Length..].Trim()) : null);
    }

    private static string Read(IConfigurationSection entry)
    {
        string key = entry.Value?.Trim() ?? "";
        if (key.Length > 0 && key.All(letter => letter is >= ' ' and <= '~'))
            return key;
        throw new InvalidOperationException(
            $"{entry.Path} is empty, or has a character that a header cannot carry; a key is printable ASCII.");
    }

    private static byte[] DigestOf(string key) => SHA256.HashData(Encoding.UTF8.GetBytes(key));

    /// <summary>Every node and every later version must reach the same id, so the salt and the rounds are fixed.</summary>
    private static Caller CallerOf(string key)
    {
        byte[] id = Rfc2898DeriveBytes.Pbkdf2(key, "LeastCore job owner"u8, iterations: 50_000, HashAlgorithmName.SHA256, outputLength: 16);
        return new Caller(Convert.ToHexStringLower(id));
    }

    /// <summary>Digests have one length and all are compared, so the time tells nothing about any key.</summary>
    private Caller? Match(string given)
    {
        byte[] digest = DigestOf(given);
        Caller? found = null;
        foreach ((byte[] known, Caller caller) in _keys)
            found = CryptographicOperations.FixedTimeEquals(known, digest) ? caller : found;
        return found;
    }
}
