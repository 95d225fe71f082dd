using LeastCore.Api.Common.Problems;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>A random game, written with random decorations, gives that game or a refusal, and never another game.</summary>
public sealed class DecorationTests
{
    private static readonly string[] Names = ["Alba", "Brent", "Corby", "Total Energies", "Max", "Ely", "Summit", "Fife"];

    public static TheoryData<string> Types => ["voting", "scheduling", "facility", "pairwise", "table", "sampled"];

    [Theory]
    [MemberData(nameof(Types))]
    public async Task A_decorated_file_gives_its_game_or_a_refusal(string type)
    {
        var random = new Random(2026);
        int cases = Effort.Cases(120, 4000);
        List<string> refusals = [];
        for (int i = 0; i < cases; i++)
        {
            Drawn drawn = Draw(type, random);
            string file = drawn.Sheet.Write();
            try
            {
                string game = Importing.Describe((await Importing.Read($"type={type}{drawn.Query}", file)).Game);
                Assert.True(game == drawn.Game, $"Read {game} for {drawn.Game} with {drawn.Query} from\n{file}");
            }
            catch (ProblemException refusal) when (refusal.Problem.Status == 400)
            {
                refusals.Add($"{refusal.Message}\n{file}");
            }
        }

        // Refusing everything would pass the test above.
        Assert.True(refusals.Count <= cases / 10, $"{refusals.Count} refusals, such as\n{string.Join("\n\n", refusals.Take(8))}");
    }

    private static Drawn Draw(string type, Random random)
    {
        string[] names = [.. Names];
        random.Shuffle(names);
        names = names[..random.Next(3, 6)];
        int most = random.GetItems([9, 60, 5000], 1)[0];
        return type switch
        {
            "voting" => Votes(names, Amount, random),
            "scheduling" => Jobs(names, Amount, random),
            "facility" => Sites(names, Amount, random),
            "pairwise" => Pairs(names, Amount, random),
            _ => Coalitions(names[..3], Amount, random),
        };

        int Amount() => random.Next(1, most + 1);
    }

    private static Drawn Votes(string[] names, Func<int> amount, Random random)
    {
        object[][] rows = [.. names.Select(name => new object[] { name, amount() })];
        int majority = (rows.Sum(row => (int)row[1]) / 2) + 1;
        return new Drawn(new DecoratedSheet(["Party", "Seats"], rows, random), Describe(rows), $"&quota={majority}");
    }

    private static Drawn Jobs(string[] names, Func<int> amount, Random random)
    {
        object[][] rows = [.. names.Select(name => new object[] { name, amount(), amount() })];
        return new Drawn(new DecoratedSheet(["Job", "Est. duration (h)", "Weight of job"], rows, random), Describe(rows));
    }

    private static Drawn Sites(string[] names, Func<int> amount, Random random)
    {
        IEnumerable<string> shops = "ABCDE"[..random.Next(3, 6)].Select(letter => $"Shop {letter}");
        object[][] rows = [.. shops.Select(shop => (object[])[shop, .. names.Select(_ => (object)amount())])];
        string game = Describe(names.Select((name, site) => (object[])[name, .. rows.Select(row => row[site + 1])]));
        return new Drawn(new DecoratedSheet(["Customer", .. names], rows, random) { HasPlayerColumns = true }, game);
    }

    private static Drawn Pairs(string[] names, Func<int> amount, Random random)
    {
        object[][] rows = [.. names.SelectMany((_, i) => names.Skip(i + 1), (from, to) => new object[] { from, to, amount() })];
        string game = Describe(rows.Select(row => new[] { $"{row[0]}+{row[1]}", row[2] }));
        return new Drawn(new DecoratedSheet(["From", "To", "Cost"], rows, random), game);
    }

    private static Drawn Coalitions(string[] names, Func<int> amount, Random random)
    {
        string glue = random.GetItems(["+", " + ", " and ", ">", "|", ", "], 1)[0];
        string[][] coalitions = [.. Enumerable.Range(1, 7).Select(mask => names.Where((_, i) => ((mask >> i) & 1) == 1).ToArray())];
        int[] signs = random.GetItems([1, 1, 1, 1, -1], coalitions.Length);
        object[][] rows = [.. coalitions.Zip(signs, (members, sign) => new object[] { string.Join(glue, members), sign * amount() })];
        string game = Describe(coalitions.Zip(rows, (members, row) => new[] { string.Join('+', members), row[1] }));
        return new Drawn(new DecoratedSheet(["Coalition", "Cost"], rows, random), game, "&sense=cost");
    }

    private static string Describe(IEnumerable<object[]> rows) =>
        string.Join(' ', rows.Select(row => $"{row[0]}:{string.Join(',', row[1..])}"));

    private sealed record Drawn(DecoratedSheet Sheet, string Game, string Query = "");
}
