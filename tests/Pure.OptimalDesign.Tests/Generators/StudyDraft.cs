using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Target = Pure.OptimalDesign.Models.Target;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>A study's definition, with the trees of its drawn formulas, which shrink where their text could not.</summary>
/// <param name="Definition">What the study says.</param>
/// <param name="Ripple">The drawn part of the curve; null for a curve of the catalogue.</param>
/// <param name="TargetTree">The target; null unless it is a formula.</param>
internal sealed record StudyDraft(StudyDefinition Definition, SmoothFormula? Ripple = null, SmoothFormula? TargetTree = null)
{
    /// <summary>The estimator; null for D-optimality.</summary>
    public Estimator? Criterion => Definition.Criterion == CriterionKind.D ? null : Definition.Estimator;

    /// <summary>Whether the mean is positive at dose 0, as an identity link may need.</summary>
    public bool AllowsPlacebo => !(Definition.Curve is "michaelis-menten" && Definition.Link == Link.Identity);

    /// <summary>The parameters of the curve and of the variance.</summary>
    public string[] Parameters() =>
        (Definition with { Optional = [], Candidates = [], Target = null }).Build().Model.Parameters.ToArray();

    public StudyDraft With(Func<StudyDefinition, StudyDefinition> change) => this with { Definition = change(Definition) };

    public StudyDraft WithCriterion(Estimator? estimator) =>
        With(d =>
            d with
            {
                Criterion = estimator is null ? CriterionKind.D : CriterionKind.Mse,
                Estimator = estimator ?? Estimator.Fixed,
            }
        );

    public StudyDraft WithCurve(string name) => With(d => d with { Curve = name }) with { Ripple = null };

    /// <summary>A line with a ripple too low to take it out of (0, 1).</summary>
    public StudyDraft WithCurve(SmoothFormula ripple) =>
        WithCurve($"e0 + emax * x / 5 + sin(u * x + {ripple}) / 10") with
        {
            Ripple = ripple,
        };

    public StudyDraft WithTarget(Target target) => With(d => d with { Target = target }) with { TargetTree = null };

    public StudyDraft WithTarget(SmoothFormula tree) => WithTarget(new TargetFormula($"{tree}")) with { TargetTree = tree };

    public StudyDraft WithOptional(IEnumerable<string> names, Candidate[] candidates) =>
        With(d =>
            d with
            {
                Optional = [.. names.Select(name => new OptionalParameter(name, Typical.Value(d.Curve, name)))],
                Candidates = candidates,
            }
        );
}
