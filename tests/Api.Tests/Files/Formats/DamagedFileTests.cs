using System.Text;
using LeastCore.Api.Common.Problems;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files;

namespace LeastCore.Api.Tests.Files.Formats;

/// <summary>Any exception but a refusal would reach the caller as a 500.</summary>
public sealed class DamagedFileTests
{
    private const string Values = $"{Uploads.Costs}&order=binary";
    private const string Votes = "type=voting&quota=5";
    private const string Profits = "type=facility";
    private static readonly byte[] Marks = "\0\n\t \"'#%()+,-.:;<=>[\\]{|}019e"u8.ToArray();

    private static readonly Dictionary<string, (string Query, string Text)> Texts = new()
    {
        ["csv"] = (Uploads.Costs, "# made up\ncoalition,cost\nA,1\nB,2\n\"A,B\",2.5\n"),
        ["write.table"] = (Votes, "\"name\" \"votes\"\n\"1\" \"Ann\" 4\n\"2\" \"Ben\" 3\n"),
        ["markdown"] = (Votes, "| name | votes |\n|---|--:|\n| Ann | 4 |\n| Ben | 3 |\n"),
        ["request"] = ("", """{"game":{"type":"voting","weights":[4,3],"quota":5},"options":{"method":"auto"}}"""),
        ["split"] = (Votes, """{"columns":["name","votes"],"index":[0,1],"data":[["Ann",4],["B\u00e9n",3]]}"""),
        ["columns"] = (Votes, """{"name":{"0":"Ann","1":"Ben"},"votes":{"0":4,"1":3}}"""),
        ["table"] = (Votes, """{"schema":{},"data":[{"index":0,"name":"Ann","votes":4},{"index":1,"name":"Ben","votes":3}]}"""),
        ["lines"] = (Votes, "{\"name\":\"Ann\",\"votes\":4}\n{\"name\":\"Ben\",\"votes\":3}\n"),
        ["python"] = (Uploads.Costs, "v = {(): 0, ('a',): 1, frozenset({'b'}): np.float64(2), ('a', 'b'): 2.5}"),
        ["brackets"] = (Profits, "A = [5 3 ...\n 7; 2 4 6];"),
        ["matlab"] = (Values, "v =\n 1.0e+03 *\n Columns 1 through 2\n 0.1 0.2\n Column 3\n 0.25\n"),
        ["r code"] = (Profits, "m <- matrix(c(5, 3, 7, 2, 4, 6), nrow = 2, byrow = TRUE)"),
        ["r vector"] = (Values, "[1] 1 2\n[3] 2.5\n"),
        ["r matrix"] = (Profits, "     [,1] [,2]\n[1,] 5 3\n[2,] 2 4\n     [,3]\n[1,] 7\n[2,] 6\n"),
    };

    private static readonly Dictionary<string, (string Query, (string Name, byte[] Content)[] Parts)> Archives = new()
    {
        ["npz"] = (Uploads.Costs, Samples.NpzParts(0, 1, 2, 2.5)),
        ["xlsx"] = (Values, Samples.XlsxParts("""
            <sheetData><row r="1"><c r="A1" t="s"><v>0</v></c></row><row><c s="1"><v>1</v></c></row><row><c><f>1+1</f><v>2</v></c></row>
            <row hidden="1"><c><v>2.5</v></c></row></sheetData><mergeCells><mergeCell ref="A1:B1"/></mergeCells>
            """, strings: "<si><t>Cost</t></si>")),
        ["ods"] = (Values, Samples.OdsParts("""
            <table-row number-rows-repeated="3"><table-cell o:value-type="float" o:value="2"><t:p>2</t:p></table-cell></table-row>
            """)),
    };

    public static TheoryData<string> Formats => [.. Texts.Keys, .. Archives.Keys, "npy", "xls"];

    [Theory]
    [MemberData(nameof(Formats))]
    public async Task A_damaged_file_is_read_or_refused(string format)
    {
        (string query, byte[] whole) = Sample(format);
        Assert.True(await IsReadAsync(whole, query));

        var random = new Random(12);
        int refused = 0;
        for (int round = 0; round < Effort.Cases(60, 400); round++)
        {
            // Damage to an archive's bytes seldom gets past its checksums, so every other round damages a part before it is packed.
            bool isInside = Archives.ContainsKey(format) && round % 2 == 0;
            byte[] file = isInside ? WithDamagedPart(Archives[format].Parts, random) : Damaged(whole, random);
            refused += await IsReadAsync(file, query) ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    private static (string Query, byte[] File) Sample(string format) => format switch
    {
        "npy" => (Values, Uploads.Npy(0, 1, 2, 2.5)),
        "xls" => (Values, Samples.Xls(Samples.XlsNumber(0, 0, 1), Samples.XlsNumber(1, 0, 2), Samples.XlsNumber(2, 0, 2.5))),
        _ when Archives.TryGetValue(format, out var archive) => (archive.Query, Samples.Zip(archive.Parts)),
        _ => (Texts[format].Query, Encoding.UTF8.GetBytes(Texts[format].Text)),
    };

    private static byte[] WithDamagedPart((string Name, byte[] Content)[] parts, Random random)
    {
        int chosen = random.Next(parts.Length);
        return Samples.Zip([.. parts.Select((part, index) => index == chosen ? (part.Name, Damaged(part.Content, random)) : part)]);
    }

    private static byte[] Damaged(byte[] file, Random random)
    {
        for (int blows = random.Next(1, 4); blows > 0 && file.Length > 0; blows--)
        {
            int at = random.Next(file.Length);
            int end = Math.Min(file.Length, at + random.Next(1, 12));
            file = random.Next(8) switch
            {
                0 => file[..at],
                1 => [.. file[..at], .. file[end..]],
                2 => [.. file[..end], .. file[at..]],
                3 or 4 => [.. file[..at], (byte)random.Next(256), .. file[(at + 1)..]],
                _ => [.. file[..at], Marks[random.Next(Marks.Length)], .. file[(at + 1)..]],
            };
        }

        return file;
    }

    /// <summary>The time limit only keeps an endless loop from stalling the run.</summary>
    private static async Task<bool> IsReadAsync(byte[] file, string query)
    {
        using var stream = new MemoryStream(file);
        try
        {
            Task import = Task.Run(() => new FileImporter(new Limits()).ImportAsync(stream, Grids.Fields(query)));
            await import.WaitAsync(TimeSpan.FromSeconds(30));
            return true;
        }
        catch (Exception refusal) when (refusal is GameException or ProblemException { Problem.Status: >= 400 and < 500 })
        {
            return false;
        }
        catch (Exception crash)
        {
            throw new InvalidOperationException($"Failed on the file {Convert.ToBase64String(file)}", crash);
        }
    }
}
