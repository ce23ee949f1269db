namespace Pure.OptimalDesign.Models;

/// <summary>A curve that may be true or be fitted: a study's wide model, or one of its separate curves.</summary>
/// <param name="Nesting">Its model, with any optional parameters.</param>
/// <param name="Target">The target in that model; null unless the study has a target and doses.</param>
/// <param name="Prior">Its parameters if it is the truth.</param>
/// <param name="LacksPrior">For each parameter, whether its part in that prior is a mere placeholder.</param>
/// <param name="Probability">The prior probability that it is the truth.</param>
internal sealed record StudyCurve(
    Nesting Nesting,
    TargetFunction? Target,
    PriorProduct Prior,
    bool[] LacksPrior,
    double Probability
)
{
    public ResponseModel Model => Nesting.Wide;

    /// <summary>Its entry in the catalogue; null for a formula of the user's own.</summary>
    public string? CatalogueName { get; init; }

    /// <summary>The names in its formula that are not estimated, with their values.</summary>
    public Dictionary<string, double> Constants { get; init; } = [];

    /// <summary>The values that any guesses give the parameters of its shape.</summary>
    public Dictionary<string, double> Guessed { get; init; } = [];

    /// <summary>Empty for a wide model.</summary>
    public string Name => Model.CurveName;

    public static StudyCurve Named(StudyCurve[] curves, string name) =>
        curves.Length == 1 ? curves[0] : curves.First(curve => curve.Name == name);

    /// <summary>The models to fit. A parameter without a prior starts from the truth's value, if that truth is of this curve.</summary>
    public CandidateModel[] Candidates(CandidateSet set, PriorAtom? truth)
    {
        var own = truth?.Curve == Name ? truth.Parameters.ToArray() : null;
        double[] start = [.. Prior.Centre().Select((centre, j) => LacksPrior[j] && own is not null ? own[j] : centre)];
        return Nesting.Candidates(set, start, own is null ? LacksPrior : new bool[start.Length], Target);
    }
}
