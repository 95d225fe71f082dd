namespace LeastCore.Solvers.Control;

internal static class Seeds
{
    /// <summary>
    /// A generator for one stream of a seed. Each piece of parallel work takes its own stream, so the number of threads does not matter.
    /// The seed is scrambled first (SplitMix64), because <see cref="System.Random"/> gives related output for neighbouring seeds.
    /// </summary>
    public static Random Random(long seed, int stream = 0)
    {
        unchecked
        {
            ulong bits = ((ulong)seed * 0xD1342543DE82EF95) + (((ulong)stream + 1) * 0x9E3779B97F4A7C15);
            bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
            bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
            return new Random((int)((bits ^ (bits >> 31)) >> 33));
        }
    }
}
