using System.IO.Compression;
using System.Text.RegularExpressions;

namespace LeastCore.Api.Files.Formats;

/// <summary>What is done to an xlsx archive before the library reads it.</summary>
internal static partial class WorkbookArchive
{
    /// <summary>No entry yields more than the size that it declares, so the sum bounds the work before anything is unpacked.</summary>
    public static void Check(Stream stream, Limits limits)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        long unpacked = archive.Entries.Sum(entry => entry.Length);
        if (unpacked > limits.JsonBytes)
            throw new TooLargeException("file", "bytes in the unpacked workbook", unpacked, limits.JsonBytes);
        if (!archive.Entries.Any(entry => entry.Name.Equals("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw Import.Unreadable("The file is a zip archive but not an xlsx workbook. Save a spreadsheet as xlsx or CSV, and an array with numpy.save.");
    }

    /// <summary>
    /// The library gives an error such as #DIV/0!, and a formula saved without its result, as an empty cell, which a matrix would read as 0.
    /// This turns both into text, in the archive itself.
    /// </summary>
    public static void ExposeErrors(Stream stream)
    {
        Dictionary<string, string> changed = [];
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
        {
            foreach (ZipArchiveEntry sheet in archive.Entries.Where(entry => entry.FullName.EndsWith($"worksheets/{entry.Name}", StringComparison.OrdinalIgnoreCase)))
            {
                using var reader = new StreamReader(sheet.Open());
                string xml = reader.ReadToEnd();
                string exposed = ErrorCell().Replace(xml, "${start}str");
                exposed = UnsavedFormula().Replace(exposed, "<${prefix}c r=\"${place}\" t=\"str\"><${prefix}v>#formula without a saved result</${prefix}v></${prefix}c>");
                if (exposed != xml)
                    changed[sheet.FullName] = exposed;
            }
        }

        if (changed.Count == 0)
            return;
        using var update = new ZipArchive(stream, ZipArchiveMode.Update, leaveOpen: true);
        foreach ((string name, string xml) in changed)
        {
            update.GetEntry(name)!.Delete();
            using var writer = new StreamWriter(update.CreateEntry(name, CompressionLevel.Fastest).Open());
            writer.Write(xml);
        }
    }

    [GeneratedRegex("""(?<start> t=")e(?="[^<>]{0,200}>)""")]
    private static partial Regex ErrorCell();

    [GeneratedRegex("""<(?<prefix>\w+:|)c r="(?<place>\w+)"(?: s="\d+"| t="n")*><\k<prefix>f(?:[^<>]*/>|[^<]*</\k<prefix>f>)(?:<\k<prefix>v ?/>|<\k<prefix>v></\k<prefix>v>)?</\k<prefix>c>""")]
    private static partial Regex UnsavedFormula();
}
