using LeastCore.Api.Files;
using LeastCore.Api.Files.Shapes;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Games.Claimants;

/// <summary>A row a claimant with what it is owed. The estate goes in the query.</summary>
internal sealed class ClaimsType : GameType
{
    private const string Estate = "estate";

    private static readonly Role Claim = new(
        "claim",
        "claims",
        "claim claimed claimamount amountclaimed amountowed owed debt entitlement forderung anspruch créance "
            + $"| amount due amountdue balance request requested demand betrag montant importe | {Roles.Amounts}");

    private static readonly Role Claimant = new("claimant", "claimants", "creditor claimant heir gläubiger créancier acreedor");

    public override string Name => "claims";

    public override string Title => "Too little to pay everyone: an estate, a budget or a quota";

    public override string Description => "A row for each claimant, with what it is owed. The estate is what there is to share.";

    public override SampleFile Sample => new("creditors-of-a-bakery.csv", "estate=48000");

    public override Sense? Sense => Domain.Games.Sense.Profit;

    public override IEnumerable<QueryField> Fields =>
    [
        new(Estate, "What there is to share among the claims.", FieldKind.Number) { IsUsual = true },
        .. CountedRows.ShapeFor(Claim).Fields,
    ];

    public override Likeness LikenessOf(FileGlance file)
    {
        if (file.HasDefiningTitles(Claim))
            return Likeness.Plain;
        if (file.HasDefiningTitles(Claimant))
            return Likeness.Likely;
        return file.Width == 2 ? Likeness.Possible : Likeness.None;
    }

    public override GameSpec Read(Grid grid, Import import)
    {
        // The claims' total is at least the estate, so a row below it is a claimant that happens to hold half of all.
        double? estate = import.Query.Number(Estate);
        Sheet sheet = Sheet.Read(grid, CountedRows.ShapeFor(Claim) with { LeastTotal = estate ?? 0 }, import);
        SettingRow.RequireNone(sheet, Estate, ["assets", "available"], "claimant", import);
        CountedRows rows = CountedRows.Read(sheet, Claim, import);
        if (estate is null)
            throw Import.Unsettled(Estate, $"The claims add up to {Floats.Sum(rows.Amounts):G15}. Set estate to what there is to share.");
        if (ClaimsGame.EstateFault(estate.Value, rows.Amounts) is { } fault)
            throw new InvalidInputException(Estate, fault);
        return new ClaimsSpec { Players = rows.Players, Claims = rows.Amounts, Estate = estate.Value };
    }
}
