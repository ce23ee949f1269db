namespace Pure.OptimalDesign.Models;

/// <summary>Curves of which none need contain another. Each may be a candidate, the truth, or both.</summary>
/// <param name="All">The curves, in the study's order.</param>
/// <param name="Candidates">Those that are fitted, with their weights.</param>
internal sealed record SeparateCurves(StudyCurve[] All, CandidateSet Candidates) : CurveSet(All, Candidates)
{
    /// <summary>As many curves as one figure can tell apart.</summary>
    private const int MostTypical = 8;

    public override bool HasChosenShapes => true;

    public override string PriorKey => "curves";

    public override string WeightsKey => "curves";

    public override string TitleOf(int candidate) => Candidates.Candidates[candidate].Name;

    public override CandidateModel[] CandidateModels(PriorAtom? truth) =>
        [
            .. from one in Candidates.Candidates.ToArray()
            let alone = StudyCurve.Named(All, one.Name).Candidates(CandidateSet.Single, truth)[0]
            select alone with
            {
                Candidate = one,
            },
        ];

    /// <summary>The true curves; of a larger prior, the same few atoms of each curve.</summary>
    public override (ResponseModel Model, double[] Values)[] Typical(Prior prior, CandidateSet weighted)
    {
        var curves = Prior.ByCurve(prior.Atoms.ToArray());
        var each = prior.Count <= MostTypical ? MostTypical : Math.Max(1, MostTypical / curves.Length);
        return
        [
            .. from positions in curves
            from atom in prior.Among(positions).Summary(each).Atoms.ToArray()
            select (StudyCurve.Named(All, atom.Curve).Model, atom.Parameters.ToArray()),
        ];
    }
}
