namespace LeastCore.Api.Tasks.Answers;

/// <summary>
/// An answer that gives each player a share. A job stores only its JSON and makes the other forms from that,
/// so an answer must hold all that they show, and System.Text.Json must be able to read it back.
/// </summary>
internal interface IShareAnswer
{
    StopCause StoppedBy { get; }

    /// <summary>Bounds on the value that the task seeks, if it seeks one. They are a job's last progress.</summary>
    Bounds? Bounds => null;

    /// <summary>The answer as a row a player.</summary>
    ShareSheet ToSheet();
}

/// <summary>An answer that is also a page.</summary>
internal interface IPageAnswer
{
    /// <summary>A whole HTML document. It may have inline styles and images, but no scripts and nothing from elsewhere.</summary>
    string ToHtml();
}
