using System.Globalization;

namespace LeastCore.Api.Files.Shapes;

/// <summary>The Standard Workload Format of the Parallel Workloads Archive: comments after a semicolon, and 18 numbers a job, with −1 for unknown.</summary>
internal static class WorkloadTrace
{
    private const int Fields = 18;
    private const int JobNumber = 0, RunTime = 3, Processors = 4, RequestedProcessors = 7, Status = 10;

    public static bool Is(string text) => Jobs(text).Select(job => job.Cells).FirstOrDefault() is { Length: Fields } cells
        && cells.All(cell => Number(cell) is not null) && (cells.Contains("-1") || text.AsSpan().TrimStart().StartsWith(';'));

    public static SchedulingSpec Read(string text, Import import)
    {
        (List<string> names, List<double> times, List<double> weights) = ([], [], []);
        (int skipped, int requested) = (0, 0);
        foreach ((int row, string[] cells) in Jobs(text))
        {
            if (cells.Length != Fields)
                throw new InvalidInputException($"row {row}, column {Math.Min(cells.Length, Fields) + 1}", $"Found {cells.Length} fields; a job in the Standard Workload Format has {Fields}.");
            double processors = Field(Processors) > 0 ? Field(Processors) : Field(RequestedProcessors);

            // Statuses 2 to 4 mark the parts of a job that has a line for the whole as well.
            if (Field(RunTime) <= 0 || processors <= 0 || Field(Status) is 2 or 3 or 4)
            {
                skipped++;
                continue;
            }

            requested += Field(Processors) > 0 ? 0 : 1;
            names.Add(cells[JobNumber]);
            times.Add(Field(RunTime));
            weights.Add(processors);

            double Field(int index) => Number(cells[index]) ?? throw new InvalidInputException($"row {row}, column {index + 1}", $"Found {Require.Quote(cells[index])}; expected a number.");
        }

        import.RequirePlayers(names.Count);
        import.Note($"Read {names.Count} jobs in the Standard Workload Format, with the run time as the processing time and the number of processors as the weight.");
        if (skipped > 0)
            import.Note($"Skipped {skipped} rows for jobs that did not run, or for parts of a job.");
        if (requested > 0)
            import.Note($"For {requested} jobs the processors used are unknown; took those requested.");
        bool areUnique = names.Distinct().Count() == names.Count;
        import.Note(areUnique ? "The players are named by their job numbers." : "Job numbers repeat, so the players are numbered from 1.");
        return new SchedulingSpec { Players = areUnique ? [.. names] : null, ProcessingTimes = [.. times], Weights = [.. weights] };
    }

    private static double? Number(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private static IEnumerable<(int Row, string[] Cells)> Jobs(string text)
    {
        using var lines = new StringReader(text);
        for (int row = 1; lines.ReadLine() is { } line; row++)
        {
            if (line.AsSpan().TrimStart() is [not ';', ..])
                yield return (row, line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries));
        }
    }
}
