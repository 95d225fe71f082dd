using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeastCore.Api.Jobs;

/// <summary>Where a job stands. The last three are final.</summary>
internal enum JobState
{
    Queued,
    Running,
    Succeeded,
    Cancelled,
    Failed,
}

/// <summary>A solve that runs in the background and outlives restarts.</summary>
internal sealed record Job
{
    /// <summary>The job's name in its routes.</summary>
    public required string Id { get; init; }

    /// <summary>What it computes.</summary>
    public required JobTask Task { get; init; }

    /// <summary>A job that reaches its time limit has succeeded, with its best result.</summary>
    public required JobState State { get; init; }

    /// <summary>Whether a cancel came before its end.</summary>
    public required bool CancelRequested { get; init; }

    /// <summary>How often a worker has taken it up: more than once only if a worker stopped or died.</summary>
    public required int Attempts { get; init; }

    /// <summary>When it was accepted.</summary>
    public required DateTimeOffset CreatedAt { get; init; }

    /// <summary>When its latest attempt began. The time limit counts from then.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? StartedAt { get; init; }

    /// <summary>When it ended.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DateTimeOffset? FinishedAt { get; init; }

    /// <summary>The latest proven bounds.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JobProgress? Progress { get; init; }

    /// <summary>What the task's direct route would answer. Lists leave it out, and a job cancelled in the queue has none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonConverter(typeof(StoredJsonConverter))]
    public object? Result { get; init; }

    /// <summary>Why it failed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Problem? Error { get; init; }

    /// <summary>Writes the stored bytes of a result without parsing them.</summary>
    private sealed class StoredJsonConverter : JsonConverter<object>
    {
        public override object Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            writer.WriteRawValue((byte[])value, skipInputValidation: true);
    }
}

/// <summary>Proven bounds on the least core value, on the way to the result.</summary>
/// <param name="Lower">The value is at least this.</param>
/// <param name="Upper">The value is at most this; null while nothing proves a bound.</param>
/// <param name="Seconds">When they were reached, counted from the start of the attempt.</param>
internal sealed record JobProgress(double Lower, double? Upper, double Seconds)
{
    /// <summary>How far the work has come that follows the bounds: the chosen point, the ranges, or the nucleolus.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public StepProgress? Work { get; init; }
}

/// <summary>Some of the caller's jobs, newest first.</summary>
/// <param name="Jobs">The jobs, without their results.</param>
/// <param name="Next">The value of after for the next page; null on the last one.</param>
internal sealed record JobPage(IReadOnlyList<Job> Jobs, string? Next);
