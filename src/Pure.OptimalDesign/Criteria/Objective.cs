using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>What a design is judged by: an experiment, a criterion, a finite prior and a rule over it. It answers by Theory.</summary>
internal sealed record Objective
{
    public Objective(Experiment experiment, Criterion criterion, PriorRule rule, Prior prior)
    {
        Experiment = experiment;
        Criterion = criterion;
        Rule = rule;
        Gradients = new(experiment, prior);
    }

    public Experiment Experiment { get; private init; }

    public Criterion Criterion { get; init; }

    public PriorRule Rule { get; init; }

    public Prior Prior => Gradients.Prior;

    public DoseSpace Space => Experiment.Space;

    private TargetGradients Gradients { get; init; }

    /// <summary>The mean of another criterion over the same prior.</summary>
    public Objective MeanOf(Criterion criterion) => this with { Criterion = criterion, Rule = PriorRule.Mean };

    /// <summary>The mean of the same criterion over another prior.</summary>
    public Objective MeanUnder(Prior prior) => new(Experiment, Criterion, PriorRule.Mean, prior);

    public Objective WithSampleSize(int n) => this with { Experiment = Experiment with { NewSubjects = n } };

    /// <summary>The same with further floors on the shares.</summary>
    public Objective WithFloors(IEnumerable<MinWeight> floors) =>
        this with
        {
            Experiment = Experiment with { Space = Space with { Floors = [.. Space.Floors, .. floors] } },
        };

    /// <summary>A design's risk at each atom, and its mean over the prior.</summary>
    public Either<Error, PriorRisk> RiskOf(ApproximateDesign design, RunOptions options)
    {
        var pooled = Experiment.Pooled(design);
        LocalCase At(int atom) => new(Experiment, pooled, Gradients, atom);
        return Criterion
            .Theory(Enumerable.Range(0, Prior.Count).Select(At), options)
            .Map(form => new PriorRisk(Experiment, design, Prior, Criterion.Mean, atom => form.AtAtom(At(atom)))
            {
                OptimalWeights = form.OptimalWeights,
            });
    }

    /// <summary>That mean, and its d_π at some doses.</summary>
    public Either<Error, TheoryValues> Theory(ApproximateDesign design, Arm[] arms, RunOptions options) =>
        RiskOf(design, options).Bind(risk => risk.Evaluate(arms, options));

    /// <summary>The arm at which d_π peaks for that mean.</summary>
    public Either<Error, Arm> Peak(ApproximateDesign design, RunOptions options) =>
        RiskOf(design, options).Bind(risk => DescentScan.Peak(risk, options));

    public Either<Error, Assessment> Evaluate(AssessmentRequest request, RunOptions options) =>
        Rule.Evaluate(this, request, options);

    /// <summary>The <see cref="Assessment.Loss"/> of a design; infinite if it cannot fit the candidates.</summary>
    public double LossOf(ApproximateDesign design, RunOptions options) =>
        Evaluate(new(design), options).OrNull()?.Loss ?? double.PositiveInfinity;
}
