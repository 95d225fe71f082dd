using System.Xml;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>
/// An xlsx workbook (ECMA-376), strict or transitional. It is read here because the library that reads xls
/// shows neither errors nor formulas, and gives both as empty cells or as 0.
/// </summary>
internal static class XlsxWorkbook
{
    /// <summary>The name of the part that lists the sheets; null in any other archive.</summary>
    public static string? PartIn(Package package) =>
        package.Names.FirstOrDefault(name => Path.GetFileName(name).Equals("workbook.xml", StringComparison.OrdinalIgnoreCase));

    public static Grid Read(Package package, string part, Import import)
    {
        Dictionary<string, Link> links = LinksOf(package, part);
        List<(string Name, bool IsHidden, Link Link)> sheets = [];
        bool countsFrom1904 = false;
        bool awaitsCalculation = false;
        using XmlReader xml = package.OpenXml(part);
        foreach (string element in xml.Descendants())
        {
            countsFrom1904 |= element == "workbookPr" && xml.Flag("date1904");
            awaitsCalculation |= element == "calcPr" && xml.Flag("fullCalcOnLoad");
            if (element == "sheet" && links[xml.Attribute("id") ?? ""] is { Kind: "worksheet" } link)
                sheets.Add((xml.Attribute("name") ?? "", xml.Attribute("state") is not (null or "visible"), link));
        }

        List<string> strings = PartOf("sharedStrings") is { } shared ? ReadStrings(package, shared) : [];
        var formats = new DateFormats(package, PartOf("styles"), countsFrom1904);
        var reader = new XlsxSheetReader(strings, formats, awaitsCalculation);
        var copies = new CopyAllowance(import.Limits);
        ListedSheet[] listed = [.. sheets.Select(sheet => new ListedSheet(sheet.Name, sheet.IsHidden, () => ReadSheet(sheet.Link)))];
        return SheetChoice.Pick(listed, import);

        string? PartOf(string kind) => links.Values.FirstOrDefault(link => link.Kind == kind && package.Has(link.Part))?.Part;

        Worksheet ReadSheet(Link link)
        {
            var sheet = new Worksheet("xlsx", copies, import);
            using XmlReader cells = package.OpenXml(link.Part);
            reader.Read(cells, sheet);
            return sheet;
        }
    }

    /// <summary>The parts that the workbook refers to, by their ids. A target only ever names a part of the same archive.</summary>
    private static Dictionary<string, Link> LinksOf(Package package, string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        Dictionary<string, Link> links = [];
        using XmlReader xml = package.OpenXml($"{folder}_rels/{part[folder.Length..]}.rels");
        foreach (string _ in xml.Children())
        {
            string target = xml.Attribute("Target") ?? "";
            string kind = Path.GetFileName(xml.Attribute("Type") ?? "");
            links[xml.Attribute("Id") ?? ""] = new Link(kind, target.StartsWith('/') ? target[1..] : folder + target);
        }

        return links;
    }

    private static List<string> ReadStrings(Package package, string part)
    {
        using XmlReader xml = package.OpenXml(part);
        return [.. xml.Children().Where(element => element == "si").Select(_ => XlsxSheetReader.ReadString(xml))];
    }

    private sealed record Link(string Kind, string Part);
}
