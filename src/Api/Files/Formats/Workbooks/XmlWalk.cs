using System.Globalization;
using System.Xml;

namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>Walks XML by local names, so that strict and transitional workbooks, whose namespaces differ, read alike.</summary>
internal static class XmlWalk
{
    /// <summary>Far deeper than a workbook nests. The reader keeps a record of each open element.</summary>
    private const int MostDepth = 200;

    /// <summary>Stops at each node inside the current element, or inside the document if nothing has been read yet.</summary>
    public static IEnumerable<XmlNodeType> Nodes(this XmlReader xml)
    {
        xml.MoveToContent();
        if (xml.IsEmptyElement)
            yield break;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
            yield return xml.Depth <= MostDepth ? xml.NodeType : throw new XmlException();
    }

    /// <summary>Stops at each element inside the current one, at any depth, and gives its name.</summary>
    public static IEnumerable<string> Descendants(this XmlReader xml) =>
        xml.Nodes().Where(node => node == XmlNodeType.Element).Select(_ => xml.LocalName);

    /// <summary>Stops at each element directly inside the current one, and gives its name.</summary>
    public static IEnumerable<string> Children(this XmlReader xml)
    {
        int depth = xml.Depth;
        return xml.Descendants().Where(_ => xml.Depth == depth + 1);
    }

    /// <summary>All the text inside the current element.</summary>
    public static string Text(this XmlReader xml) => string.Concat(xml.Nodes().Select(_ => xml.Value));

    public static string? Attribute(this XmlReader xml, string localName)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
            value = xml.LocalName == localName ? xml.Value : null;
        xml.MoveToElement();
        return value;
    }

    public static int? Integer(this XmlReader xml, string localName) =>
        xml.Attribute(localName) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    public static bool Flag(this XmlReader xml, string localName) => xml.Attribute(localName) is "1" or "true";
}
