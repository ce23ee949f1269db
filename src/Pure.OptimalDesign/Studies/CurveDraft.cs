using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>What every curve of a study is built for.</summary>
/// <param name="Range">The range of doses; null if it is faulty or absent.</param>
/// <param name="Observed">The doses of any data, which the default bounds are to suit too.</param>
/// <param name="Methods">The study's methods.</param>
/// <param name="Factors">The study's factors.</param>
internal sealed record CurveSetting(Interval? Range, double[] Observed, Methods Methods, FactorSet Factors);

/// <summary>What a study itself says of one parameter.</summary>
/// <param name="Prior">Its prior, or that of γ₀ if it is optional; null if it has none.</param>
/// <param name="Deviation">How far the truth may lie from that.</param>
/// <param name="HasOwnBounds">Whether its bounds are the study's, and not defaults.</param>
internal sealed record StatedParameter(Marginal? Prior, Marginal Deviation, bool HasOwnBounds);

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

    /// <inheritdoc cref="StudyCurve.Constants"/>
    public Dictionary<string, double> Constants { get; init; } = [];

    /// <inheritdoc cref="StudyCurve.Guessed"/>
    public Dictionary<string, double> Guessed { get; init; } = [];

    /// <summary>Its curve and any variance formula.</summary>
    public Formula[] Formulas { get; init; } = [];

    /// <param name="naming">How it is named.</param>
    /// <param name="d">The study as if this were its only curve.</param>
    /// <param name="setting">What it is built for.</param>
    /// <param name="guesses">What gives its shape in place of a prior, or null.</param>
    public static CurveDraft Of(CurveNaming naming, StudyDefinition d, CurveSetting setting, IReadOnlyList<Guess>? guesses = null)
    {
        var (range, observed, methods, factors) = setting;

        // A catalogue curve scales its defaults by the range; without one, any will do to find the other problems.
        var formulas = StudyFormulas.Of(d, BoundRules.Defaults(d, range ?? new(0, 1), observed, methods), methods, factors);
        var nesting = ModelRules.Build(d, formulas, methods) is { } built
            ? built with
            {
                Wide = built.Wide with { Naming = naming },
            }
            : null;
        Either<Error, Dictionary<string, double>> solved =
            guesses is null || nesting is null || range is null
                ? new Dictionary<string, double>()
                : GuessRules.Solve([.. guesses], formulas, range);
        var guessed = solved.OrNull() ?? [];
        var stated = nesting is null ? d : ShortForms.Expanded(d, nesting.Wide);
        var shaped =
            guesses is null || nesting is null ? stated : stated with { Prior = GuessRules.PriorOf(nesting.Wide, guessed) };
        var own = ShortForms.WithComparatorPrior(
            d.Effect is null || nesting is null
                ? shaped
                : shaped with
                {
                    Prior = SeparateForm.WithShapeDefaults(shaped, nesting.Wide),
                }
        );
        Problem[] problems =
        [
            .. formulas.Problems,
            .. solved.Problems(),
            .. nesting is null ? [] : ModelRules.Check(own, formulas, nesting.Wide),
            .. nesting is null ? [] : PriorRules.Check(own, nesting),
        ];
        return new(naming.Name, own, nesting, formulas.Target, Array.ConvertAll(problems, naming.Placed))
        {
            Constants = formulas.CurveConstants,
            Guessed = guessed,
            Formulas = [.. new[] { formulas.Curve, formulas.Variance }.OfType<Formula>()],
        };
    }

    /// <summary>The same in a study whose factors know all its curves.</summary>
    public CurveDraft With(FactorSet factors) =>
        Nesting is null ? this : this with { Nesting = Nesting with { Wide = Nesting.Wide with { Factors = factors } } };

    public StatedParameter Stated(string name)
    {
        var optional = Definition.Optional.FirstOrDefault(one => one.Name == name);
        var own = Definition.Draws.TryGetValue(name, out var draws)
            ? Marginal.Discrete(draws)
            : Definition.Prior.GetValueOrDefault(name);
        var prior = own ?? (optional is null ? null : Marginal.Point(optional.FixedAt));
        return new(prior, optional?.Deviation ?? Marginal.Point(0), Definition.Bounds.ContainsKey(name));
    }

    /// <summary>The parameters that have no prior, as problems.</summary>
    public IEnumerable<Problem> CheckPriorIsWhole() =>
        from name in Nesting is null || Probability == 0 ? [] : PriorRules.Lacking(Definition, Nesting)
        select new Problem(Nesting!.Wide.PriorKeyOf(name), $"is missing; the parameter {name} needs a value or a distribution");

    /// <summary>The curve of a draft without problems.</summary>
    public StudyCurve Finish(DoseSpace? space)
    {
        var model = Nesting!.Wide;
        var target =
            Definition.Target is { } wanted && space is not null
                ? TargetFunction.Of(wanted, model, space.Range, TargetFormula)
                : null;
        string[] lacking = [.. PriorRules.Lacking(Definition, Nesting)];
        return new(
            Nesting,
            target,
            PriorRules.Product(Definition, Nesting),
            Array.ConvertAll(model.Names, lacking.Contains),
            Probability
        )
        {
            CatalogueName = Catalogue.Find(Definition.Curve.Trim())?.Name,
            Constants = Constants,
            Guessed = Guessed,
        };
    }
}
