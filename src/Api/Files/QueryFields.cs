namespace LeastCore.Api.Files;

/// <summary>The fields that say how to read a file: those for any file, and those that the types of game declare.</summary>
internal static class QueryFields
{
    /// <summary>Some generated clients take parameters by position, so those of release 1.0 stay first, and in this order.</summary>
    private static readonly string[] FirstReleased =
    [
        "type", "sense", "order", "players", "members", "subtractEmptyValue", "quota", "kind", "coefficient", "exponent", "capacity",
        "breakpoints", "slopes", "coalitionColumn", "valueColumn", "nameColumn", "timeColumn", "weightColumn", "deadlineColumn",
        "fromColumn", "toColumn", "ignoreColumns", "sheet", "headerRow", "totalRow", "matchCase", "separator", "decimal", "encoding",
    ];

    public static IReadOnlyList<QueryField> General { get; } =
    [
        new("sheet", "A workbook's sheet, by its name or its number from 1."),
        new("headerRow", "The number of the row that holds the column titles; 0 if there is none.", FieldKind.Number),
        new("ignoreColumns", "Columns to leave out, separated by commas.", FieldKind.List),
        new("keepColumns", "Columns to read as players, though they look like totals, row numbers or remarks.", FieldKind.List),
        new("ignoreRows", "Rows to leave out, by their numbers, as in 7,10-12.", FieldKind.List),
        new("keepRows", "Rows to read as data, though they look like totals or notes, by their numbers.", FieldKind.List),
        new("totalRow", "true skips the last row; false reads it whatever its name.", FieldKind.Flag),
        new("where", "For a file with several games: the rows to read, as a column and its value, such as year:2026.", FieldKind.List),
        new("transpose", "true reads the sheet across, with a column for each player or coalition; false never does.", FieldKind.Flag),
        new("matchCase", "true keeps apart names that differ only in letter case.", FieldKind.Flag),
        new("confirmType", "true reads the file as the given type, though it looks like another.", FieldKind.Flag),
        QueryField.OneOf(
            "separator", "What stands between cells.", "comma", "semicolon", "tab", "pipe", "equals", "colon", "space", "none"),
        QueryField.OneOf("decimal", "The decimal mark: point or comma.", "point", "comma"),
        QueryField.OneOf("comments", "For a line that starts with # or % and is as wide as the data: skip or read.", "skip", "read"),
        QueryField.OneOf(
            "orient", "For a JSON object of objects: columns if its keys name columns, or index if they name rows.", "columns", "index"),
        new("encoding", "Such as utf-8, windows-1250 or shift_jis."),
    ];

    /// <summary>Every field's description, by its name. One that several types declare says what it means for each.</summary>
    public static IReadOnlyDictionary<string, string> Descriptions { get; } = Describe();

    /// <summary>The fields that are true or false.</summary>
    public static IReadOnlySet<string> Flags { get; } = NamesOf(FieldKind.Flag);

    /// <summary>The fields that hold a list, and so may be repeated.</summary>
    public static IReadOnlySet<string> Lists { get; } = NamesOf(FieldKind.List);

    /// <summary>The fields that give a column a role.</summary>
    public static IReadOnlySet<string> Columns { get; } = NamesOf(FieldKind.Column);

    private static HashSet<string> NamesOf(FieldKind kind) =>
        [.. General.Concat(GameTypes.All.SelectMany(type => type.Fields)).Where(field => field.Kind == kind).Select(field => field.Name)];

    private static OrderedDictionary<string, string> Describe()
    {
        var descriptions = new OrderedDictionary<string, string>(FirstReleased.Select(name => KeyValuePair.Create(name, "")));
        descriptions["type"] = $"One of {string.Join(", ", GameTypes.All.Select(type => type.Name))}. A JSON game names its own.";
        foreach (QueryField field in General)
            descriptions[field.Name] = field.DescriptionWithChoices;
        var declared = GameTypes.All.SelectMany(type => type.Fields, (type, field) => (Type: type.Name, Field: field));
        foreach (var namesakes in declared.GroupBy(entry => entry.Field.Name))
        {
            IEnumerable<string> meanings = namesakes
                .GroupBy(entry => entry.Field.DescriptionWithChoices, entry => entry.Type)
                .Select(types => $"For {string.Join(", ", types)}: {char.ToLowerInvariant(types.Key[0])}{types.Key[1..]}");
            descriptions[namesakes.Key] = string.Join(' ', meanings);
        }

        return descriptions;
    }
}
