using System.Security.Cryptography;
using System.Text;
using LeastCore.Api.Jobs.Store;

namespace LeastCore.Api.Jobs;

/// <summary>A client's name for one submission, and the body that it stands for. As hashes, any text fits the store's index.</summary>
internal sealed record Idempotency(string KeyHash, string RequestHash)
{
    public const string Header = "Idempotency-Key";

    public static Idempotency? Of(string? key, ReadOnlySpan<byte> request) => string.IsNullOrEmpty(key) ? null : new(Hash(Encoding.UTF8.GetBytes(key)), Hash(request));

    /// <summary>The job that the key already names, if it was made from the same body.</summary>
    public JobRow Replay(JobRow earlier) => earlier.RequestHash == RequestHash
        ? earlier
        : throw new ProblemException(Problem.At(
            StatusCodes.Status409Conflict, "idempotencyConflict", Header, $"This key made the job {earlier.Job.Id} from another body. Send the same bytes, or use a new key."));

    private static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));
}
