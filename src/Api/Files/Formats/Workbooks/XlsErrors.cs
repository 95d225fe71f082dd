using System.Buffers.Binary;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>Finds errors and formulas without results among the records of an xls workbook, as [MS-XLS] lays them out.</summary>
internal static class XlsErrors
{
    private const int Formula = 0x0006, EndOfPart = 0x000A, Password = 0x002F, SheetEntry = 0x0085, BooleanOrError = 0x0205;
    private const int StartOfPart = 0x0809;
    private const int HeaderBytes = 4;

    /// <summary>A cell's record holds its row, its column and its style in two bytes each, and then its value.</summary>
    private const int ValueOffset = 6;
    private const int FlagsOffset = 14;
    private const byte ErrorResult = 2, EmptyResult = 3, CalculateOnLoad = 2;

    /// <summary>Where each sheet of cells starts.</summary>
    public static List<int> SheetStarts(byte[] records)
    {
        List<int> starts = [];
        foreach ((int type, ReadOnlyMemory<byte> data) in PartAt(records, 0))
        {
            if (type == Password)
                throw Import.Unreadable("The workbook is protected. Save it again without protection, as xlsx or CSV.");
            if (type == SheetEntry && data.Span[5] == 0)
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data.Span));
        }

        // Entries that share a sheet would have it read once for each.
        return starts.Distinct().Count() == starts.Count ? starts : throw new InvalidDataException();
    }

    public static void AddTo(Worksheet sheet, byte[] records, int start)
    {
        List<ReadOnlyMemory<byte>> formulas = [];
        foreach ((int type, ReadOnlyMemory<byte> data) in PartAt(records, start))
        {
            ReadOnlySpan<byte> value = type is Formula or BooleanOrError ? data.Span[ValueOffset..] : [];
            if (type == BooleanOrError && value is [byte code, 1, ..])
                Add(sheet, data.Span, ErrorOf(code));
            if (type == Formula && value is [ErrorResult, _, byte result, _, _, _, 0xFF, 0xFF, ..])
                Add(sheet, data.Span, ErrorOf(result));
            else if (type == Formula)
                formulas.Add(data);
        }

        // One empty result may be real. A sheet that has no other was written by a program that cannot calculate.
        if (formulas.TrueForAll(formula => IsPlaceholder(formula.Span)))
            formulas.ForEach(formula => Add(sheet, formula.Span, Cell.Uncalculated));
    }

    private static bool IsPlaceholder(ReadOnlySpan<byte> formula) => formula[ValueOffset..FlagsOffset] switch
    {
        [EmptyResult, .., 0xFF, 0xFF] => true,
        var number => !number.ContainsAnyExcept((byte)0) && (formula[FlagsOffset] & CalculateOnLoad) != 0,
    };

    private static void Add(Worksheet sheet, ReadOnlySpan<byte> record, Cell cell) => sheet.Add(WordAt(record, 0), WordAt(record, 2), cell);

    /// <summary>The records of the workbook's header or of a sheet, without those of any chart inside it.</summary>
    private static IEnumerable<(int Type, ReadOnlyMemory<byte> Data)> PartAt(byte[] records, int start)
    {
        int depth = 0;
        int at = start;
        do
        {
            int type = WordAt(records, at);
            int length = WordAt(records, at + 2);
            depth += type == StartOfPart ? 1 : 0;
            depth -= type == EndOfPart ? 1 : 0;
            if (depth == 1)
                yield return (type, records.AsMemory(at + HeaderBytes, length));
            at += HeaderBytes + length;
        }
        while (depth > 0);
    }

    private static int WordAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt16LittleEndian(bytes[at..]);

    private static Cell ErrorOf(byte code) => Cell.Error(code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    });
}
