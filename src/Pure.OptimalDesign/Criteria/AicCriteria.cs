using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Theory.AicChoice;

namespace Pure.OptimalDesign.Criteria;

/// <summary>
/// The limit risk of an average whose weights come from the AIC: an integral in q dimensions at each atom, which costs a
/// hundred times as much as fixed weights, or more.
/// </summary>
internal abstract record AicCriterion : InformationCriterion
{
    /// <summary>Building a rule takes time, which a study that is only checked or simulated should not pay.</summary>
    private readonly Lazy<IChoiceIntegral> integral;

    protected AicCriterion(CandidateSet candidates, Func<IChoiceIntegral> rule)
        : base(candidates) => integral = new(rule);

    public override bool IsConvex => AreAllWide;

    /// <summary>Each program integrates in its own way.</summary>
    public override double ForeignTolerance => 1e-4;

    public override SearchEffort Effort =>
        new()
        {
            MostRounds = Dimensions > 3 ? 2 : base.Effort.MostRounds,
            ExploringAtoms = 8,
            PadsStarts = false,
            MostGaussAtoms = 2_000,
            LatticeSizes = [1_021],
            ProfiledAtoms = Dimensions > 2 ? 0 : 8,
        };

    /// <summary>The weights depend on the wide model's estimate, whether or not that model is a candidate.</summary>
    public override Criterion[] Screens => [.. base.Screens, new DeterminantCriterion(Candidates)];

    /// <summary>q.</summary>
    protected int Dimensions => Candidates.Optional.Count;

    protected abstract Estimator Estimator { get; }

    public override Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options) =>
        LocalForm.OfInformation(local =>
            from terms in local.Terms(Candidates).AsQuery()
            from risk in LocalRisk.OfAicWeights(terms, integral.Value)
            select local.WithTargetRounding(risk)
        );

    public override ILocalKernel Kernel(AtomSweep sweep, double headroom)
    {
        var shape = Shape(sweep, headroom);
        return new LocalKernel(sweep, () => new ChoiceRisk(shape, integral.Value)) { IsCostly = true };
    }

    /// <summary>Smooth weights on a rough rule lead to the same valleys, for selection too.</summary>
    public override Criterion ForExploring() => new SmoothAicCriterion(Candidates, isRough: true);

    public override IEnumerable<Problem> Refusals(Purpose purpose) =>
        purpose is not (Purpose.Simulation or Purpose.Precision) && Dimensions > Limits.OptionalParametersWithAic
            ?
            [
                new(
                    "criterion.estimator",
                    $"{Words.Spell(Estimator)} is not supported with more than {Limits.OptionalParametersWithAic} optional parameters"
                ),
            ]
            : [];
}

/// <summary>The risk with the smooth AIC weights of equation (3.7).</summary>
internal sealed record SmoothAicCriterion : AicCriterion
{
    public SmoothAicCriterion(CandidateSet candidates, bool isRough = false)
        : base(candidates, () => new SmoothChoice(candidates.Optional.Count, isRough)) { }

    protected override Estimator Estimator => Estimator.SmoothAic;
}

/// <summary>The risk of selection by the AIC, equation (3.8).</summary>
internal sealed record AicSelectionCriterion : AicCriterion
{
    private readonly Methods methods;

    public AicSelectionCriterion(CandidateSet candidates, Methods methods, bool isLight = false)
        : base(candidates, () => new HardChoice(candidates.Optional.Count, isLight, methods.HalvesRoughPieces)) =>
        this.methods = methods;

    /// <summary>The derivative of a lattice rule is only about this accurate.</summary>
    public override double ConditionTolerance => NeedsLattice ? 1e-2 : base.ConditionTolerance;

    public override SearchEffort Effort =>
        NeedsLattice
            ? base.Effort with
            {
                Finalists = 1,
                LeastGain = 1e-5,
                HasRoughGradient = true,
            }
            : base.Effort with
            {
                ProfiledAtoms = 4,
            };

    protected override Estimator Estimator => Estimator.AicSelection;

    /// <summary>In up to two dimensions, the integral is split exactly at the edges of each candidate's region.</summary>
    private bool NeedsLattice => Dimensions > 2;

    public override Criterion ForSearch() => NeedsLattice ? new AicSelectionCriterion(Candidates, methods, isLight: true) : this;
}
