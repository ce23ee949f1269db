using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>
/// A whole problem, valid by construction. It may lack keys that only some commands need; each command asks for its own.
/// </summary>
public sealed record Study
{
    private readonly DoseSpace? space;

    private Study(
        StudyDefinition definition,
        ResponseModel model,
        CandidateSet candidates,
        DoseSpace? space,
        Formula? targetFormula
    ) => (Definition, Model, Candidates, this.space, TargetFormula) = (definition, model, candidates, space, targetFormula);

    /// <summary>What the study says. Change a copy with <c>with</c>, and create another study from it.</summary>
    public StudyDefinition Definition { get; private init; }

    /// <summary>The wide model.</summary>
    public ResponseModel Model { get; }

    /// <summary>The candidates and their weights.</summary>
    public CandidateSet Candidates { get; private init; }

    internal DoseSpace Space => space ?? throw new InvalidOperationException("The study has no doses.");

    internal bool HasDoses => space is not null;

    /// <summary>The parsed form of a <see cref="Models.TargetFormula"/>.</summary>
    internal Formula? TargetFormula { get; }

    /// <summary>n.</summary>
    internal int NewSubjects => Definition.SampleSize ?? throw new InvalidOperationException("The study has no n.");

    /// <summary>N: the new subjects and those allocated already.</summary>
    internal double AllSubjects => (double)NewSubjects + (Definition.Allocated?.Total ?? 0);

    internal bool IsD => Definition.Criterion == CriterionKind.D;

    internal bool IsMaximin => Definition.OverPrior == OverPrior.Maximin;

    /// <summary>Whether the weights depend on the data. With nothing to choose between, every estimator is the fixed one.</summary>
    internal bool UsesAic =>
        Definition.Estimator is Estimator.SmoothAic or Estimator.AicSelection && Model.FixedAt.Length > 0 && Candidates.Count > 1;

    /// <summary>Whether the criterion is D, or cᵀJ⁻¹c in the wide model, for which the equivalence theorem holds.</summary>
    internal bool IsConvex =>
        IsD
        || Enumerable
            .Range(0, Candidates.Count)
            .All(s =>
                Candidates.Subset(s).Length == Model.FixedAt.Length
                || (Definition.Estimator == Estimator.Fixed && Candidates.Candidates[s].Weight == 0)
            );

    /// <summary>Whether the search must make do with a light lattice rule for AIC selection, whose derivative is rough.</summary>
    internal bool HasCostlySelection => UsesAic && Definition.Estimator == Estimator.AicSelection && Model.FixedAt.Length > 2;

    /// <summary>The most that d_π / Φ may be.</summary>
    internal double ConditionTolerance => HasCostlySelection ? 1e-2 : 1e-5;

    /// <summary>The study, or every problem with it.</summary>
    public static Either<Error, Study> Create(StudyDefinition definition) => For(Purpose.Any, definition);

    /// <summary>The study, or every problem with it, the keys that it lacks for its purpose included.</summary>
    internal static Either<Error, Study> For(Purpose purpose, StudyDefinition definition)
    {
        var d = Spellings.Standard(definition).Frozen();
        var problems = new List<Problem>();
        var space = DoseRules.Build(d, problems);
        var (model, targetFormula) = ModelRules.Build(d, space?.Range ?? new(0, 1), problems);
        var candidates = CandidateSet.Create(d.Optional.Select(optional => optional.Name), d.Candidates).OrReport(problems);
        problems.AddRange(SettingRules.Check(d));
        if (model is not null)
        {
            problems.AddRange(PriorRules.Check(d, model));
            problems.AddRange(SettingRules.CheckTruths(d, model));
        }

        problems.AddRange(Needs.Check(purpose, d, model, candidates, space));
        return Problem.Unless(problems, () => new Study(d, model!, candidates!, space, targetFormula));
    }

    /// <summary>This study, if it has the keys that the purpose needs.</summary>
    internal Either<Error, Study> For(Purpose purpose) =>
        Problem.Unless(Needs.Check(purpose, Definition, Model, Candidates, space), () => this);

    /// <summary>The same problem under another estimator, averaged over the prior.</summary>
    internal Study WithEstimator(Estimator estimator, CandidateSet? candidates = null) =>
        this with
        {
            Definition = Definition with { Estimator = estimator, OverPrior = OverPrior.Mean },
            Candidates = candidates ?? Candidates,
        };

    /// <summary>The same problem under another kind of criterion, with fixed weights, averaged over the prior.</summary>
    internal Study WithCriterion(CriterionKind kind) =>
        this with
        {
            Definition = WithEstimator(Estimator.Fixed).Definition with { Criterion = kind },
        };

    internal Study WithSampleSize(int n) => this with { Definition = Definition with { SampleSize = n } };
}
