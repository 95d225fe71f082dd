using System.IO.Compression;
using System.Text;
using OpenMcdf;

namespace LeastCore.Api.Tests.Files.Formats;

/// <summary>Writes binary files part by part, so that a test shows exactly what its file stores.</summary>
internal static class Samples
{
    public const string Transitional = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    public const string Strict = "http://purl.oclc.org/ooxml/spreadsheetml/main";

    /// <summary>Styles 1 to 6 are a percentage, a date, a clock time, a duration, a custom date and an amount in days.</summary>
    private const string Styles = """
        <numFmts><numFmt numFmtId="164" formatCode="dd\.mm\.yyyy\ hh:mm"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/>
        </numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="20"/>
        <xf numFmtId="46"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
        """;

    public static byte[] Zip(params (string Name, byte[] Content)[] parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in parts)
            {
                using Stream part = archive.CreateEntry(name, CompressionLevel.NoCompression).Open();
                part.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Xlsx(string sheet, string settings = "", string strings = "", string space = Transitional) =>
        Zip(XlsxParts(sheet, settings, strings, space));

    public static (string Name, byte[] Content)[] XlsxParts(
        string sheet, string settings = "", string strings = "", string space = Transitional) =>
    [
        Part("xl/workbook.xml", $"""
            <workbook xmlns="{space}" xmlns:r="{space}/r"><sheets><sheet name="Plan" r:id="a"/></sheets>{settings}</workbook>
            """),
        Part("xl/_rels/workbook.xml.rels", """
            <Relationships><Relationship Id="a" Type="t/worksheet" Target="/xl/worksheets/one.xml"/>
            <Relationship Id="b" Type="t/styles" Target="styles.xml"/><Relationship Id="c" Type="t/sharedStrings" Target="texts.xml"/>
            </Relationships>
            """),
        Part("xl/worksheets/one.xml", $"""<worksheet xmlns="{space}">{sheet}</worksheet>"""),
        Part("xl/styles.xml", $"""<styleSheet xmlns="{space}">{Styles}</styleSheet>"""),
        Part("xl/texts.xml", $"""<sst xmlns="{space}">{strings}</sst>"""),
    ];

    public static byte[] Ods(string rows) => Zip(OdsParts(rows));

    public static (string Name, byte[] Content)[] OdsParts(string rows) =>
    [
        Part("content.xml", $"""
            <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
            xmlns="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0"
            xmlns:c="urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0">
            <o:body><o:spreadsheet><table name="Plan">{rows}</table></o:spreadsheet></o:body></o:document-content>
            """),
    ];

    /// <summary>shapiq's file for two players, whose coalitions are {}, {0}, {1} and {0, 1}.</summary>
    public static (string Name, byte[] Content)[] NpzParts(params double[] values) =>
    [
        ("values.npy", Uploads.Npy(values)),
        ("coalitions.npy", Uploads.Npy("|b1", "(4, 2)", [0, 0, 1, 0, 0, 1, 1, 1])),
        ("n_players.npy", Uploads.Npy("<i8", "()", BitConverter.GetBytes(2L))),
    ];

    /// <summary>A workbook of Excel 97 with one sheet of these records.</summary>
    public static byte[] Xls(params byte[][] cells)
    {
        byte[] end = Record(0x000A, []);
        byte[] head = [.. Record(0x0809, [0, 6, 0x05, 0, .. new byte[12]]), .. Record(0x00E0, new byte[20])];
        const int EntryBytes = 13;
        byte[] entry = Record(0x0085, [.. BitConverter.GetBytes(head.Length + EntryBytes + end.Length), 0, 0, 1, 0, (byte)'S']);
        byte[] sheet = [.. Record(0x0809, [0, 6, 0x10, 0, .. new byte[12]]), .. cells.SelectMany(cell => cell), .. end];

        using var bytes = new MemoryStream();
        using (var document = RootStorage.Create(bytes, OpenMcdf.Version.V3, StorageModeFlags.LeaveOpen))
        {
            using CfbStream stream = document.CreateStream("Workbook");
            stream.Write([.. head, .. entry, .. end, .. sheet]);
        }

        return bytes.ToArray();
    }

    public static byte[] XlsNumber(byte row, byte column, double value) => XlsCell(0x0203, row, column, BitConverter.GetBytes(value));

    public static byte[] XlsFormula(byte row, byte column, byte[] result) => XlsCell(0x0006, row, column, [.. result, .. new byte[8]]);

    public static byte[] XlsCell(ushort type, byte row, byte column, byte[] value) => Record(type, [row, 0, column, 0, 0, 0, .. value]);

    private static byte[] Record(ushort type, byte[] data) =>
        [.. BitConverter.GetBytes(type), .. BitConverter.GetBytes((ushort)data.Length), .. data];

    private static (string Name, byte[] Content) Part(string name, string xml) => (name, Encoding.UTF8.GetBytes(xml));
}
