namespace LeastCore.Api.Files.Formats.Workbooks;

/// <summary>Bounds the cells that a workbook fills by repeating or merging others, which cost its file nothing.</summary>
internal sealed class CopyAllowance(Limits limits)
{
    /// <summary>About the memory that a cell takes on its way into a grid.</summary>
    private const int BytesPerCell = 64;

    private long _spent;

    public void Spend(long cells)
    {
        _spent += cells;
        long most = limits.JsonBytes / BytesPerCell;
        if (_spent > most)
            throw new TooLargeException("file", "repeated or merged cells", _spent, most, atLeast: true);
    }
}
