namespace LeastCore.Api.Files.Sheets;

/// <summary>A row that holds a setting of the whole game, such as a quota, and would pass for one more player.</summary>
internal static class SettingRow
{
    /// <summary>Asks about a row that has the field's name or one of its other names, or mentions one beside the field's number.</summary>
    public static void RequireNone(Sheet sheet, string field, string[] otherNames, string player, Import import)
    {
        if (!sheet.Has(Roles.Name))
            return;
        RowNumbers kept = import.Query.Rows("keepRows");
        HashSet<string> names = new([field, .. otherNames], StringComparer.OrdinalIgnoreCase);
        for (int index = 0; index < sheet.Count; index++)
        {
            string name = sheet.Text(index, sheet[Roles.Name]).ToString();
            int row = sheet.RowAt(index);
            int number = sheet.Grid.NumberOf(row);
            bool isSetting = names.Contains(name) || (HoldsSetting(row) && new Title(name).Mentions(names));
            if (!isSetting || kept.Contains(number))
                continue;
            string cause = $"Row {number} is named {Require.Quote(name)}, and would be read as a {player}, "
                + $"though the field {field} gives that number.";
            throw AsideRows.Ask(sheet.Grid, cause, [number], import);
        }

        bool HoldsSetting(int row) => NumberText.Parse(import.Query.Peek(field), '.') is { } setting
            && sheet.Grid.Texts(row).Any(text => NumberText.Parse(text, '.') == setting || NumberText.Parse(text, ',') == setting);
    }
}
