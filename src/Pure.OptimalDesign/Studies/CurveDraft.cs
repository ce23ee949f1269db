using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>One curve of a study as far as it could be built: its wide model, or one of its separate curves.</summary>
/// <param name="Name">Its name; empty for a wide model.</param>
/// <param name="Definition">The study as if this were its only curve.</param>
/// <param name="Nesting">Its model; null if its formulas cannot be read.</param>
/// <param name="TargetFormula">The target's own formula, if it has one.</param>
/// <param name="Problems">What is wrong with it, under the keys of the whole study.</param>
internal sealed record CurveDraft(
    string Name,
    StudyDefinition Definition,
    Nesting? Nesting,
    Formula? TargetFormula,
    Problem[] Problems
)
{
    /// <summary>The prior probability that it is the truth.</summary>
    public double Probability { get; init; } = 1;

    /// <param name="name">Its name.</param>
    /// <param name="d">The study as if this were its only curve.</param>
    /// <param name="range">The range of doses.</param>
    /// <param name="observed">The doses of any data, which the default bounds are to suit too.</param>
    /// <param name="methods">The study's methods.</param>
    public static CurveDraft Of(string name, StudyDefinition d, Interval range, double[] observed, Methods methods)
    {
        var formulas = StudyFormulas.Of(d, BoundRules.Defaults(d, range, observed, methods), methods);
        var nesting = ModelRules.Build(d, formulas, methods) is { } built
            ? built with
            {
                Wide = built.Wide with { CurveName = name },
            }
            : null;
        var own =
            d.Effect is null || nesting is null ? d : d with { Prior = SeparateCurveRules.WithShapeDefaults(d, nesting.Wide) };
        Problem[] problems =
        [
            .. formulas.Problems,
            .. nesting is null ? [] : ModelRules.Check(own, formulas, nesting.Wide),
            .. nesting is null ? [] : PriorRules.Check(own, nesting),
        ];
        return new(
            name,
            own,
            nesting,
            formulas.Target,
            Array.ConvertAll(problems, problem => SeparateCurveRules.Placed(problem, name))
        );
    }

    /// <summary>The parameters that have no prior, as problems.</summary>
    public IEnumerable<Problem> CheckPriorIsWhole() =>
        from name in Nesting is null || Probability == 0 ? [] : PriorRules.Lacking(Definition, Nesting)
        select new Problem(
            $"{Nesting!.Wide.PriorKey}.{name}",
            $"is missing; the parameter {name} needs a value or a distribution"
        );

    /// <summary>The curve of a draft without problems.</summary>
    public StudyCurve Finish(DoseSpace? space)
    {
        var model = Nesting!.Wide;
        var target =
            Definition.Target is { } wanted && space is not null
                ? new TargetFunction(wanted, model, space.Range, TargetFormula)
                : null;
        string[] lacking = [.. PriorRules.Lacking(Definition, Nesting)];
        return new(
            Nesting,
            target,
            PriorRules.Product(Definition, Nesting),
            Array.ConvertAll(model.Names, lacking.Contains),
            Probability
        );
    }
}
