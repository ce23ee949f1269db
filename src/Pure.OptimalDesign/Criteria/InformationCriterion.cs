using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>A criterion that depends on the design through the information of the true curve alone.</summary>
internal abstract record InformationCriterion(CandidateSet Candidates) : Criterion(Candidates)
{
    public override Criterion[] Screens => [new FixedWeightCriterion(Candidates)];

    /// <summary>Whether every candidate is the wide model, which leaves the convex criterion cᵀJ⁻¹c.</summary>
    protected bool AreAllWide => Array.TrueForAll(Candidates.Subsets, subset => subset.Length == Candidates.Optional.Count);

    public override ILocalKernel Kernel(PriorTable table, Experiment experiment, double headroom, RunOptions options) =>
        table.Kernel(atoms => Kernel(new(atoms, experiment, options), headroom));

    /// <summary>Its kernel for the atoms of one curve; for the headroom, see <see cref="PartitionShape"/>.</summary>
    public abstract ILocalKernel Kernel(AtomSweep sweep, double headroom);

    public override Arm[] Background(ArmGrid grid) => grid.Arms;

    public override FittedModel[] ModelsToFit(ResponseModel[] curves) =>
        [
            .. Enumerable
                .Range(0, Candidates.Count)
                .Select(s => new FittedModel(
                    $"the candidate {Words.Quote(Candidates.Candidates[s].Name)}",
                    Candidates.Estimated(s, curves[0].Order - Candidates.Optional.Count)
                )),
        ];

    public override bool HasFixedShape(Objective objective)
    {
        var atom = objective.Prior.Atoms[0];
        return HasTarget
            && FixedShape.Holds(
                objective.Experiment.CurveOf(atom).Target!,
                [.. Enumerable.Range(0, atom.Parameters.Count)],
                atom.Parameters.ToArray()
            );
    }

    public override Problem WhyNoDesign(CompiledObjective compiled, int atom, RunOptions options) =>
        Identifiability.Unidentified(compiled, compiled.Prior.Atoms[atom]);

    public override Criterion? LimitTheoryOf(Analysis analysis, Study study)
    {
        if (analysis.Estimator == Estimator.Tempered)
            return null;
        if (analysis.Estimator is Estimator.Fixed or Estimator.OptimalWeights)
            return new FixedWeightCriterion(Candidates.WithWeights(analysis.FixedWeights));
        var criterion = OfNested(analysis.Estimator, Candidates, study.Methods);
        return study.LikelihoodScale == 1 && !criterion.Refusals(Purpose.Theory).Any() ? criterion : null;
    }

    protected PartitionShape Shape(AtomSweep sweep, double headroom) =>
        new(sweep.Table.Tapes.Order - Candidates.Optional.Count, Candidates.Optional.Count, Candidates.Subsets, headroom);
}
