namespace LeastCore.Api.Common.Reading;

/// <summary>On an abstract request type: the field that picks the subclass.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class PickedByAttribute(string fieldName) : Attribute
{
    public string Field => fieldName;
}

/// <summary>On a subclass: the value of that field which picks it. Nothing else registers it.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class KindAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>On a list with an entry a player: it is refused as soon as it passes the limit on players.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PerPlayerAttribute : Attribute;

/// <summary>On a list with an entry a coalition: it is refused as soon as it passes the largest table.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PerCoalitionAttribute : Attribute;

/// <summary>On a string that holds an LP or MPS model: the limit on models applies, and not the one on names.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ModelTextAttribute : Attribute;

/// <summary>On a string that is not a name, and whose length is checked where it is used.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class LongTextAttribute : Attribute;

/// <summary>On a list of numbers: a lone number is accepted too, as a list of one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NumberOrListAttribute : Attribute;

/// <summary>On a type that reads part of a document written for another purpose.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class IgnoresUnknownFieldsAttribute : Attribute;
