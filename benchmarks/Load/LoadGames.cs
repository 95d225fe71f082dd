using System.IO.Compression;
using System.Text.Json;

namespace LeastCore.Benchmarks.Load;

/// <summary>Request bodies whose answers are known without a solver.</summary>
internal static class LoadGames
{
    /// <summary>
    /// The costs w(S)², for an even number of players with weights in equal pairs and total W. Shares w·W leave S dissatisfied by
    /// w(S)·(W − w(S)), and two halves of equal weight show that no shares do better, so the least core value is (W / 2)².
    /// </summary>
    public static (double[] Costs, double Value) Squares(int players, int seed)
    {
        var random = new Random(seed);
        int[] half = [.. Enumerable.Range(0, players / 2).Select(_ => random.Next(1, 50))];
        int[] weights = [.. half, .. half];
        random.Shuffle(weights);
        double[] sums = new double[1 << players];
        for (int mask = 1; mask < sums.Length; mask++)
            sums[mask] = sums[mask & (mask - 1)] + weights[BitOperations.TrailingZeroCount(mask)];
        return ([.. sums.Select(sum => sum * sum)], Math.Pow(half.Sum(), 2));
    }

    public static byte[] TableRequest(double[] costs) =>
        JsonSerializer.SerializeToUtf8Bytes(new { game = new { type = "table", sense = "cost", order = "binary", values = costs } });

    /// <summary>A solve that runs until it is stopped: the ellipsoid method needs many minutes for this many players.</summary>
    public static string Endless(double seconds = 300)
    {
        var random = new Random(1);
        int[] Numbers() => [.. Enumerable.Range(0, 200).Select(_ => random.Next(1, 100))];
        return JsonSerializer.Serialize(new
        {
            game = new { type = "scheduling", processingTimes = Numbers(), weights = Numbers() },
            options = new { method = "ellipsoid", oracle = "doubleGreedy", timeLimitSeconds = seconds },
        });
    }

    /// <summary>The body in the encoding br or gzip.</summary>
    public static byte[] Compress(byte[] body, string encoding)
    {
        using var packed = new MemoryStream();
        const CompressionLevel level = CompressionLevel.Fastest;
        using (Stream packer = encoding == "br" ? new BrotliStream(packed, level) : new GZipStream(packed, level))
            packer.Write(body);
        return packed.ToArray();
    }
}
