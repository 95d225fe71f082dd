using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A record of delimited text.</summary>
/// <param name="Number">Its row as a spreadsheet would show it.</param>
/// <param name="Raw">Its text as the file has it.</param>
/// <param name="Cells">Its cells, without their quotes.</param>
internal sealed record Line(int Number, string Raw, string[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);

    public bool HasNumber => Array.Exists(Cells, cell => NumberText.IsNumber(cell));

    public bool StartsQuoted => Raw.StartsWith('"');

    /// <summary>Whether the line has so many cells, and is no title that a spreadsheet padded with empty ones.</summary>
    public bool Fills(int width) => Cells.Length == width && Cells.Count(cell => cell.Length > 0) > 1;
}
