namespace LeastCore.Api.Tasks.Comparisons.Statements;

/// <summary>A way to share as a reader without game theory is told of it.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Sentence">What it does.</param>
internal sealed record RuleWording(string Title, string Sentence)
{
    public static RuleWording Of(SharingBody result, CompareResponse answer) => result.Kind switch
    {
        SharingKind.Proposal => new(result.Name, "A proposed split, taken as it was given."),
        SharingKind.Key => new(result.Name, $"The total in proportion to each member's figure for “{result.Name}”."),
        SharingKind.Search => new("Best split found", "The split at which the search for the most stable one ended."),
        _ => Of(Enum.Parse<SharingRule>(result.Name, ignoreCase: true), answer),
    };

    private static RuleWording Of(SharingRule rule, CompareResponse answer)
    {
        bool isCost = answer.Sense == Sense.Cost;
        string value = isCost ? "cost" : "earnings";
        string pays = isCost ? "pays" : "receives";
        return rule switch
        {
            SharingRule.Nucleolus => new(
                "Nucleolus", "Treats the worst-off group as well as possible, then the next worst-off, and so on."),
            SharingRule.Shapley when answer.Groups is not null => new(
                "Owen value", $"Each {pays} what it adds to the {value} on joining, averaged over the orders in which groups join as one."),
            SharingRule.Shapley => new(
                "Shapley value", $"Each {pays} what it adds to the {value} on joining, averaged over all orders of joining."),
            SharingRule.Equal => new("Equal shares", $"Every member {pays} the same."),
            SharingRule.Proportional => new("Proportional", $"The total in proportion to each member's {value} alone."),
            SharingRule.EqualSurplus => new(
                "Equal surplus", $"Each starts from its {value} alone, and the difference to the total is split equally."),
            SharingRule.AlternateCostAvoided => new(
                "Alternate cost avoided",
                $"Each {pays} what it adds by joining last. The rest goes by how far that is from its {value} alone."),
            SharingRule.Tau => new("Tau value", "A compromise between the best that each can hope for and what it can insist on."),
            SharingRule.Banzhaf => new(
                "Banzhaf value", $"In proportion to what each adds to the {value} of a group, averaged over all groups."),
            _ => new("Equal profit", "Keeps the members' percentage gains as close together as stability allows."),
        };
    }
}
