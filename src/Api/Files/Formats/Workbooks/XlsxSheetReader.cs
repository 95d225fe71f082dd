using System.Globalization;
using System.Text;
using System.Xml;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>Reads the XML of an xlsx sheet.</summary>
/// <param name="strings">The texts that the workbook's cells share.</param>
/// <param name="formats">The styles that make a number a date or a time.</param>
/// <param name="awaitsCalculation">The workbook asks to be calculated on opening, as those do whose writer cannot calculate.</param>
internal sealed class XlsxSheetReader(List<string> strings, DateFormats formats, bool awaitsCalculation)
{
    private const string Digits = "0123456789";

    /// <summary>A text, whole or in runs, without the pronunciation that Japanese workbooks keep beside it.</summary>
    public static string ReadString(XmlReader xml)
    {
        var text = new StringBuilder();
        foreach (string element in xml.Descendants())
        {
            if (element == "t")
                text.Append(xml.Text());
            if (element == "rPh")
                _ = xml.Text();
        }

        // Control characters are written as _x000A_.
        return XmlConvert.DecodeName(text.ToString());
    }

    public void Read(XmlReader xml, Worksheet sheet)
    {
        // A row or a cell that does not state its place follows the one before it.
        int row = -1;
        int column = -1;
        foreach (string element in xml.Descendants())
        {
            switch (element)
            {
                case "row":
                    row = (xml.Integer("r") - 1) ?? row + 1;
                    column = -1;
                    if (xml.Flag("hidden"))
                        sheet.HideRows(row, 1);
                    break;
                case "c":
                    column = xml.GetAttribute("r") is { } place ? ColumnOf(place) : column + 1;
                    sheet.Add(row, column, ReadCell(xml));
                    break;
                case "col" when xml.Flag("hidden") && xml.Integer("min") is { } first && xml.Integer("max") is { } last:
                    sheet.HideColumns(first - 1, last - first + 1);
                    break;
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [string from, string to]:
                    sheet.Merge(new Area(RowOf(from), ColumnOf(from), RowOf(to) - RowOf(from) + 1, ColumnOf(to) - ColumnOf(from) + 1));
                    break;
            }
        }
    }

    private static int RowOf(string place) =>
        int.Parse(place.AsSpan(place.AsSpan().IndexOfAnyInRange('0', '9')), CultureInfo.InvariantCulture) - 1;

    private static int ColumnOf(string place)
    {
        int number = 0;
        foreach (char letter in place.AsSpan().TrimEnd(Digits).Trim('$'))
            number = checked((26 * number) + (char.ToUpperInvariant(letter) - 'A' + 1));
        return number - 1;
    }

    private Cell ReadCell(XmlReader xml)
    {
        string? type = xml.GetAttribute("t");
        int style = xml.Integer("s") ?? 0;
        string? value = null;
        bool isFormula = false;
        foreach (string element in xml.Children())
        {
            isFormula |= element == "f";
            if (element == "v")
                value = xml.Text();
            if (element == "is")
                value = ReadString(xml);
        }

        if (isFormula && IsPlaceholder(value, type))
            return Cell.Uncalculated;
        return type switch
        {
            "e" => Cell.Error(value),
            _ when string.IsNullOrEmpty(value) => default,
            "s" => Cell.Of(strings[int.Parse(value, CultureInfo.InvariantCulture)]),
            "b" => Cell.Of(value is "1" or "true"),
            "d" => DateFormats.FromIso(value),
            "str" or "inlineStr" => Cell.Of(value),
            _ => formats.CellOf(double.Parse(value, NumberStyles.Float, CultureInfo.InvariantCulture), style),
        };
    }

    /// <summary>Since they cannot calculate, openpyxl stores no result and XlsxWriter stores 0. Empty text is a real result.</summary>
    private bool IsPlaceholder(string? result, string? type) => result switch
    {
        null => true,
        "" => type != "str" || awaitsCalculation,
        "0" or "0.0" => awaitsCalculation && type != "s",
        _ => false,
    };
}
