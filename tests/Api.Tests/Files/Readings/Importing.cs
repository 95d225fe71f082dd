using System.Text;
using LeastCore.Api.Common.Problems;
using LeastCore.Api.Common.Settings;
using LeastCore.Api.Files;
using LeastCore.Api.Games;
using LeastCore.Api.Games.Facilities;
using LeastCore.Api.Games.Pairwise;
using LeastCore.Api.Games.Scheduling;
using LeastCore.Api.Games.Tables;
using LeastCore.Api.Games.Voting;
using LeastCore.Api.Tests.Files.Formats;

namespace LeastCore.Api.Tests.Files.Readings;

/// <summary>Reads files without a service. A file is written on one line, with " / " between its rows.</summary>
internal static class Importing
{
    public static async Task<ImportedFile> Read(string query, string file)
    {
        using var bytes = new MemoryStream(Encoding.UTF8.GetBytes(file.Replace(" / ", "\n", StringComparison.Ordinal)));
        return await new FileImporter(new Limits()).ImportAsync(bytes, Grids.Fields(query));
    }

    public static async Task Gives(string game, string query, string file) => Assert.Equal(game, Describe((await Read(query, file)).Game));

    public static async Task<Problem> Refusal(string query, string file) =>
        (await Assert.ThrowsAsync<ProblemException>(() => Read(query, file))).Problem;

    public static Dictionary<string, string[]> Choices(this Problem question) =>
        (Dictionary<string, string[]>)question.Extensions!["choices"];

    /// <summary>The file gets a question, one of whose choices is the answer, and with that answer it gives the game.</summary>
    public static async Task AsksThenGives(string game, string query, string file, string answer)
    {
        Problem question = await Refusal(query, file);
        string[] field = answer.Split('=');

        Assert.Equal("ambiguousFile", question.Code);
        Assert.Contains(field[1], question.Choices()[field[0]]);
        await Gives(game, $"{query}&{answer}", file);
    }

    /// <summary>A game in a few characters, such as "A:4 B:2". Numbered players are named by their numbers.</summary>
    public static string Describe(GameSpec game) => string.Join(' ', game switch
    {
        VotingSpec voting => voting.Weights.Select((votes, i) => $"{NameOf(voting, i)}:{votes}"),
        SchedulingSpec jobs => jobs.ProcessingTimes.Select((time, i) => $"{NameOf(jobs, i)}:{time},{jobs.Weights[i]}"),
        FacilitySpec sites => sites.Players.Select(site =>
            $"{site}:{string.Join(',', sites.Customers.Select(customer => customer.Profits.GetValueOrDefault(site)))}"),
        PairwiseSpec pairs => pairs.Pairs.Select(pair => $"{pair.A}+{pair.B}:{pair.Cost}")
            .Concat((pairs.Standalone ?? []).Select(own => $"{own.Key}:{own.Value}")),
        SampledSpec sample => Describe(sample.Coalitions),
        TableSpec { Coalitions: { } coalitions } => Describe(coalitions),
        TableSpec table => table.Values!.Select(value => $"{value}"),
        _ => throw new ArgumentException($"No description of {game.GetType().Name}.", nameof(game)),
    });

    /// <summary>The empty coalition is worth 0 whether it is listed or not.</summary>
    private static IEnumerable<string> Describe(CoalitionValue[] coalitions) => coalitions
        .Where(entry => entry.Members.Length > 0 || entry.Value != 0)
        .Select(entry => $"{string.Join('+', entry.Members)}:{entry.Value}");

    private static string NameOf(CountedGameSpec game, int player) => game.Players?[player] ?? $"{player + 1}";
}
