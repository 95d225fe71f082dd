using LeastCore.Api.Files;
using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;
using LeastCore.Api.Games.Networks.Tsplib;

namespace LeastCore.Api.Games.Networks;

/// <summary>The files of places, which tours and trees share.</summary>
internal abstract class NetworkType : GameType
{
    private const string DepotField = "depot";
    private const string RateField = "costPerDistance";

    private static readonly Role Place = new("place", "places", "name stop place location city town node address point");

    public override Sense? Sense => Domain.Games.Sense.Cost;

    public override IEnumerable<QueryField> Fields =>
    [
        new(DepotField, "The name of the depot or source, if it is not the first place.") { IsUsual = true },
        new(RateField, "What a unit of distance costs. Default: 1.", FieldKind.Number) { IsUsual = true },
        PlaceSheet.Field,
        TsplibMatrix.Field,
        .. new SheetShape(Roles.Name, PlaceRows.Latitude, PlaceRows.Longitude, PlaceRows.X, PlaceRows.Y).Fields,
        .. PairRows.Shape.Fields,
    ];

    protected abstract bool ReadsDemands { get; }

    public override Likeness LikenessOf(FileGlance file)
    {
        if (TsplibText.IsOne(file.Text) || file.HasTitles(PlaceRows.Latitude, PlaceRows.Longitude))
            return Likeness.Plain;
        if (file.Grid is not { RowCount: > 0 } grid)
            return Likeness.None;
        if (MatrixRows.IsNamedBothWays(grid))
            return MatrixRows.EndsLikeDistances(grid) ? Likeness.Plain : Likeness.Likely;
        if (file.HasTitles(PlaceRows.X, PlaceRows.Y))
            return ArePlainlyPoints(file, grid) ? Likeness.Plain : Likeness.Likely;
        return file.ByTitles(Roles.From, Roles.To, PairRows.Distance);
    }

    public override GameSpec Read(FileContent content, Import import)
    {
        if (content.Text is not { } text || !TsplibText.IsOne(text))
            return base.Read(content, import);
        import.Reading.Format = "tsplib";
        return Finish(new TsplibPlaces(new TsplibText(text, import.Cancellation), import).Read(), import);
    }

    public override GameSpec Read(Grid grid, Import import) => Finish(PlaceSheet.Read(grid, ReadsDemands, import), import);

    /// <summary>The game with the fields that are the type's own. The first place is the depot.</summary>
    protected abstract NetworkSpec Start(Places places, Import import);

    private static bool MentionsDepot(string name) => new Title(name).Mentions(Places.DepotNames);

    private static bool NamesADepot(Grid grid) => Enumerable.Range(0, Math.Min(grid.RowCount, HeaderSearch.MostRowsAbove))
        .Any(row => grid.Texts(row).Take(3).Any(Places.DepotNames.Contains));

    /// <summary>X and Y may be players, so more must speak for places.</summary>
    private static bool ArePlainlyPoints(FileGlance file, Grid grid) => NamesADepot(grid)
        || file.HasTitles(PlaceRows.X, PlaceRows.Y, PlaceRows.Demand)
        || (file.Width == 3 && file.HasTitles(PlaceRows.X, PlaceRows.Y, Place));

    private static int FindDepot(Places places, Import import)
    {
        string[] names = places.Names;
        if (import.Query[DepotField]?.Trim() is { } named)
        {
            int exact = Array.IndexOf(names, named);
            int place = exact >= 0 ? exact : Array.FindIndex(names, name => name.Equals(named, StringComparison.OrdinalIgnoreCase));
            string message = $"Found {Require.Quote(named)} as the depot, which is none of the places {Import.Listed(names)}.";
            return place >= 0 ? place : throw new InvalidInputException(DepotField, message).Or(DepotField, names);
        }

        if (places.Depot is { } stated)
            return stated;
        int exactly = Array.FindIndex(names, Places.DepotNames.Contains);
        int later = exactly >= 0 ? exactly : Array.FindIndex(names, MentionsDepot);
        if (later > 0)
        {
            string message = $"The first place is {Require.Quote(names[0])}, but another is called {Require.Quote(names[later])}. "
                + $"Set {DepotField} to the one that is not a player.";
            throw Import.Unsettled(DepotField, message, names[later], names[0]);
        }

        if (exactly < 0 && later == 0 && names.Where(MentionsDepot).ToArray() is [_, _, ..] depots)
            throw Places.AskWhichDepot(depots);
        import.Note($"Took the first place, {Require.Quote(names[0])}, as the one that is not a player. For another, set {DepotField}.");
        return 0;
    }

    private NetworkSpec Finish(Places read, Import import)
    {
        if (read.Names.Length < 3)
            throw Import.Unreadable($"Found {read.Names.Length} places; a game needs the depot or source and at least two players.");
        Places places = read.StartingAt(FindDepot(read, import));
        return Start(places, import) with
        {
            Players = places.Names[1..],
            Distances = places.Distances,
            Points = places.Points,
            Metric = places.Metric,
            CostPerDistance = import.Query.Number(RateField),
        };
    }
}
