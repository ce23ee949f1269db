using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Local;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>Everything that a criterion's value depends on, apart from the design.</summary>
/// <param name="Study">The study as the user gave it.</param>
/// <param name="Data">The data of earlier stages, or null.</param>
/// <param name="Integration">How the prior was made finite.</param>
/// <param name="Objective">The criterion over those atoms. The data have updated them, and count as allocated.</param>
/// <param name="Notices">What the user should know about the prior and the data.</param>
internal sealed record Plan(Study Study, Observations? Data, IntegrationRule Integration, Objective Objective, Notice[] Notices)
{
    /// <summary>The atoms that the objective leaves out.</summary>
    public AbsentTarget Absent { get; init; } = AbsentTarget.None;

    public IEnumerable<Notice> AbsentNotices =>
        Absent.Notices(Experiment, isAfterData: Data is not null, isIntegrated: Integration.Split is not null);

    public Prior Prior => Objective.Prior;

    public Experiment Experiment => Objective.Experiment;

    /// <summary>The most that d_π / Φ may be.</summary>
    public double ConditionTolerance => Objective.Criterion.ConditionTolerance;

    /// <summary>Whether the condition proves a design optimal.</summary>
    public bool IsConvex => Objective.Criterion.IsConvex;

    /// <summary>Each atom's own optimum, if the study measures against those; otherwise none.</summary>
    public AtomOptimum[] AtomOptima => Objective.Rule.AtomOptima;

    /// <summary>Whether refine takes the study as it is.</summary>
    public bool CanRefine =>
        Data is null
        && !Objective.Criterion.Refusals(Purpose.Refinement).Concat(Objective.Rule.Refusals(Purpose.Refinement)).Any();

    public Plan With(PriorRule rule) => this with { Objective = Objective with { Rule = rule } };
}

/// <summary>A plan with its kernels, and with whatever its rule over the prior had to find first.</summary>
internal sealed record CompiledPlan(Plan Plan, CompiledObjective Compiled)
{
    /// <param name="plan">The plan.</param>
    /// <param name="options">Threads and cancellation.</param>
    /// <param name="known">The own optima of its first atoms, if those have been found already.</param>
    public static Either<Error, CompiledPlan> Of(Plan plan, RunOptions options, AtomOptimum[]? known = null) =>
        from compiled in CompiledObjective.Of(plan.Objective, options).AsQuery()
        from rule in plan.Objective.Rule.Prepared(() => AtomOptima.Of(compiled, plan.Study.Methods, options, known ?? []))
        let prepared = plan.With(rule)
        select new CompiledPlan(prepared, compiled with { Objective = prepared.Objective });

    /// <summary>A design's numbers by Theory, with the peak of d_π from a kernel.</summary>
    public Either<Error, Assessment> Evaluate(
        ApproximateDesign design,
        double[]? leastFavourable,
        Arm? knownPeak,
        RunOptions options
    )
    {
        Either<Error, Arm> FindPeak(Objective mean) =>
            knownPeak ?? Under(mean, options).Bind(under => Peak(under, design, options));
        return Plan.Objective.Evaluate(new(design) { LeastFavourable = leastFavourable, FindPeak = FindPeak }, options);
    }

    /// <summary>On the grid that a search ends on, unless the design is too near singular for the kernel.</summary>
    private static Either<Error, Arm> Peak(CompiledObjective mean, ApproximateDesign design, RunOptions options)
    {
        var kernelValues = mean.Kernel(options).Evaluate(design);
        return kernelValues.IsFinite
            ? LocalSearch.Final(mean).PeaksOf(kernelValues, design.Arms)[0].At
            : mean.Objective.Peak(design, options);
    }

    private Either<Error, CompiledObjective> Under(Objective mean, RunOptions options) =>
        ReferenceEquals(mean.Prior, Compiled.Prior)
            ? Compiled
            : Identifiability.Check(Compiled.MeanUnder(mean.Prior, options), options);
}
