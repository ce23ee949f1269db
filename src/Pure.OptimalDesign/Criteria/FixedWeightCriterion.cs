using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>The paper's criterion: N × the mean squared error of an average with fixed weights, equation (3.1).</summary>
internal sealed record FixedWeightCriterion(CandidateSet Candidates) : InformationCriterion(Candidates)
{
    /// <summary>A candidate without weight has no part in the criterion.</summary>
    public override bool IsConvex =>
        Enumerable
            .Range(0, Candidates.Count)
            .All(s => Candidates.Candidates[s].Weight == 0 || Candidates.Subset(s).Length == Candidates.Optional.Count);

    public override bool ScalesWithN => true;

    public override Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options) =>
        LocalForm.OfInformation(AtAtom);

    public Either<Error, LocalRisk> AtAtom(LocalCase local) =>
        local.Terms(Candidates).Map(terms => local.WithTargetRounding(LocalRisk.OfFixedWeights(terms)));

    public override ILocalKernel Kernel(AtomSweep sweep, double headroom)
    {
        var shape = Shape(sweep, headroom);
        var weights = Candidates.Weights;
        return new LocalKernel(sweep, () => new FixedWeightRisk(shape, weights));
    }
}
