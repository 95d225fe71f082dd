namespace LeastCore.Api.Files.Sheets;

/// <summary>The unique names of the players that a sheet's rows or columns stand for.</summary>
internal static class PlayerNames
{
    public static string[]? OfRows(Sheet sheet, Import import)
    {
        import.RequirePlayers(sheet.Count);
        if (!sheet.Has(Roles.Name))
        {
            import.Note("The players are numbered from 1, in the order of the rows.");
            return null;
        }

        Column column = sheet[Roles.Name];
        var indexOf = new OrderedDictionary<string, int>(sheet.Count);
        for (int i = 0; i < sheet.Count; i++)
        {
            string name = NameBook.Read(sheet.Grid, sheet.RowAt(i), column.Index, import.Limits).ToString();
            if (indexOf.TryAdd(name, i))
                continue;
            sheet.RequireOneGame(index => sheet.Text(index, column).ToString());
            throw new InvalidInputException(
                sheet.Place(i, column),
                $"Found the name {Require.Quote(name)} again, after row {sheet.Grid.NumberOf(sheet.RowAt(indexOf[name]))}. "
                    + "Make the names unique, or set nameColumn=none to number the rows.");
        }

        return [.. indexOf.Keys];
    }

    public static string[] OfColumns(Sheet sheet, Header header, Import import)
    {
        import.RequirePlayers(sheet.PlayerColumns.Count);
        if (header.Row is not { } row || NamesNumberedColumns(header, import))
            return [.. PlayerList.For(import.Query.List("players"), sheet.PlayerColumns.Count, "file")];
        var names = new HashSet<string>();
        foreach (Column column in sheet.PlayerColumns)
        {
            string name = column.Title.Text;
            string place = sheet.Grid.Place(row, column.Index);
            Require.That(name.Length > 0, place, "Found a column without a title; give it a player's name, or name it in ignoreColumns.");
            Require.That(!sheet.Grid.IsError(row, column.Index), place, $"Found {Require.Quote(name)}; expected a player's name.");
            import.Limits.RequireNameLength(name.Length, place);
            Require.That(names.Add(name), place, $"Found the name {Require.Quote(name)} twice; names must be unique.");
        }

        return [.. sheet.PlayerColumns.Select(column => column.Title.Text)];
    }

    /// <summary>Whether the field players gives names to columns that the header only numbers, and so picks none of them.</summary>
    public static bool NamesNumberedColumns(Header header, Import import) => header is { Row: not null, IsTelling: false }
        && import.Query.List("players") is { } names
        && names.Any(name => !header.Titles.Contains(name) && NumberText.Whole(name) is null);
}
