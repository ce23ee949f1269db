using Pure.OptimalDesign.Assembling;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Refining;
using Pure.OptimalDesign.Sizing;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Claims;
using static Pure.OptimalDesign.Cancellable;

namespace Pure.OptimalDesign;

/// <summary>
/// The library's front door. Every method is a pure function of its arguments, may be called from many threads at once,
/// and returns bad input as <see cref="Problem"/> values.
/// </summary>
public static class ModelAveraging
{
    /// <summary>The optimal design, its counts, the necessary condition, and the study's own designs compared with it.</summary>
    public static Either<Error, OptimalDesign> Optimize(Study study, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => DesignAssembly.Optimize(study, data: null, run));
    }

    /// <summary>The optimal design for the next n subjects. The data update the prior, and count as allocated.</summary>
    public static Either<Error, OptimalDesign> OptimizeNextStage(Study study, Observations data, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(data);
        return Run(options, run => Checked(study, data).Bind(sound => DesignAssembly.Optimize(study, sound, run)));
    }

    /// <summary>
    /// The same result with <see cref="OptimalDesign.FiniteSample"/>: the design in simulated trials of its real size, beside
    /// the plain design and the listed ones. The command does this by default; do it before you allocate anyone. A D-optimal
    /// design has no target, and comes back as it is.
    /// </summary>
    public static Either<Error, OptimalDesign> CheckFiniteSample(OptimalDesign result, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Run<OptimalDesign>(options, run => DesignAssembly.WithFiniteSample(result, run));
    }

    /// <summary>
    /// The same result with what its page draws, above all its efficiency at atoms of the prior, each against that atom's
    /// own optimum. That takes up to 16 further searches. The result's JSON then holds those efficiencies.
    /// </summary>
    public static Either<Error, OptimalDesign> Profile(OptimalDesign result, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return Run<OptimalDesign>(options, run => DesignAssembly.WithProfile(result, run));
    }

    /// <summary>The criterion and the necessary condition of each of the study's designs, and any power, which needs no target.</summary>
    public static Either<Error, Evaluation> Evaluate(Study study, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => EvaluationAssembly.Evaluate(study, run));
    }

    // The overload below has no optional parameter, so no call can be ambiguous.
#pragma warning disable RS0027
    /// <summary>Every candidate fitted by maximum likelihood, and the three averaged estimates with their intervals.</summary>
    public static Either<Error, ModelFit> Fit(Study study, Observations data, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(data);
        return Fit(study, data, new FitRequest(), options);
    }
#pragma warning restore RS0027

    /// <summary>The same with a choice of method.</summary>
    public static Either<Error, ModelFit> Fit(Study study, Observations data, FitRequest request, RunOptions? options)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(request);
        return Run(options, run => Checked(study, data).Bind(sound => FitAssembly.Fit(study, sound, request, run)));
    }

    /// <summary>The simulated error for each truth, design and estimator.</summary>
    public static Either<Error, SimulationResult> Simulate(
        Study study,
        SimulationRequest? request = null,
        RunOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => Simulator.Run(study, request ?? new(), run));
    }

    /// <summary>A design for the study's own estimator, tuned by simulation for the real sample size, with arms that can be run.</summary>
    public static Either<Error, Refinement> Refine(Study study, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => Refiner.Run(study, run));
    }

    /// <summary>
    /// The design and the analysis for a protocol, chosen together and set beside equal groups with smooth AIC weights. Without
    /// n, it takes what equal groups need for the study's power.
    /// </summary>
    public static Either<Error, TrialPlan> Plan(Study study, PlanRequest? request = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => PlanAssembly.For(study, request ?? new(), run).Bind(assembly => assembly.Plan()));
    }

    /// <summary>The least n that reaches the study's power, a precision or both, for each of its designs and the optimal one.</summary>
    public static Either<Error, SampleSize> Size(Study study, SizeRequest? request = null, RunOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(study);
        return Run(options, run => Sizer.Run(study, request ?? new(), run));
    }

    /// <summary>The same result with what its page draws.</summary>
    internal static Either<Error, Evaluation> ProfileEvaluation(Evaluation result, RunOptions? options) =>
        Run<Evaluation>(options, run => EvaluationAssembly.WithProfile(result, run));

    /// <summary>The power and the size of the study's own designs, which need no search.</summary>
    internal static Either<Error, Outlook> OutlookOf(Study study, OutlookRequest request, RunOptions options) =>
        Run(options, run => Outlook.Of(study, request, run));

    /// <summary>The true curves that a page shows as assumed; none if the study has no prior, or only flat curves.</summary>
    internal static Shape[] Assumed(Study study) => study.HasDoses ? Shapes.Of(study).OrNull() ?? [] : [];

    /// <summary>Checks what a saved result claims.</summary>
    internal static Either<Error, Check[]> Verify(ResultClaims claims, RunOptions? options) => Run(options, claims.Verify);

    private static Either<Error, Observations> Checked(Study study, Observations data) =>
        Problem.Unless(DataRules.CheckColumns(study, data), () => data);
}
