using System.Text.Json.Serialization;

namespace LeastCore.Api.Files;

/// <summary>How a file was read. Rows and columns count from 1, as in a spreadsheet.</summary>
internal sealed record FileReading
{
    /// <summary>The file's format, such as csv or xlsx.</summary>
    public required string Format { get; init; }

    /// <summary>Whether the sheet was read across. Each row named here is then the file's column, and the reverse.</summary>
    public bool Transposed { get; init; }

    /// <summary>The row of column titles, if there is one.</summary>
    public int? HeaderRow { get; init; }

    /// <summary>What each column is for, up to 1,000 of them.</summary>
    public IReadOnlyList<ColumnReading> Columns { get; init; } = [];

    /// <summary>The rows and columns that were not used, up to 200 of each. Empty ones are not listed.</summary>
    public IReadOnlyList<LeftOut> LeftOut { get; init; } = [];

    /// <summary>The cells of the first rows, and of the first rows left out below them. Long cells and wide rows are cut short.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Preview { get; init; } = [];

    /// <summary>The number of each row of the preview.</summary>
    public IReadOnlyList<int> PreviewRows { get; init; } = [];
}

/// <summary>What a column is for.</summary>
/// <param name="Column">Its number.</param>
/// <param name="Title">Its title; empty without one.</param>
/// <param name="Role">
/// player, leftOut, undecided while a question is open, or a role such as weight, which the field weightColumn gives to a column.
/// </param>
internal sealed record ColumnReading(int Column, string Title, string Role)
{
    public const string Player = "player";
    public const string Unused = "leftOut";
    public const string Undecided = "undecided";
}

/// <summary>A row or a column that was not used.</summary>
internal sealed record LeftOut
{
    /// <summary>The row's number, if it is a row.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Row { get; init; }

    /// <summary>The column's number, if it is a column.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Column { get; init; }

    /// <summary>The reason, in words.</summary>
    public required string Why { get; init; }
}
