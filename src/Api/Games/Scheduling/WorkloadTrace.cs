using System.Globalization;
using LeastCore.Api.Files;

namespace LeastCore.Api.Games.Scheduling;

/// <summary>The Parallel Workloads Archive's format: comments after a semicolon, and 18 numbers a job, with −1 for unknown.</summary>
internal static class WorkloadTrace
{
    private const int Fields = 18;
    private const int JobNumber = 0;
    private const int RunTime = 3;
    private const int Processors = 4;
    private const int RequestedProcessors = 7;
    private const int Status = 10;

    public static bool Is(string text) => Jobs(text).FirstOrDefault() is { Cells: { Length: Fields } cells }
        && cells.All(cell => Number(cell) is not null)
        && (cells.Contains("-1") || text.AsSpan().TrimStart().StartsWith(';'));

    public static SchedulingSpec Read(string text, Import import)
    {
        import.Reading.Format = "swf";
        List<(string Name, double Time, double Weight)> jobs = [];
        int skipped = 0;
        int requested = 0;
        foreach (Job job in Jobs(text))
        {
            if (job.Cells.Length != Fields)
                throw job.Refusal(Math.Min(job.Cells.Length, Fields), $"Found {job.Cells.Length} fields; a job in a trace has {Fields}.");
            if (job.DidRun)
            {
                import.Limits.RequireNameLength(job.Cells[JobNumber].Length, "file");
                jobs.Add((job.Cells[JobNumber], job[RunTime], job.Weight));
                requested += job[Processors] > 0 ? 0 : 1;
            }
            else
            {
                import.Reading.LeaveOutRow(job.Row, "The job did not run, or is a part of another.");
                skipped++;
            }
        }

        import.RequirePlayers(jobs.Count);
        import.Note($"Read {jobs.Count} jobs in the Standard Workload Format, "
            + "with the run time as the processing time and the number of processors as the weight.");
        if (skipped > 0)
            import.Note($"Skipped {skipped} rows for jobs that did not run, or for parts of a job.");
        if (requested > 0)
            import.Note($"For {requested} jobs the processors used are unknown; took those requested.");
        bool areUnique = jobs.DistinctBy(job => job.Name).Count() == jobs.Count;
        import.Note(areUnique ? "The players are named by their job numbers." : "Job numbers repeat, so the players are numbered from 1.");
        return new SchedulingSpec
        {
            Players = areUnique ? [.. jobs.Select(job => job.Name)] : null,
            ProcessingTimes = [.. jobs.Select(job => job.Time)],
            Weights = [.. jobs.Select(job => job.Weight)],
        };
    }

    private static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static IEnumerable<Job> Jobs(string text)
    {
        // A few cells more than a job has are enough to refuse a line, however long it is.
        const int MostCells = 100;
        using var lines = new StringReader(text);
        for (int row = 1; lines.ReadLine() is { } line; row++)
        {
            if (line.AsSpan().TrimStart() is [not ';', ..])
                yield return new Job(row, line.Split([' ', '\t'], MostCells, StringSplitOptions.RemoveEmptyEntries));
        }
    }

    private sealed record Job(int Row, string[] Cells)
    {
        public double Weight => this[Processors] > 0 ? this[Processors] : this[RequestedProcessors];

        /// <summary>Statuses 2 to 4 mark the parts of a job that has a line for the whole as well.</summary>
        public bool DidRun => this[RunTime] > 0 && Weight > 0 && this[Status] is not (2 or 3 or 4);

        public double this[int index] =>
            Number(Cells[index]) ?? throw Refusal(index, $"Found {Require.Quote(Cells[index])}; expected a number.");

        public InvalidInputException Refusal(int index, string message) => new($"row {Row}, column {index + 1}", message);
    }
}
