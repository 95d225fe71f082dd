using System.Text;
using ExcelDataReader;
using LeastCore.Api.Files.Formats.Texts;
using LeastCore.Api.Files.Sheets;
using OpenMcdf;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>A workbook of Excel 5 to 2003. The library gives its values, and <see cref="XlsErrors"/> the cells that have none.</summary>
internal static class XlsWorkbook
{
    public static Grid Read(Stream file, Import import)
    {
        byte[] records = RecordsIn(file);
        List<int> starts = XlsErrors.SheetStarts(records);

        // The configuration's constructor already needs the code pages that this registers.
        Encoding western = TextDecoding.Western;
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = western };
        using IExcelDataReader reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(records), configuration);
        var copies = new CopyAllowance(import.Limits);
        List<ListedSheet> sheets = [];
        int current = 0;
        for (int index = 0; index < reader.ResultsCount; index++)
        {
            int position = index;
            sheets.Add(new ListedSheet(reader.Name ?? "", reader.VisibleState is not (null or "visible"), () => ReadSheet(position)));
            reader.NextResult();
        }

        reader.Reset();
        return SheetChoice.Pick(sheets, import);

        Worksheet ReadSheet(int position)
        {
            for (; current < position; current++)
                reader.NextResult();
            var sheet = new Worksheet("xls", copies, import);
            XlsErrors.AddTo(sheet, records, starts[position]);
            AddValues(sheet, reader, import.Limits);
            return sheet;
        }
    }

    /// <summary>The stream of records inside the compound document.</summary>
    private static byte[] RecordsIn(Stream file)
    {
        using var document = RootStorage.Open(file, StorageModeFlags.LeaveOpen);
        using CfbStream stream = document.TryOpenStream("Workbook", out CfbStream? modern) ? modern : document.OpenStream("Book");
        byte[] records = stream.Length <= file.Length ? new byte[stream.Length] : throw new InvalidDataException();
        stream.ReadExactly(records);
        return records;
    }

    private static void AddValues(Worksheet sheet, IExcelDataReader reader, Limits limits)
    {
        // The library walks every cell up to the farthest one, however few are filled.
        long extent = (long)reader.RowCount * reader.FieldCount;
        if (extent > limits.JsonBytes)
            throw new TooLargeException("file", "cells, filled or empty", extent, limits.JsonBytes);
        for (int row = 0; reader.Read(); row++)
        {
            if (reader.RowHeight == 0)
                sheet.HideRows(row, 1);
            for (int column = 0; column < reader.FieldCount; column++)
                sheet.Add(row, column, CellOf(reader.GetValue(column)));
        }

        foreach (int column in Enumerable.Range(0, reader.FieldCount).Where(column => reader.GetColumnWidth(column) == 0))
            sheet.HideColumns(column, 1);
        foreach (CellRange area in reader.MergeCells ?? [])
            sheet.Merge(new Area(area.FromRow, area.FromColumn, area.ToRow - area.FromRow + 1, area.ToColumn - area.FromColumn + 1));
    }

    private static Cell CellOf(object? value) => value switch
    {
        double number => Cell.Of(number),
        int number => Cell.Of(number),
        bool flag => Cell.Of(flag),
        DateTime { Year: < 1900 } clock => Cell.Of(clock.TimeOfDay),
        DateTime date => Cell.Of(date),
        TimeSpan time => Cell.Of(time),
        _ => Cell.Of(value?.ToString()),
    };
}
