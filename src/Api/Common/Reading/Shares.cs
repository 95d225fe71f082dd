using System.Collections;

namespace LeastCore.Api.Common.Reading;

/// <summary>A number for each player, as a caller gave them: a list in the players' order, or a map by name.</summary>
internal sealed class Shares : IReadOnlyList<double>
{
    private readonly double[]? _inOrder;
    private readonly Dictionary<string, double>? _byName;

    public Shares(double[] inOrder) => _inOrder = inOrder;

    public Shares(Dictionary<string, double> byName) => _byName = byName;

    public bool AreByName => _byName is not null;

    public int Count => Listed.Length;

    private double[] Listed => _inOrder ?? throw new InvalidOperationException("Shares by name have no order until the players are known.");

    public double this[int index] => Listed[index];

    /// <summary>For a field of the library's type, which the binder may have filled from a map.</summary>
    public static double[] InOrder(IReadOnlyList<double> given, PlayerList players, string path) =>
        given is Shares shares ? shares.InOrderOf(players, path) : [.. given];

    /// <summary>A list is returned as it is, whatever its length. In a map, a player who is left out has 0.</summary>
    public double[] InOrderOf(PlayerList players, string path)
    {
        if (_byName is null)
            return Listed;

        double[] shares = new double[players.Count];
        foreach ((string name, double share) in _byName)
        {
            int player = players.Find(name);
            if (player < 0)
                throw new InvalidInputException(path, $"Found {Require.Quote(name)}, who is not one of the players.");
            shares[player] = share;
        }

        return shares;
    }

    public IEnumerator<double> GetEnumerator() => Listed.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
