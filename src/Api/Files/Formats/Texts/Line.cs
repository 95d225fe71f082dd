namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>A record of delimited text.</summary>
/// <param name="Number">Its row as a spreadsheet would show it.</param>
/// <param name="Raw">Its text as the file has it.</param>
/// <param name="Cells">Its cells, without their quotes.</param>
internal readonly record struct Line(int Number, string Raw, string[] Cells)
{
    public bool IsBlank => Array.TrueForAll(Cells, string.IsNullOrWhiteSpace);

    public bool HasNumber => Array.Exists(Cells, cell => Sheets.NumberText.IsNumber(cell));

    public bool StartsQuoted => Raw.StartsWith('"');
}
