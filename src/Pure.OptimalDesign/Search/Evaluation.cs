using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search;

/// <summary>The criterion and the condition of each of a study's designs.</summary>
public sealed record Evaluation
{
    internal Evaluation(Plan plan, EvaluatedDesign[] designs, IEnumerable<string> warnings) =>
        (Plan, Designs, Warnings) = (plan, new Arr<EvaluatedDesign>(designs), new Arr<string>(warnings));

    /// <summary>The study.</summary>
    public Study Study => Plan.Given;

    /// <summary>The atoms over which the criterion was taken.</summary>
    public Prior Prior => Plan.Prior;

    /// <summary>The designs, in the study's order.</summary>
    public Arr<EvaluatedDesign> Designs { get; }

    /// <summary>What a reader should know before trusting the numbers.</summary>
    public Arr<string> Warnings { get; }

    internal Plan Plan { get; }
}

/// <summary>One of a study's own designs. If it cannot fit some candidate, it has a <see cref="Fault"/> and no numbers.</summary>
public sealed record EvaluatedDesign
{
    internal EvaluatedDesign(NamedDesign listed, Either<Error, Appraisal> appraisal, DoseSpace space)
    {
        (Name, Design, Appraisal, Violations) = (
            listed.Name,
            listed.Design,
            appraisal.OrNull(),
            new Arr<string>(space.Violations(listed.Design))
        );
        Fault = appraisal.Case is Problem problem ? Option<string>.Some(problem.Cause) : default;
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
    public Option<CriterionValue> Criterion => Prelude.Optional(Appraisal?.Criterion!);

    /// <summary>The necessary condition; left out beside an optimal design.</summary>
    public Option<OptimalityCondition> Condition => Prelude.Optional(Appraisal?.Condition!);

    /// <summary>Its efficiencies over the prior, in a maximin study.</summary>
    public Option<Maximin> Maximin => Prelude.Optional(Appraisal?.Maximin!);

    /// <summary>Beside an optimal design, the optimal criterion over its own.</summary>
    public Option<double> Efficiency { get; internal init; }

    /// <summary>Beside an optimal design, the least n at which it does as well; none if its bias alone rules that out.</summary>
    public Option<long> MatchingSampleSize { get; internal init; }

    internal Appraisal? Appraisal { get; }
}
