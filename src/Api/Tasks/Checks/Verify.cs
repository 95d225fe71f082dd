namespace LeastCore.Api.Tasks.Checks;

/// <summary>A game, and a least core result to check against it.</summary>
internal sealed record VerifyRequest : SolveRequest
{
    internal static SolveTask Entry { get; } = new("verify", "/v1/verify", typeof(VerifyRequest), typeof(Verification))
    {
        Summary = "Check a least core result, from this service or any other",
        Description = "Give the options penalty and allocations under which the result was found.",
        ExamplesFolder = "verify",
    };

    /// <summary>The result, in the form that /v1/least-core gives. Any part may be left out, and other fields are ignored.</summary>
    public required ClaimedResult Result { get; init; }

    public override object Answer(Game game, SolveControl control) =>
        GameSolver.Verify(game, Result.ToClaims(game.Names), Options, control);
}
