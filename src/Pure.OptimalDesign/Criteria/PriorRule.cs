using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Criteria;

/// <summary>The optimal design at one atom of the prior.</summary>
/// <param name="Design">The design; at a singular optimum, its witness.</param>
/// <param name="Value">Φ there.</param>
internal sealed record AtomOptimum(ApproximateDesign Design, double Value);

/// <summary>How the atoms' values combine into what a design minimises.</summary>
internal abstract record PriorRule
{
    /// <summary>Equation (3.2).</summary>
    public static PriorRule Mean { get; } = new MeanRule();

    /// <summary>Each atom's own optimum, if the rule measures against those; otherwise none.</summary>
    public virtual AtomOptimum[] AtomOptima => [];

    /// <summary>The nodes for each continuous marginal, if the rule is no integral that more nodes would converge to.</summary>
    public virtual int? FixedNodes => null;

    /// <summary>Whether its kernel is a smoothed stand-in, whose values and curvature differ from the rule's own.</summary>
    public virtual bool IsSmoothed => false;

    /// <summary>Whether it keeps <see cref="Criterion.ScalesWithN"/>.</summary>
    public virtual bool ScalesWithN => true;

    /// <summary>Whether the criterion is a mean under the study's own prior, and so predicts the error of a trial.</summary>
    public virtual bool PredictsError => true;

    /// <summary>The rule of a study's choice. Each rule is registered here.</summary>
    public static PriorRule For(OverPrior choice) => choice == OverPrior.Maximin ? new MaximinRule([]) : Mean;

    /// <summary>The rule, ready for use. One that measures against each atom's own optimum asks for those.</summary>
    public virtual Either<Error, PriorRule> Prepared(Func<Either<Error, AtomOptimum[]>> findOptima) => this;

    public abstract IPriorKernel Kernel(Criterion criterion, Lanes[] weights);

    /// <summary>The numbers that are reported for a design, by Theory.</summary>
    public abstract Either<Error, Assessment> Evaluate(Objective objective, AssessmentRequest request, RunOptions options);

    /// <summary>Whether a sample of so many atoms is worth taking, and can stand for the prior in a search.</summary>
    public abstract bool GainsFromSample(Prior prior, int atoms);

    /// <summary>Whether designs can be ranked although Φ is 0 at some atoms, given its values at all of them.</summary>
    public abstract bool ToleratesZeros(double[] values);

    public virtual IEnumerable<Problem> CheckSize(double atoms) => CheckSize(atoms, Limits.Atoms, "the limit");

    /// <summary>Why it cannot serve a purpose; nothing if it can.</summary>
    public virtual IEnumerable<Problem> Refusals(Purpose purpose) => [];

    protected static IEnumerable<Problem> CheckSize(double atoms, int limit, string name) =>
        atoms <= limit ? [] : [new("prior", $"the prior has {Words.Number(atoms)} atoms; {name} is {Words.Count(limit)}")];

    private sealed record MeanRule : PriorRule
    {
        public override IPriorKernel Kernel(Criterion criterion, Lanes[] weights) => criterion.MeanKernel(weights);

        public override Either<Error, Assessment> Evaluate(Objective objective, AssessmentRequest request, RunOptions options)
        {
            var descent = new FeasibleDescent(objective.Space, request.Design);
            var criterion = objective.Criterion;
            return (
                from probes in (request.FindPeak?.Invoke(objective).Map(descent.Probes) ?? Array.Empty<Arm>()).AsQuery()
                from risk in objective.RiskOf(request.Design, options)
                from theory in risk.Evaluate(probes, options)
                select new Assessment(theory.Criterion)
                {
                    Condition =
                        probes.Length == 0
                            ? null
                            : descent.Condition(probes, theory.Descent, criterion.ConditionTolerance, criterion.IsConvex),
                    OptimalWeights = risk.OptimalWeights,
                }
            );
        }

        /// <summary>A sample has to halve the work to pay for itself.</summary>
        public override bool GainsFromSample(Prior prior, int atoms) => prior.Count > 2 * atoms;

        public override bool ToleratesZeros(double[] values) => Array.Exists(values, value => value > 0);
    }
}
