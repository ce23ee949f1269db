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
    public virtual Criterion[] Screens => [new FixedWeightCriterion(Candidates)];

    /// <summary>Whether every candidate is the wide model, which leaves the convex criterion cᵀJ⁻¹c.</summary>
    protected bool AreAllWide => Array.TrueForAll(Candidates.Subsets, subset => subset.Length == Candidates.Optional.Count);

    /// <summary>The criterion of a study's choices. Each criterion is registered here.</summary>
    public static Criterion For(CriterionKind kind, Estimator estimator, CandidateSet candidates)
    {
        // With nothing to choose between, the data cannot move the weights.
        var hasChoice = candidates.Optional.Count > 0 && candidates.Count > 1;
        return (kind, estimator) switch
        {
            (CriterionKind.D, _) => new DeterminantCriterion(candidates),
            (_, Estimator.SmoothAic) when hasChoice => new SmoothAicCriterion(candidates),
            (_, Estimator.AicSelection) when hasChoice => new AicSelectionCriterion(candidates),
            (_, Estimator.OptimalWeights) => new OptimalWeightCriterion(candidates),
            _ => new FixedWeightCriterion(candidates),
        };
    }

    public static Criterion Of(Study study) => For(study.Definition.Criterion, study.Definition.Estimator, study.Candidates);

    /// <summary>Its form in Theory for one design, which is given at each atom of the prior.</summary>
    public abstract Either<Error, LocalForm> Theory(IEnumerable<LocalCase> atoms, RunOptions options);

    /// <summary>Its kernel; for the headroom, see <see cref="PartitionShape"/>.</summary>
    public abstract ILocalKernel Kernel(AtomSweep sweep, double headroom);

    /// <summary>The kernel of <see cref="Mean"/>.</summary>
    public virtual IPriorKernel MeanKernel(Lanes[] weights) => new ArithmeticMeanKernel(weights);

    /// <summary>What the search works on: this criterion, unless it is too costly for that.</summary>
    public virtual Criterion ForSearch() => this;

    /// <summary>What the exploration works on: this criterion, unless a much cheaper one has about the same optima.</summary>
    public virtual Criterion ForExploring() => this;

    /// <summary>The models that a design must be able to fit.</summary>
    public virtual FittedModel[] ModelsToFit(ResponseModel wide) =>
        [
            .. Enumerable
                .Range(0, Candidates.Count)
                .Select(s => new FittedModel(
                    $"the candidate {Words.Quote(Candidates.Candidates[s].Name)}",
                    Candidates.Estimated(s, wide.Order - Candidates.Optional.Count)
                )),
        ];

    /// <summary>Why it cannot serve a purpose; nothing if it can.</summary>
    public virtual IEnumerable<Problem> Refusals(Purpose purpose) => [];

    protected PartitionShape Shape(AtomSweep sweep, double headroom) =>
        new(sweep.Table.Tapes.Order - Candidates.Optional.Count, Candidates.Optional.Count, Candidates.Subsets, headroom);
}

/// <summary>A criterion's form in Theory, for one design.</summary>
/// <param name="AtAtom">Φ and its sensitivity at an atom.</param>
/// <param name="OptimalWeights">The candidates with the weights that were chosen for the design, if any were.</param>
internal sealed record LocalForm(Func<LocalCase, Either<Error, LocalRisk>> AtAtom, CandidateSet? OptimalWeights = null);

/// <summary>A model that is fitted, as a message names it, with the positions of its parameters in the wide model.</summary>
internal sealed record FittedModel(string Name, int[] Parameters);
