using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>
/// What a design minimises at one atom of the prior. It knows its form in Theory, its kernel, and what a search for its
/// optimum needs. Everything downstream asks it, and nothing tests for its kind.
/// </summary>
/// <param name="Candidates">The candidates, with the study's weights.</param>
internal abstract record Criterion(CandidateSet Candidates)
{
    /// <summary>Where a check says that its value comes from.</summary>
    public virtual string Source => "(3.1), (3.2)";

    /// <summary>Whether it measures the error of the target's estimate, and so needs a target and the deviations.</summary>
    public virtual bool HasTarget => true;

    /// <summary>Whether the weights of the analysis are chosen for each design, under the prior.</summary>
    public virtual bool ChoosesWeights => false;

    /// <summary>Whether the equivalence theorem holds, so that the necessary condition is also sufficient.</summary>
    public abstract bool IsConvex { get; }

    /// <summary>Whether ν² grows like N and nothing else changes with N, so that one value gives that at every sample size.</summary>
    public virtual bool ScalesWithN => false;

    /// <summary>The most that d_π / Φ may be: a design that meets this is about as close to a local optimum, in relative terms.</summary>
    public virtual double ConditionTolerance => 1e-5;

    /// <summary>How closely the value from another program must agree, unless that program says otherwise.</summary>
    public virtual double ForeignTolerance => 1e-6;

    /// <summary>Its mean over a prior, for Theory.</summary>
    public virtual PriorMean Mean => PriorMean.Arithmetic;

    public virtual SearchEffort Effort => new();

    /// <summary>
    /// Cheap criteria that are all finite exactly where this one is. The first also ranks the atoms about as this one does.
    /// </summary>
    public abstract Criterion[] Screens { get; }

    /// <summary>Whether it can jump as the design changes, so that an optimum need not meet the condition.</summary>
    public virtual bool CanJump => false;

    /// <summary>The criterion of a study's choices, which may be faulty. Each criterion is registered here.</summary>
    public static Criterion Of(StudyDraft draft) =>
        draft.Definition.Criterion == CriterionKind.D
            ? new DeterminantCriterion(draft.Candidates ?? CandidateSet.Single)
            : OfError(draft);

    /// <summary>The error of the study's estimator. With separate curves, only fixed weights have a theory.</summary>
    public static Criterion OfError(StudyDraft draft)
    {
        var candidates = draft.Candidates ?? CandidateSet.Single;
        var estimator = draft.Definition.Estimator;
        return draft.Form.Match(
            nested: () => OfNested(estimator, candidates, draft.Methods),
            separate: () =>
                new SeparateCurveCriterion(candidates, estimator, draft.Methods, () => new Study(draft).CandidateModels())
        );
    }

    /// <inheritdoc cref="OfError(StudyDraft)"/>
    public static Criterion OfError(Study study) => OfError(study.Draft);

    public static Criterion OfNested(Estimator estimator, CandidateSet candidates, Methods methods)
    {
        // With nothing to choose between, the data cannot move the weights.
        var hasChoice = candidates.Optional.Count > 0 && candidates.Count > 1;
        return estimator switch
        {
            Estimator.SmoothAic when hasChoice => new SmoothAicCriterion(candidates),
            Estimator.AicSelection when hasChoice => new AicSelectionCriterion(candidates, methods),
            Estimator.OptimalWeights => new OptimalWeightCriterion(candidates),
            _ => new FixedWeightCriterion(candidates),
        };
    }

    /// <summary>Its form in Theory for one design, which is given at each atom of the prior.</summary>
    public abstract Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options);

    /// <summary>Its kernel; for the headroom, see <see cref="CompiledObjective.Headroom"/>.</summary>
    public abstract ILocalKernel Kernel(PriorTable table, Experiment experiment, double headroom, RunOptions options);

    /// <summary>The doses over which its kernel spreads <see cref="KernelDesign.Background"/>.</summary>
    public abstract Arm[] Background(ArmGrid grid);

    /// <summary>The kernel of <see cref="Mean"/>.</summary>
    public virtual IPriorKernel MeanKernel(Lanes[] weights) => new ArithmeticMeanKernel(weights);

    /// <summary>What the search works on: this criterion, unless it is too costly for that.</summary>
    public virtual Criterion ForSearch() => this;

    /// <summary>What the exploration works on: this criterion, unless a much cheaper one has about the same optima.</summary>
    public virtual Criterion ForExploring() => this;

    /// <summary>The models that a design must be able to fit, given the study's curves.</summary>
    public abstract FittedModel[] ModelsToFit(ResponseModel[] curves);

    /// <summary>Whether the target is an ED that no data could move; see <see cref="FixedShape"/>.</summary>
    public abstract bool HasFixedShape(Objective objective);

    /// <summary>Why not even equal shares on the whole grid have a value at an atom.</summary>
    public abstract Problem WhyNoDesign(CompiledObjective compiled, int atom, RunOptions options);

    /// <summary>The criterion that predicts the error of an analysis of these candidates in large samples; null if there is none.</summary>
    /// <param name="analysis">The analysis.</param>
    /// <param name="study">Its study, which may scale the log-likelihood in the AIC weights.</param>
    public abstract Criterion? LimitTheoryOf(Analysis analysis, Study study);

    /// <summary>Why it cannot serve a purpose; nothing if it can.</summary>
    public virtual IEnumerable<Problem> Refusals(Purpose purpose) => [];
}

/// <summary>A criterion's form in Theory, for one design.</summary>
/// <param name="AtAtom">Φ and its sensitivity at an atom.</param>
/// <param name="OptimalWeights">The candidates with the weights that were chosen for the design, if any were.</param>
internal sealed record LocalForm(Func<LocalCase, Either<Error, AtomRisk>> AtAtom, CandidateSet? OptimalWeights = null)
{
    /// <summary>The form of a criterion that depends on the information alone.</summary>
    public static LocalForm OfInformation(
        Func<LocalCase, Either<Error, LocalRisk>> atAtom,
        CandidateSet? optimalWeights = null
    ) => new(local => atAtom(local).Map(risk => risk.OverArms(local)), optimalWeights);
}

/// <summary>A model that is fitted, as a message names it, with the positions of its parameters in its curve.</summary>
internal sealed record FittedModel(string Name, int[] Parameters)
{
    public static FittedModel Whole(ResponseModel model) => new(model.Naming.Subject, [.. Enumerable.Range(0, model.Order)]);
}
