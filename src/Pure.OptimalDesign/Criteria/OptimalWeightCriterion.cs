using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>The paper's criterion at the fixed weights that suit each design best.</summary>
internal sealed record OptimalWeightCriterion(CandidateSet Candidates) : InformationCriterion(Candidates)
{
    public override bool ChoosesWeights => true;

    public override bool IsConvex => AreAllWide;

    public override Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options) =>
        OptimalWeights
            .Of(Candidates, atoms, options)
            .Map(best => LocalForm.OfInformation(new FixedWeightCriterion(best).AtAtom, best));

    public override ILocalKernel Kernel(AtomSweep sweep, double headroom) =>
        new OptimalWeightKernel(sweep, Shape(sweep, headroom));
}
