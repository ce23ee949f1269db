namespace Pure.OptimalDesign.Models;

/// <summary>
/// A study's curves and the candidates among them: nested in one wide model, or separate. Everything downstream asks it what it
/// needs, and nothing tests for its kind.
/// </summary>
/// <param name="All">The separate curves, or else the wide model alone.</param>
/// <param name="Candidates">The candidates and their weights.</param>
internal abstract record CurveSet(StudyCurve[] All, CandidateSet Candidates)
{
    /// <summary>What a page calls the candidates.</summary>
    public string[] Titles => [.. Enumerable.Range(0, Candidates.Count).Select(TitleOf)];

    /// <summary>The curves that a study names, and that each have a probability of being true.</summary>
    public StudyCurve[] Named => Array.FindAll(All, curve => curve.Model.Naming.Own.IsSome);

    /// <summary>Whether each atom of the prior is a shape that the user chose, as long as they are not too many for a test.</summary>
    public abstract bool HasChosenShapes { get; }

    /// <summary>The key under which a study gives the prior as a whole.</summary>
    public abstract string PriorKey { get; }

    /// <summary>The key under which a study gives the candidates' weights.</summary>
    public abstract string WeightsKey { get; }

    public abstract string TitleOf(int candidate);

    /// <summary>The models to fit. They start from the centre of their prior, or where they have none from a truth of their own curve.</summary>
    public abstract CandidateModel[] CandidateModels(PriorAtom? truth);

    /// <summary>The candidates that a figure shows, with a value for each parameter; none where each is a curve of its own.</summary>
    /// <param name="prior">The prior of the plan.</param>
    /// <param name="weighted">The candidates, with the weights of the plan.</param>
    public abstract (ResponseModel Model, double[] Values)[] Typical(Prior prior, CandidateSet weighted);
}
