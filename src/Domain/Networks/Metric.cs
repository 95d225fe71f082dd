namespace LeastCore.Domain.Networks;

/// <summary>How the distance between two points is measured.</summary>
public enum Metric
{
    /// <summary>Points are [x, y], and distances are straight lines.</summary>
    Euclidean,

    /// <summary>Points are [latitude, longitude] in degrees, and distances are in km on a sphere of the Earth's mean radius.</summary>
    GreatCircle,
}
