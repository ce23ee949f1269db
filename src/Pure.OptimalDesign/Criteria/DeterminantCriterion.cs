using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>D-optimality, exp(−E log det J / p), in the wide model or in each true curve's own parameters. The candidates have no part in it.</summary>
internal sealed record DeterminantCriterion(CandidateSet Candidates) : InformationCriterion(Candidates)
{
    public override string Source => "det J";

    public override bool HasTarget => false;

    public override bool IsConvex => true;

    public override bool ScalesWithN => true;

    public override PriorMean Mean => PriorMean.Geometric;

    public override Criterion[] Screens => [this];

    public override Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options) =>
        LocalForm.OfInformation(local => local.Wide().Bind(LocalRisk.OfDeterminant));

    public override ILocalKernel Kernel(AtomSweep sweep, double headroom) =>
        new LocalKernel(sweep, () => new DeterminantRisk(sweep.Table.Tapes.Order, headroom));

    public override IPriorKernel MeanKernel(Lanes[] weights) => new GeometricMeanKernel(weights);

    public override FittedModel[] ModelsToFit(ResponseModel[] curves) => Array.ConvertAll(curves, FittedModel.Whole);

    public override IEnumerable<Problem> Refusals(Purpose purpose) =>
        purpose switch
        {
            Purpose.Refinement =>
            [
                new(
                    "criterion.kind",
                    "refine or plan with kind = \"d\" is not supported: each minimises the simulated error of a target"
                ),
            ],
            Purpose.Precision =>
            [
                new("criterion.kind", to => $"{to.Rmse} with kind = \"d\" is not supported: D-optimality has no target"),
            ],
            _ => [],
        };
}
