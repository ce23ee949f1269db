using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search;

/// <summary>The criterion and the condition of each of a study's designs; in a study with a test and no target, their power alone. It has no value equality.</summary>
public sealed record Evaluation
{
    internal Evaluation(Study study, Prior prior, EvaluatedDesign[] designs, IEnumerable<Notice> notices)
    {
        Study = study;
        Prior = prior;
        Designs = new(designs);
        Notices = new(notices);
    }

    /// <summary>The study.</summary>
    public Study Study { get; }

    /// <summary>The atoms over which the criterion was taken; for a power alone, the shapes of the test.</summary>
    public Prior Prior { get; }

    /// <summary>The share of the prior at which the target does not exist, and which <see cref="Prior"/> leaves out.</summary>
    public double TargetAbsent => Plan?.Absent.Share ?? 0;

    /// <summary>The designs, in the study's order.</summary>
    public Arr<EvaluatedDesign> Designs { get; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<Notice> Notices { get; }

    /// <summary>The text of each of <see cref="Notices"/>.</summary>
    public Arr<string> Warnings => Notice.Texts(Notices);

    /// <summary>Null for a power alone.</summary>
    internal Plan? Plan { get; init; }

    /// <summary>The designs that have a criterion, best first.</summary>
    internal EvaluatedDesign[] Ranked => EvaluatedDesign.Ranked(Designs);

    /// <summary>The descent curves of the best designs, once <see cref="Profiler"/> has added them; otherwise null.</summary>
    internal DescentCurve[]? DescentCurves { get; init; }

    /// <summary>The efficiency of a design that has a criterion, against the best of them.</summary>
    internal double EfficiencyOf(EvaluatedDesign design) => Ranked[0].Assessment!.Loss / design.Assessment!.Loss;
}

/// <summary>
/// One of a study's own designs. If it cannot fit some candidate, it has a <see cref="Fault"/> and no numbers.
/// It has value equality.
/// </summary>
public sealed record EvaluatedDesign
{
    internal EvaluatedDesign(NamedDesign listed, Either<Error, Assessment> evaluation, DoseSpace space)
        : this(listed, space)
    {
        Assessment = evaluation.OrNull();
        Fault = evaluation.Case is Problem problem ? Option<string>.Some(problem.Cause) : default;
    }

    /// <summary>A design with no criterion.</summary>
    internal EvaluatedDesign(NamedDesign listed, DoseSpace space)
    {
        Name = listed.Name;
        Design = listed.Design;
        Violations = new(space.Violations(listed.Design));
    }

    /// <summary>The design's name.</summary>
    public string Name { get; }

    /// <summary>Its doses and shares.</summary>
    public ApproximateDesign Design { get; }

    /// <summary>Why it has no criterion: the candidate that it cannot fit.</summary>
    public Option<string> Fault { get; }

    /// <summary>The study's constraints that it breaks.</summary>
    public Arr<string> Violations { get; }

    /// <summary>Its criterion.</summary>
    public Option<CriterionValue> Criterion => (Assessment?.Criterion).AsOption();

    /// <summary>The necessary condition; left out beside an optimal design.</summary>
    public Option<OptimalityCondition> Condition => (Assessment?.Condition).AsOption();

    /// <summary>Its efficiencies over the prior, in a maximin study.</summary>
    public Option<Maximin> Maximin => (Assessment?.Maximin).AsOption();

    /// <summary>Beside an optimal design, the optimal criterion over its own.</summary>
    public Option<double> Efficiency { get; internal init; }

    /// <summary>Beside an optimal design, the least n at which it does as well; none if its bias alone rules that out.</summary>
    public Option<long> MatchingSampleSize { get; internal init; }

    /// <summary>Its power at the counts that efficient rounding gives, if the study has a test.</summary>
    public Option<DesignPower> Power { get; internal init; }

    internal Assessment? Assessment { get; }

    internal static EvaluatedDesign[] Ranked(Arr<EvaluatedDesign> designs) =>
        [.. designs.ToArray().Where(design => design.Assessment is not null).OrderBy(design => design.Assessment!.Loss)];
}
