namespace LeastCore.Solvers.Games.Energy;

/// <summary>Where a member stands in a node of the search: decided, or open with a guess.</summary>
internal enum Membership : byte
{
    Out,
    In,
    LikelyOut,
    LikelyIn,
}

internal static class Memberships
{
    public static bool IsOpen(this Membership state) => state >= Membership.LikelyOut;

    public static bool IsIn(this Membership state) => state is Membership.In or Membership.LikelyIn;

    /// <summary>The coalition of the decisions and the guesses.</summary>
    public static Coalition ToCoalition(this Membership[] node) => Coalition.FromFlags(Array.ConvertAll(node, IsIn));

    public static Membership[] With(this Membership[] node, int member, Membership state)
    {
        Membership[] child = [.. node];
        child[member] = state;
        return child;
    }
}
