using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>A component of γ. It has value equality.</summary>
/// <param name="Name">A parameter of the curve or of the variance.</param>
/// <param name="FixedAt">γ₀: its value in the candidates that do not estimate it.</param>
/// <param name="Deviation">δ/√N: how far from γ₀ the truth may lie. A fit does not need it.</param>
public sealed record OptionalParameter(string Name, double FixedAt, Marginal? Deviation = null);

/// <summary>A design to be compared with the optimal one. It has value equality.</summary>
/// <param name="Name">Any text.</param>
/// <param name="Design">The new part of the trial.</param>
public sealed record NamedDesign(string Name, ApproximateDesign Design);

/// <summary>
/// What a study file says, before any check; each property names its key. <see cref="Study.Create(StudyDefinition)"/> copies and checks it.
/// It has no value equality.
/// </summary>
public sealed record StudyDefinition
{
    private readonly Estimator? estimator;

    /// <summary><c>title</c>.</summary>
    public string Title { get; init; } = "";

    /// <summary><c>n</c>: the observations still to be allocated.</summary>
    public int? SampleSize { get; init; }

    /// <summary><c>model.curve</c>: a catalogue name or a formula in x.</summary>
    public string Curve { get; init; } = "";

    /// <summary><c>model.constants</c>: names that are not estimated.</summary>
    public IReadOnlyDictionary<string, double> Constants { get; init; } = new Dictionary<string, double>();

    /// <summary><c>model.by</c>: for a parameter, the factor at each of whose levels it has a value of its own.</summary>
    public IReadOnlyDictionary<string, string> By { get; init; } = new Dictionary<string, string>();

    /// <summary><c>curves</c>: separate curves, in place of <see cref="Curve"/> with its nested candidates.</summary>
    public IReadOnlyList<CurveDefinition> Curves { get; init; } = [];

    /// <summary><c>effect</c>, for separate curves.</summary>
    public EffectSize? Effect { get; init; }

    /// <summary><c>model.family</c>.</summary>
    public ResponseFamily Family { get; init; }

    /// <summary><c>model.link</c>; null for the family's usual one.</summary>
    public Link? Link { get; init; }

    /// <summary><c>model.variance</c> as a number: the planning value of an unknown constant σ².</summary>
    public double? Variance { get; init; }

    /// <summary><c>model.sd</c>: σ, in place of <see cref="Variance"/>.</summary>
    public double? StandardDeviation { get; init; }

    /// <summary><c>model.variance</c> as a formula in x, mean and parameters of its own.</summary>
    public string? VarianceFormula { get; init; }

    /// <summary><c>model.dispersion</c> of the negative binomial family; null to have a fit estimate it.</summary>
    public double? Dispersion { get; init; }

    /// <summary><c>model.overdispersion</c>: whether a fit allows for the spread of counts within doses, by quasi-likelihood.</summary>
    public bool Overdispersion { get; init; }

    /// <summary><c>doses.range</c>.</summary>
    public Interval? DoseRange { get; init; }

    /// <summary><c>doses.levels</c>: the only doses that can be given.</summary>
    public IReadOnlyList<double>? DoseLevels { get; init; }

    /// <summary><c>doses.arms</c>: the only arms that can be given; null for every combination of the doses and the factors.</summary>
    public IReadOnlyList<AllowedArm>? Arms { get; init; }

    /// <summary><c>factors</c>.</summary>
    public IReadOnlyList<FactorDefinition> Factors { get; init; } = [];

    /// <summary><c>comparator</c>; null for none.</summary>
    public Comparator? Comparator { get; init; }

    /// <summary><c>doses.min_weight</c>.</summary>
    public IReadOnlyList<MinWeight> MinWeights { get; init; } = [];

    /// <summary><c>doses.max_points</c>.</summary>
    public int? MaxPoints { get; init; }

    /// <summary><c>doses.allocated</c>.</summary>
    public ExactDesign? Allocated { get; init; }

    /// <summary><c>doses.step</c>: the doses of a refined design are multiples of this.</summary>
    public double? DoseStep { get; init; }

    /// <summary><c>doses.min_subjects</c>: no arm of a refined design is smaller.</summary>
    public int? MinSubjects { get; init; }

    /// <summary><c>doses.max_block</c>: the largest randomisation block of a plan.</summary>
    public int MaxBlock { get; init; } = 24;

    /// <summary><c>labels</c>.</summary>
    public Labels Labels { get; init; } = new();

    /// <summary><c>target</c>.</summary>
    public Target? Target { get; init; }

    /// <summary><c>optional</c>.</summary>
    public IReadOnlyList<OptionalParameter> Optional { get; init; } = [];

    /// <summary><c>prior</c>: a marginal for each parameter. An optional one defaults to its fixed value.</summary>
    public IReadOnlyDictionary<string, Marginal> Prior { get; init; } = new Dictionary<string, Marginal>();

    /// <summary><c>prior.draws</c>: joint draws, a column for each parameter.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Draws { get; init; } =
        new Dictionary<string, IReadOnlyList<double>>();

    /// <summary><c>candidates</c>; none means every subset of the optional parameters, with equal weights.</summary>
    public IReadOnlyList<Candidate> Candidates { get; init; } = [];

    /// <summary><c>criterion.kind</c>.</summary>
    public CriterionKind Criterion { get; init; }

    /// <summary><c>criterion.estimator</c>. Unless it or their weights are set, a fit of separate curves leads with smooth AIC weights.</summary>
    public Estimator Estimator
    {
        get => estimator ?? Estimator.Fixed;
        init => estimator = value;
    }

    /// <summary><c>criterion.among</c>.</summary>
    public Among Among { get; init; }

    /// <summary><c>criterion.tempering</c>: λ of <see cref="Estimator.Tempered"/>. At 0 the weights are fixed.</summary>
    public double? Tempering { get; init; }

    /// <summary><c>criterion.over_prior</c>.</summary>
    public OverPrior OverPrior { get; init; }

    /// <summary><c>test</c>; null for no test.</summary>
    public TestSettings? Test { get; init; }

    /// <summary><c>designs</c>.</summary>
    public IReadOnlyList<NamedDesign> Designs { get; init; } = [];

    /// <summary><c>bounds</c>, for fitting.</summary>
    public IReadOnlyDictionary<string, Interval> Bounds { get; init; } = new Dictionary<string, Interval>();

    /// <summary><c>simulation.runs</c>.</summary>
    public int Runs { get; init; } = 1_000;

    /// <summary><c>simulation.seed</c>.</summary>
    public long Seed { get; init; } = 1;

    /// <summary><c>simulation.truths</c>: each a value for every parameter.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> Truths { get; init; } = [];

    /// <summary><c>simulation.truths</c> in a study with separate curves.</summary>
    public IReadOnlyList<CurveTruth> CurveTruths { get; init; } = [];

    /// <summary><c>simulation.likelihood_scale</c>: a factor on the log-likelihood in simulated AIC weights.</summary>
    public double LikelihoodScale { get; init; } = 1;

    /// <summary><c>simulation.surprise</c>: how far a plan's unlisted truths stray from the listed ones; 0 for none.</summary>
    public double Surprise { get; init; } = 1;

    /// <summary>The estimator, if one was given.</summary>
    internal Estimator? StatedEstimator
    {
        get => estimator;
        init => estimator = value;
    }

    /// <summary>σ², however it was given.</summary>
    internal double? ConstantVariance => Variance ?? (StandardDeviation * StandardDeviation);

    /// <summary>Whether it has a test, and nothing by which to judge an estimate.</summary>
    internal bool AsksPowerAlone => this is { Test: not null, Target: null, Criterion: CriterionKind.Mse };

    internal bool EstimatesDispersion => this is { Family: ResponseFamily.NegativeBinomial, Dispersion: null };

    internal bool GivesDoses => DoseRange is not null || DoseLevels is not null || Arms is not null;

    internal bool ListsTruths => Truths.Count + CurveTruths.Count > 0;

    /// <summary>A copy that no caller can change.</summary>
    internal StudyDefinition Frozen() =>
        this with
        {
            Constants = Copy(Constants, value => value),
            DoseLevels = DoseLevels is null ? null : [.. DoseLevels],
            By = Copy(By, factor => factor),
            Arms = Arms is null ? null : [.. Arms],
            Factors =
            [
                .. Factors.Select(factor =>
                    factor with
                    {
                        Levels = factor.Levels is null ? null : [.. factor.Levels],
                        Categories = factor.Categories is null ? null : [.. factor.Categories],
                    }
                ),
            ],
            MinWeights = [.. MinWeights],
            Optional = [.. Optional],
            Prior = Copy(Prior, marginal => marginal),
            Draws = Copy(Draws, IReadOnlyList<double> (column) => [.. column]),
            Candidates = [.. Candidates],
            Designs = [.. Designs],
            Bounds = Copy(Bounds, bounds => bounds),
            Truths = [.. Truths.Select(truth => Copy(truth, value => value))],
            CurveTruths = [.. CurveTruths.Select(truth => truth with { Parameters = Copy(truth.Parameters, value => value) })],
            Curves =
            [
                .. Curves.Select(curve =>
                    curve with
                    {
                        Constants = Copy(curve.Constants, value => value),
                        By = Copy(curve.By, factor => factor),
                        Bounds = Copy(curve.Bounds, bounds => bounds),
                        Prior = curve.Prior is null ? null : Copy(curve.Prior, marginal => marginal),
                        Draws = Copy(curve.Draws, IReadOnlyList<double> (column) => [.. column]),
                        Guesses = curve.Guesses is null ? null : [.. curve.Guesses],
                    }
                ),
            ],
        };

    private static System.Collections.ObjectModel.ReadOnlyDictionary<string, T> Copy<T>(
        IReadOnlyDictionary<string, T> source,
        Func<T, T> copy
    )
    {
        var copied = new Dictionary<string, T>();
        foreach (var (name, value) in source)
            copied[name] = copy(value);
        return new(copied);
    }
}
