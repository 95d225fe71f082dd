using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;

namespace LeastCore.Api.Tests.Files;

/// <summary>Makes files, and sends them.</summary>
internal static class Uploads
{
    public const string Costs = "type=table&sense=cost";

    public static Task<Reply> Import(this HttpClient client, string query, string text) =>
        client.Import(query, Encoding.UTF8.GetBytes(text));

    public static Task<Reply> Import(this HttpClient client, string query, byte[] file) => client.Post($"/v1/games/import?{query}", file);

    public static JsonNode Game(this Reply reply) => reply.Ok()["game"]!;

    public static string Notes(this Reply reply) => string.Join('\n', reply.Ok()["notes"]!.AsArray().Select(note => (string)note!));

    public static void Holds(this Reply reply, string game) =>
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse(game), reply.Game()), reply.Text);

    public static List<string> Players(this Reply reply) => [.. reply.Game()["players"]!.AsArray().Select(name => (string)name!)];

    /// <summary>An imported table's values by bit mask, in whichever form it came back.</summary>
    public static IReadOnlyList<double> ByMask(this Reply reply)
    {
        if (reply.Game()["values"] is { } listed)
        {
            Assert.Equal("binary", (string)reply.Game()["order"]!);
            return [.. listed.AsArray().Select(value => (double)value!)];
        }

        List<string> players = reply.Players();
        double[] values = new double[1 << players.Count];
        foreach (JsonNode? entry in reply.Game()["coalitions"]!.AsArray())
            values[entry!["members"]!.AsArray().Sum(name => 1 << players.IndexOf((string)name!))] = (double)entry["value"]!;
        return values;
    }

    public static byte[] Workbook(params (string Name, IEnumerable<object?[]> Rows)[] sheets) => Workbook(book =>
    {
        foreach ((string name, IEnumerable<object?[]> rows) in sheets)
        {
            IXLWorksheet sheet = book.AddWorksheet(name);
            foreach ((int row, object?[] cells) in rows.Index())
            {
                foreach ((int column, object? cell) in cells.Index())
                    sheet.Cell(row + 1, column + 1).Value = ValueOf(cell);
            }
        }
    });

    public static byte[] Workbook(Action<XLWorkbook> fill)
    {
        using var book = new XLWorkbook();
        fill(book);
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    public static byte[] Npy(string element, string shape, IEnumerable<byte> data)
    {
        string header = $"{{'descr': '{element}', 'fortran_order': False, 'shape': {shape}, }}".PadRight(117) + "\n";
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. data];
    }

    public static byte[] Npy(params double[] values) => Npy("<f8", $"({values.Length},)", values.SelectMany(BitConverter.GetBytes));

    private static XLCellValue ValueOf(object? cell) =>
        cell is XLError error ? error : XLCellValue.FromObject(cell, CultureInfo.InvariantCulture);
}
