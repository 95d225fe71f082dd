namespace LeastCore.Api.Files.Sheets;

/// <summary>What a file stores in a cell. Text files store only text, whatever it spells.</summary>
internal enum CellKind : byte
{
    Empty,

    Text,

    /// <summary>Written with a decimal point and no other mark. A percentage is its fraction.</summary>
    Number,

    /// <summary>Written as 2026-01-31T14:30:00.</summary>
    Date,

    /// <summary>A time of day or a duration, written as 14:30:00. The hours may pass 24.</summary>
    Time,

    /// <summary>A cell whose value is unknown, such as #DIV/0! or a formula that was never calculated. Its text says which.</summary>
    Error,
}
