using System.Security.Cryptography;
using System.Text;
using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>A client's name for one submission, and the bytes that it stands for. As hashes, any text fits the store's index.</summary>
internal sealed record Idempotency(string KeyHash, string RequestHash)
{
    public const string Header = "Idempotency-Key";

    public static Idempotency? Of(string? key, IEnumerable<byte[]> request) =>
        string.IsNullOrEmpty(key) ? null : new(Hash([Encoding.UTF8.GetBytes(key)]), Hash(request));

    /// <summary>The job that the key already names, if it was made from the same bytes.</summary>
    public JobRow Replay(JobRow earlier)
    {
        if (earlier.RequestHash == RequestHash)
            return earlier;
        string message = $"This key made the job {earlier.Job.Id} from another body. Send the same bytes, or use a new key.";
        throw new ProblemException(Problem.At(StatusCodes.Status409Conflict, "idempotencyConflict", Header, message));
    }

    private static string Hash(IEnumerable<byte[]> parts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] part in parts)
            hash.AppendData(part);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
