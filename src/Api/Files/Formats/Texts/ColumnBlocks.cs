namespace LeastCore.Api.Files.Formats.Texts;

/// <summary>Puts together a matrix that was too wide for its console, and was printed a block of columns at a time.</summary>
internal sealed class ColumnBlocks
{
    private readonly List<(int Line, List<string> Words)> _rows = [];
    private bool _isFirstBlock = true;
    private int _nextRow;

    /// <summary>Each row with its line in the first block.</summary>
    public IReadOnlyList<(int Line, List<string> Words)> Rows => _rows;

    public bool IsFirstBlock => _isFirstBlock;

    public void Add(int line, IEnumerable<string> words)
    {
        if (_isFirstBlock)
            _rows.Add((line, []));
        if (_nextRow == _rows.Count)
            throw Uneven(line);
        _rows[_nextRow].Words.AddRange(words);
        _nextRow++;
    }

    /// <summary>Ends a block, if one has begun. <paramref name="line"/> is where it was found to end.</summary>
    public void EndBlock(int line)
    {
        if (_nextRow == 0)
            return;
        if (_nextRow != _rows.Count)
            throw Uneven(line);
        _isFirstBlock = false;
        _nextRow = 0;
    }

    private static InvalidInputException Uneven(int line) =>
        new($"row {line}", "Found a block of columns with more or fewer rows than the first one; paste one whole matrix.");
}
