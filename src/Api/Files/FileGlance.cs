using LeastCore.Api.Files.Formats;
using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files;

/// <summary>A quick look at the top of a file, from which a type says whether the file is one of its own.</summary>
internal sealed class FileGlance(FileContent content)
{
    private const int MostTitles = 200;

    private readonly Lazy<Grid?> _grid = new(() => TryReadGrid(content));

    /// <summary>The whole text; empty for a workbook or JSON.</summary>
    public string Text => content.Text ?? "";

    /// <summary>Whether the file is JSON that is no table of rows, such as a map or a list.</summary>
    public bool IsJson => content.Json is not null;

    /// <summary>Null if the file cannot be cut into rows of cells.</summary>
    public Grid? Grid => _grid.Value;

    /// <summary>The number of cells in the last row; 0 without one.</summary>
    public int Width => Grid is { RowCount: > 0 } grid ? grid.Width(grid.RowCount - 1) : 0;

    /// <summary>The rows near the top that could be the header, since they hold no number.</summary>
    private Title[][] Headers => field ??= Grid is { } grid ? [.. HeadersOf(grid)] : [];

    /// <summary>Whether one row has a title for each of the roles.</summary>
    public bool HasTitles(params Role[] roles) => HasTitles(roles, (role, title) => role.Fit(title) > 0);

    /// <summary>Whether one row names each of the roles by one of its defining titles.</summary>
    public bool HasDefiningTitles(params Role[] roles) => HasTitles(roles, (role, title) => role.IsDefinedBy(title));

    /// <summary>Plain for the roles' defining titles, likely for any of their titles, and none otherwise.</summary>
    public Likeness ByTitles(params Role[] roles)
    {
        if (HasDefiningTitles(roles))
            return Likeness.Plain;
        return HasTitles(roles) ? Likeness.Likely : Likeness.None;
    }

    private bool HasTitles(Role[] roles, Func<Role, Title, bool> fits) => Headers.Any(header =>
        roles.All(role => header.Any(title => fits(role, title)))
        && header.Count(title => roles.Any(role => fits(role, title))) >= roles.Length);

    private static IEnumerable<Title[]> HeadersOf(Grid grid)
    {
        for (int row = 0; row < Math.Min(grid.RowCount, HeaderSearch.MostRowsAbove); row++)
        {
            string[] cells = [.. grid.Texts(row).Take(MostTitles)];
            if (cells.Length > 1 && !cells.Any(cell => NumberText.IsNumber(cell)))
                yield return [.. cells.Select(cell => new Title(cell))];
        }
    }

    private static Grid? TryReadGrid(FileContent content)
    {
        try
        {
            return content.Json is null ? content.ReadGrid() : null;
        }
        catch (InvalidInputException)
        {
            // If the file is read as rows after all, that reading gives the refusal.
            return null;
        }
    }
}
