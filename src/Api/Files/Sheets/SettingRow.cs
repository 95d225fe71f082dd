namespace LeastCore.Api.Files.Sheets;

/// <summary>A row that holds a setting of the whole game, such as a quota, and would pass for one more player.</summary>
internal static class SettingRow
{
    /// <summary>Asks about a row that is named like the query field, or by one of its other names.</summary>
    public static void RequireNone(Sheet sheet, string field, string[] otherNames, string player, Import import)
    {
        if (!sheet.Has(Roles.Name))
            return;
        RowNumbers kept = import.Query.Rows("keepRows");
        for (int index = 0; index < sheet.Count; index++)
        {
            string name = sheet.Text(index, sheet[Roles.Name]).ToString();
            int number = sheet.Grid.NumberOf(sheet.RowAt(index));
            if (!otherNames.Append(field).Contains(name, StringComparer.OrdinalIgnoreCase) || kept.Contains(number))
                continue;
            string message = $"Row {number} is named {Require.Quote(name)}, and would be read as a {player}. "
                + $"Name it in ignoreRows, since the field {field} gives that number, or in keepRows.";
            throw Import.Unsettled("ignoreRows", message, import.Query.Adding("ignoreRows", $"{number}"))
                .Or("keepRows", import.Query.Adding("keepRows", $"{number}"));
        }
    }
}
