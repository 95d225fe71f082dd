using LeastCore.Api.Admission;

namespace LeastCore.Api.Tasks;

/// <summary>A valid request with its game built.</summary>
internal sealed record PreparedSolve(SolveRequest Request, Game Game)
{
    /// <inheritdoc cref="SolveRequest.Answer"/>
    public object Answer(SolveControl control) => Request.Answer(Game, control);
}

/// <summary>The steps between reading a request and solving it, which are the same for every way in.</summary>
internal sealed class SolvePreparer(GameFactory games)
{
    /// <summary>Checks the time limit, builds the game, checks the options against it, and reserves the memory to solve it in.</summary>
    public PreparedSolve Prepare(
        SolveRequest request, LongestSolve longest, Reservation? memory = null, CancellationToken cancellation = default)
    {
        SolveOptions options = longest.Apply(request.Options);
        Game game = games.Build(request.Game);
        if (options.Reference is Shares reference)
            options = options with { Reference = reference.InOrderOf(game.Names, "options.reference") };
        options.Validate(game.PlayerCount);
        memory?.CoverSolve(game, cancellation);
        return new PreparedSolve(request with { Options = options }, game);
    }
}
