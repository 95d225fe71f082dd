using System.Globalization;
using ExcelDataReader;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>Takes the one sheet of an Excel workbook that holds the game.</summary>
internal static class Workbook
{
    /// <summary>An xlsx file is a zip archive, and an xls file a compound document.</summary>
    public static bool StartsAsOne(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(ReadOnlyMemory<byte> bytes, Import import)
    {
        using var stream = new MemoryStream(bytes.Length);
        stream.Write(bytes.Span);
        try
        {
            if (bytes.Span[0] == 'P')
            {
                WorkbookArchive.Check(stream, import.Limits);
                WorkbookArchive.ExposeErrors(stream);
            }

            stream.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { FallbackEncoding = TextDecoding.Western });
            return Pick(reader, import);
        }
        catch (Exception damage) when (damage is not (GameException or OperationCanceledException or OutOfMemoryException))
        {
            // The library reports damage through whatever exception it runs into.
            throw Import.Unreadable("The workbook is damaged or has a password. Save it again as xlsx or CSV.");
        }
    }

    private static Grid Pick(IExcelDataReader reader, Import import)
    {
        List<(string Name, bool IsVisible)> sheets = [];
        do
            sheets.Add((reader.Name ?? "", reader.VisibleState is null or "visible"));
        while (reader.NextResult());
        int? wanted = import.Query["sheet"] is { } name ? IndexOf(name, [.. sheets.Select(sheet => sheet.Name)]) : sheets.Count == 1 ? 0 : null;

        (int Index, Grid Grid)? found = null;
        reader.Reset();
        for (int index = 0; index < sheets.Count; index++, reader.NextResult())
        {
            if (wanted is null ? !sheets[index].IsVisible : index != wanted)
                continue;
            Grid grid = ReadSheet(reader, import);
            if (wanted is not null)
                return grid;
            if (Enumerable.Range(0, grid.RowCount).SelectMany(row => grid.FilledColumns(row).Where(column => grid.IsNumber(row, column))).Skip(1).Any())
                found = found is null ? (index, grid) : throw Unsettled($"The sheets {Import.Listed([sheets[found.Value.Index].Name, sheets[index].Name])} both hold numbers.");
        }

        if (found is null)
            throw Unsettled("No visible sheet holds a table of numbers.");
        import.Note($"Read the sheet {Require.Quote(sheets[found.Value.Index].Name)}, the only visible one with a table of numbers.");
        return found.Value.Grid;

        InvalidInputException Unsettled(string cause) => Import.Unsettled("sheet", $"{cause} Set sheet to one of {Import.Listed(sheets.Select(sheet => sheet.Name))}.");
    }

    private static int IndexOf(string wanted, List<string> names) =>
        names.FindIndex(name => name.Trim().Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)) is >= 0 and int index ? index
        : int.TryParse(wanted, out int number) && number >= 1 && number <= names.Count ? number - 1
        : throw new InvalidInputException("sheet", $"Found {Require.Quote(wanted)}; the sheets are {Import.Listed(names)}.");

    private static Grid ReadSheet(IExcelDataReader reader, Import import)
    {
        // The library walks every cell up to the farthest one, however few are filled.
        long extent = (long)reader.RowCount * reader.FieldCount;
        if (extent > import.Limits.JsonBytes)
            throw new TooLargeException("file", "cells up to the last one of a sheet", extent, import.Limits.JsonBytes);
        var grid = new Grid("xlsx", import);
        for (int row = 1; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                object? cell = reader.GetValue(column);
                grid.Add(cell is DateTime date ? date.ToString("s", CultureInfo.InvariantCulture) : Convert.ToString(cell, CultureInfo.InvariantCulture), cell is double or int ? CellKind.Number : CellKind.Text);
            }

            grid.EndRow(row);
        }

        return grid;
    }
}
