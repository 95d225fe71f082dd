using System.Globalization;
using System.Text;
using System.Xml;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>An OpenDocument spreadsheet. Equal neighbours are written once with a count, which may run to a million.</summary>
internal static class OdsWorkbook
{
    private const string Content = "content.xml";
    private const string LibreOffice = "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0";

    public static bool IsIn(Package package) => package.Has(Content);

    public static Grid Read(Package package, Import import)
    {
        var copies = new CopyAllowance(import.Limits);
        List<ListedSheet> sheets = [];
        HashSet<string?> hiddenStyles = [];
        string? style = null;
        using XmlReader xml = package.OpenXml(Content);
        foreach (string element in xml.Descendants())
        {
            if (element == "style")
                style = xml.Attribute("name");
            if (element == "table-properties" && xml.Attribute("display") == "false")
                hiddenStyles.Add(style);
            if (element != "table")
                continue;
            var sheet = new Worksheet("ods", copies, import);
            sheets.Add(new ListedSheet(xml.Attribute("name") ?? "", hiddenStyles.Contains(xml.Attribute("style-name")), () => sheet));
            ReadTable(xml, sheet, copies);
        }

        return SheetChoice.Pick(sheets, import);
    }

    private static void ReadTable(XmlReader xml, Worksheet sheet, CopyAllowance copies)
    {
        int row = 0;
        int column = 0;
        foreach (string element in xml.Descendants())
        {
            if (element == "table-column")
            {
                int columns = CountIn(xml, "number-columns-repeated");
                if (IsHidden(xml))
                    sheet.HideColumns(column, columns);
                column = checked(column + columns);
            }

            if (element == "table-row")
            {
                int rows = CountIn(xml, "number-rows-repeated");
                if (IsHidden(xml))
                    sheet.HideRows(row, rows);
                Repeat(ReadRow(xml, row, sheet, copies), row, rows, sheet, copies);
                row = checked(row + rows);
            }
        }
    }

    /// <summary>The filled cells of a row.</summary>
    private static List<(int Column, Cell Cell)> ReadRow(XmlReader xml, int row, Worksheet sheet, CopyAllowance copies)
    {
        List<(int Column, Cell Cell)> cells = [];
        int column = 0;
        foreach (string element in xml.Children())
        {
            int count = CountIn(xml, "number-columns-repeated");
            var area = new Area(row, column, CountIn(xml, "number-rows-spanned"), CountIn(xml, "number-columns-spanned"));
            if (area.Rows > 1 || area.Columns > 1)
                sheet.Merge(area);
            if (element == "table-cell" && ReadCell(xml) is { IsEmpty: false } cell)
            {
                copies.Spend(count - 1);
                cells.AddRange(Enumerable.Range(column, count).Select(at => (at, cell)));
            }

            column = checked(column + count);
        }

        return cells;
    }

    private static void Repeat(List<(int Column, Cell Cell)> cells, int firstRow, int rows, Worksheet sheet, CopyAllowance copies)
    {
        copies.Spend((rows - 1L) * cells.Count);
        for (int copy = 0; copy < rows && cells.Count > 0; copy++)
        {
            foreach ((int column, Cell cell) in cells)
                sheet.Add(checked(firstRow + copy), column, cell);
        }
    }

    private static Cell ReadCell(XmlReader xml)
    {
        bool isFormula = xml.Attribute("formula") is not null;
        bool isMarkedError = xml.GetAttribute("value-type", LibreOffice) == "error";
        string? storedText = xml.Attribute("string-value");
        Cell? stored = StoredValue(xml);
        string[] paragraphs = [.. xml.Children().Where(element => element == "p").Select(_ => ReadParagraph(xml))];
        string shown = string.Join('\n', paragraphs);

        // Only LibreOffice marks an error. Other programs store 0, and show the error's name.
        bool showsError = shown.StartsWith("Err:", StringComparison.Ordinal) || shown is ['#', >= 'A' and <= 'Z', ..];
        if (isMarkedError || (isFormula && showsError))
            return Cell.Error(shown.StartsWith('#') ? shown : $"#{shown}");
        if (isFormula && stored is null && storedText is null && paragraphs.Length == 0)
            return Cell.Uncalculated;
        return stored ?? Cell.Of(string.IsNullOrEmpty(storedText) ? shown : storedText);
    }

    private static Cell? StoredValue(XmlReader xml) => xml.Attribute("value-type") switch
    {
        "float" or "percentage" or "currency" when xml.Attribute("value") is { Length: > 0 } number =>
            Cell.Of(double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture)),
        "date" when xml.Attribute("date-value") is { } date => DateFormats.FromIso(date),
        "time" when xml.Attribute("time-value") is { } time => DateFormats.FromIso(time),
        "boolean" when xml.Attribute("boolean-value") is { } flag => Cell.Of(flag is "true" or "True" or "1"),
        _ => null,
    };

    /// <summary>A run of spaces, a tab and a line break each become one space.</summary>
    private static string ReadParagraph(XmlReader xml)
    {
        var text = new StringBuilder();
        foreach (XmlNodeType node in xml.Nodes())
            text.Append(node == XmlNodeType.Element && xml.LocalName is "s" or "tab" or "line-break" ? " " : xml.Value);
        return text.ToString();
    }

    private static bool IsHidden(XmlReader xml) => xml.Attribute("visibility") is "collapse" or "filter";

    private static int CountIn(XmlReader xml, string attribute) => Math.Max(xml.Integer(attribute) ?? 1, 1);
}
