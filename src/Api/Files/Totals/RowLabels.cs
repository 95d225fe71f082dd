using LeastCore.Api.Files.Sheets;

namespace LeastCore.Api.Files.Totals;

/// <summary>A row's label is the plainest of its cells of text. A remark further right, such as "total loss", is none.</summary>
internal sealed class RowLabels
{
    private readonly Grid _grid;
    private readonly bool _areCoalitions;
    private readonly HashSet<string> _titleWords;
    private readonly Dictionary<string, TotalLabel> _known = [];

    /// <summary>The columns that name the rows.</summary>
    private readonly int[] _naming;

    /// <summary>Those and the first column, where a word may stand below the row numbers.</summary>
    private readonly int[] _searched;

    /// <summary>Whether most rows have a name, so that a row without one stands out.</summary>
    private readonly bool _areNamed;

    public RowLabels(Grid grid, Column[] columns, SheetShape shape)
    {
        _grid = grid;
        _areCoalitions = shape.ListsCoalitions;
        _titleWords = [.. columns.SelectMany(column => column.Title.Words)];
        Column[] naming = [.. columns.Where(column => !column.IsNumeric && !column.IsEmpty && !IsRemark(column))];
        if (naming.Length == 0 && shape.NeedsLabels)
            naming = columns[..1];
        _naming = [.. naming.Select(column => column.Index)];
        _searched = [.. _naming.Append(0).Distinct()];
        _areNamed = naming.Any(column => column.SampleTexts.Average(text => text.Length > 0 ? 1 : 0) > 0.5);
    }

    public TotalLabel[] Of(IEnumerable<int> rows) => [.. rows.Select(LabelOf)];

    private static bool IsRemark(Column column) => column.Index > 1 && Roles.Aside.IsNamedBy(column.Title);

    private TotalLabel LabelOf(int row)
    {
        TotalLabel best = default;
        foreach (int column in _searched)
        {
            TotalLabel label = LabelIn(_grid[row, column]);
            if (label.Wording > best.Wording)
                best = label;
        }

        return best.Wording == Wording.Name && _areNamed && !HasName(row) ? new TotalLabel(Wording.Missing) : best;
    }

    private bool HasName(int row)
    {
        foreach (int column in _naming)
        {
            if (!_grid[row, column].IsEmpty)
                return true;
        }

        return false;
    }

    private TotalLabel LabelIn(ReadOnlySpan<char> cell)
    {
        bool isCoalition = _areCoalitions && (cell is ['{' or '[' or '(', ..] || cell.ContainsAny('+', '|', ','));
        if (isCoalition || !TotalLabel.MayBeIn(cell))
            return default;
        string text = cell.ToString();
        if (!_known.ContainsKey(text))
            _known[text] = TotalLabel.Of(text, _titleWords);
        return _known[text];
    }
}
