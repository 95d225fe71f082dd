namespace LeastCore.Domain.Programs.Files;

/// <summary>Reads fixed and free MPS. Nothing in a file says which it is, but they differ only where a name holds a space.</summary>
internal sealed class MpsReader
{
    private const string PulpSense = "*SENSE:";

    private readonly ModelDraft _draft = new();
    private readonly MpsRows _rows = new();
    private readonly MpsBounds _bounds;
    private readonly Dictionary<MpsSection, string> _setNames = [];
    private MpsLine? _heading;
    private Sense? _sense;
    private bool _isFromGlpk;
    private bool _isWhole;
    private int _lineNumber;

    private MpsReader() => _bounds = new MpsBounds(_draft);

    /// <summary>Reads it as free, and failing that as fixed. If both fail, the reading that got further names the fault.</summary>
    public static ModelFile Read(string text)
    {
        var free = new MpsReader();
        var byColumns = new MpsReader();
        try
        {
            return free.Read(text, byColumns: false);
        }
        catch (InvalidInputException freeFault)
        {
            try
            {
                return byColumns.Read(text, byColumns: true);
            }
            catch (InvalidInputException) when (byColumns._lineNumber <= free._lineNumber)
            {
                throw freeFault;
            }
        }
    }

    private ModelFile Read(string text, bool byColumns)
    {
        foreach (ReadOnlySpan<char> line in text.AsSpan().TrimEnd().EnumerateLines())
        {
            _lineNumber++;
            if (line.TrimStart().StartsWith('*'))
                ReadComment(line.Trim().ToString());
            else if (!line.IsWhiteSpace())
                Read(MpsLine.Split(line.ToString(), _lineNumber, byColumns));
        }

        // Without ENDATA, a file that was cut short would pass for a model with fewer bounds.
        if (_heading is not { Heading: MpsSection.End })
            throw ModelText.Fault(_lineNumber, "The file ends without ENDATA.");

        // The objective's right-hand side is minus its constant for every writer but GLPK.
        _rows.AddTo(_draft, constantSign: _isFromGlpk ? 1 : -1, _heading);
        _bounds.Finish();
        return _draft.Finish(ModelFormat.Mps, _sense);
    }

    private void ReadComment(string comment)
    {
        if (comment.StartsWith(PulpSense, StringComparison.OrdinalIgnoreCase))
            ReadSense(new MpsLine(_lineNumber, null, [comment[PulpSense.Length..].Trim()]));
        _isFromGlpk |= _heading is null && comment.StartsWith("* Non-zeros:", StringComparison.Ordinal);
    }

    private void Read(MpsLine line)
    {
        if (_heading?.Heading == MpsSection.End)
            throw line.InPlaceOf("nothing, since ENDATA came before it");
        if (line.Heading is null)
        {
            ReadData(line);
            return;
        }

        _heading = line;
        if (line is { Heading: MpsSection.Sense or MpsSection.ObjectiveName, Fields.Length: > 1 })
            ReadData(line with { Fields = line.Fields[1..] });
    }

    private void ReadData(MpsLine line)
    {
        switch (_heading?.Heading)
        {
            case MpsSection.Sense:
                ReadSense(line);
                break;
            case MpsSection.ObjectiveName:
                _rows.Objective = line.Fields is [string name] ? name : throw line.InPlaceOf("the objective's name");
                break;
            case MpsSection.Rows:
                _rows.Declare(line);
                break;
            case MpsSection.Columns:
                ReadColumn(line);
                break;
            case MpsSection.RightHandSides:
                ReadRowNumbers(line, _rows.SetRightHandSide);
                break;
            case MpsSection.Ranges:
                ReadRowNumbers(line, _rows.SetRange);
                break;
            case MpsSection.Bounds:
                RequireOneSet(line, _bounds.Read(line));
                break;
            case MpsSection.Unsupported:
                throw ModelText.Unsupported(_heading.Number, $"the section {_heading.Fields[0].ToUpperInvariant()}");
            default:
                throw line.InPlaceOf("a section such as ROWS");
        }
    }

    private void ReadSense(MpsLine line)
    {
        Sense sense = string.Join(' ', line.Fields).ToUpperInvariant() switch
        {
            "MIN" or "MINIMIZE" or "MINIMISE" => Sense.Cost,
            "MAX" or "MAXIMIZE" or "MAXIMISE" => Sense.Profit,
            _ => throw line.InPlaceOf("MIN or MAX"),
        };
        if (_sense is not null && _sense != sense)
            throw line.Fault("The file says both to minimise and to maximise.");
        _sense = sense;
    }

    private void ReadColumn(MpsLine line)
    {
        if (line.Fields is [.., "'MARKER'", string marker])
        {
            _isWhole = marker switch
            {
                "'INTORG'" => true,
                "'INTEND'" => false,
                _ => throw ModelText.Unsupported(line.Number, $"the marker {Require.Quote(marker.Trim('\''))}"),
            };
            return;
        }

        string[] pairs = WithoutComment(line.Fields[1..]);
        if (pairs.Length is not (2 or 4))
            throw line.InPlaceOf("a variable and one or two pairs of a row and a number");
        int variable = _draft.Variable(line.Fields[0]);
        if (_isWhole)
            _draft.Model.SetWhole(variable, true);
        foreach (string[] pair in pairs.Chunk(2))
        {
            _draft.CountCoefficient();
            _rows.SetCoefficient(line, pair[0], variable, pair[1]);
        }
    }

    /// <summary>Reads pairs of a row and a number, after the name of their set if the count of fields shows that there is one.</summary>
    private void ReadRowNumbers(MpsLine line, Action<MpsLine, string, string> set)
    {
        string[] fields = WithoutComment(line.Fields);
        if (fields.Length is < 2 or > 5)
            throw line.InPlaceOf("a set's name and one or two pairs of a row and a number");
        int names = fields.Length % 2;
        RequireOneSet(line, names == 1 ? fields[0] : "");
        foreach (string[] pair in fields[names..].Chunk(2))
            set(line, pair[0], pair[1]);
    }

    /// <summary>A dollar sign in place of a later row starts a comment, as in GLPK's "$ empty column".</summary>
    private string[] WithoutComment(string[] fields) =>
        [.. fields.TakeWhile((field, index) => index < 2 || !field.StartsWith('$') || _rows.Has(field))];

    /// <summary>Solvers use the first of several sets and skip the rest, which may not be what their user meant.</summary>
    private void RequireOneSet(MpsLine line, string name)
    {
        MpsSection section = _heading!.Heading!.Value;
        if (name.Length > 0 && !_setNames.TryAdd(section, name) && _setNames[section] != name)
            throw line.Fault($"Found a second set, {Require.Quote(name)}, in {_heading.Fields[0]}. Keep only the one that you mean.");
    }
}
