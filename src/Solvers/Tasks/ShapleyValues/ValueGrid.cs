namespace LeastCore.Solvers.Tasks.ShapleyValues;

/// <summary>The grid on which doubles are summed as whole numbers.</summary>
internal static class ValueGrid
{
    /// <summary>The largest power of two by which a value of this size can be multiplied and still fit a long with room to spare.</summary>
    public static double ScaleFor(double largest) => largest == 0 ? 1 : Math.ScaleB(1, Math.Min(1000, 61 - Math.ILogB(largest)));
}
