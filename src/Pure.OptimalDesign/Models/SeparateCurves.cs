namespace Pure.OptimalDesign.Models;

/// <summary>Curves of which none need contain another. Each may be a candidate, the truth, or both.</summary>
/// <param name="All">The curves, in the study's order.</param>
/// <param name="Candidates">Those that are fitted, with their weights.</param>
internal sealed record SeparateCurves(StudyCurve[] All, CandidateSet Candidates) : CurveSet(All, Candidates)
{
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

    public override (ResponseModel Model, double[] Values)[] Typical(Prior prior, CandidateSet weighted) => [];
}
