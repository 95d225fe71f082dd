using System.Runtime.InteropServices;
using LeastCore.Api.Files.Formats.Workbooks;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats;

/// <summary>Tells apart the formats that come in a zip archive or in a compound document.</summary>
internal static class BinaryFile
{
    public static bool StartsAsOne(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static Grid Read(ReadOnlyMemory<byte> bytes, Import import)
    {
        ArraySegment<byte> array = MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> shared) ? shared : bytes.ToArray();
        using var stream = new MemoryStream(array.Array!, array.Offset, array.Count, writable: false);
        try
        {
            return bytes.Span[0] == 'P' ? ReadArchive(stream, import) : XlsWorkbook.Read(stream, import);
        }
        catch (Exception damage) when (damage is not (GameException or OperationCanceledException))
        {
            // The readers of archives, XML and old workbooks report damage through whatever exception they run into.
            throw Import.Unreadable("The workbook or archive is damaged, or has a password. Save it again, or save it as CSV.");
        }
    }

    private static Grid ReadArchive(Stream stream, Import import)
    {
        using var package = new Package(stream, import.Limits);
        if (XlsxWorkbook.PartIn(package) is { } workbook)
            return XlsxWorkbook.Read(package, workbook, import);
        if (OdsWorkbook.IsIn(package))
            return OdsWorkbook.Read(package, import);
        if (NumPyArchive.IsIn(package))
            return NumPyArchive.Read(package, import);
        throw Import.Unreadable(
            "The file is a zip archive but not an xlsx or ods workbook, nor an .npz file. Unpack it, or save it as xlsx or CSV.");
    }
}
