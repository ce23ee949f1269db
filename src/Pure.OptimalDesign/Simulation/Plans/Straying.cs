using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>How one unlisted truth strays from a listed one. Below, u is a dose as a share of the range.</summary>
/// <param name="Surprise">The study's <c>simulation.surprise</c>.</param>
/// <param name="Potency">The factor on the odds u / (1 − u) of the dose with half the effect.</param>
/// <param name="Slope">The factor on the Hill slope.</param>
/// <param name="Effect">The factor on the effect.</param>
internal sealed record Straying(double Surprise, double Potency, double Slope, double Effect)
{
    /// <summary>
    /// The standard deviations of the factors' logarithms. One guess in three is then off by more than a factor of 2.2 in
    /// the potency, of 1.6 in the slope and of 1.2 in the effect.
    /// </summary>
    private const double PotencySpread = 0.8,
        SlopeSpread = 0.5,
        EffectSpread = 0.2;

    /// <summary>A flat curve has no dose with half its effect, and a step at the top dose has no odds.</summary>
    private const double LatestHalf = 0.9;

    /// <summary>The peak of a shape is looked for on a grid with so many steps, and so many halvings of the first.</summary>
    private const int PeakSteps = 32,
        PeakHalvings = 10;

    /// <summary>Maps the range onto itself. It turns an Emax curve, or a straight line, into a sigmoid Emax curve.</summary>
    private static readonly Formula Bend = Parsed(
        "1 / (1 + (min(max(u, 0), 1)^(-slope) - 1) / odds) + max(u - 1, 0) + min(u, 0)"
    );

    /// <summary>
    /// A threshold, a quick approach to a plateau, a straight rise to one, and an umbrella that loses a third at the top dose.
    /// Each has about half of its effect at u = half.
    /// </summary>
    private static readonly (Formula Formula, bool IsMonotone)[] Shapes =
    [
        (Parsed("plogis(4 * (u / half - 1)) - plogis(-4)"), true),
        (Parsed("1 - 0.5^(u / half)"), true),
        (Parsed("min(u / (2 * half), 1)"), true),
        (Parsed("u / (u + half) * (1 - u^2 / 3)"), false),
    ];

    /// <summary>The factors at these standard normal deviates.</summary>
    public static Straying Of(double surprise, double potency, double slope, double effect) =>
        new(
            surprise,
            Factor(surprise * PotencySpread * potency),
            Factor(surprise * SlopeSpread * slope),
            Factor(surprise * EffectSpread * effect)
        );

    /// <summary>The listed curve along a bent axis of doses. One in log(x) has no baseline to scale from, and keeps its effect.</summary>
    public ModelCurve OfDoses(ModelCurve listed, TruthOutline outline, Interval range)
    {
        var (before, after) = Halves(outline);
        var odds = Settling.Of(Odds(before) / Odds(Math.Pow(after, Slope)));
        var bent = Number(range.Low) + (Number(range.Width) * InDoses(Bend, range, new() { ["slope"] = Slope, ["odds"] = odds }));
        var curve = listed.Model.Curve.Replace(name => name == Formula.Dose ? bent : null);
        var baseline = Number(outline.Baseline);
        return With(
            listed,
            double.IsFinite(outline.Baseline) ? baseline + (Number(Effect) * (curve - baseline)) : curve,
            isMonotone: true
        );
    }

    /// <summary>Another kind of shape, with the listed curve's baseline. Under a surprise of less than 1 it is mixed with that curve.</summary>
    public ModelCurve OfShape(ModelCurve listed, TruthOutline outline, Interval range, int kind)
    {
        var varied = OfDoses(listed, outline, range);
        if (!double.IsFinite(outline.Baseline))
            return varied;
        var (form, isMonotone) = Shapes[kind % Shapes.Length];
        var shape = InDoses(form, range, new() { ["half"] = Settling.Of(Halves(outline).After) });
        var peak = Grids
            .Graded(range.Low, range.High, PeakSteps, PeakHalvings)
            .Max(dose => Dual.Evaluate(shape, _ => dose).Value);
        var other = Number(outline.Baseline) + (Number(Settling.Of(Effect * outline.Effect / peak)) * shape);
        var whole = listed.Model.Factors.WithComparator(other);
        var curve = Surprise >= 1 ? whole : (Number(Surprise) * whole) + (Number(1 - Surprise) * varied.Model.Curve);
        return With(listed, curve, isMonotone);
    }

    /// <summary>
    /// A target that is a formula in the parameters exists only on the listed curve. There each parameter gets a factor of its
    /// own: one like that on the effect if the curve is linear in it, and otherwise like that on the slope.
    /// </summary>
    public ModelCurve OfParameters(ModelCurve listed, RandomStream random)
    {
        var linear = new ModelTerms(listed.Model).LinearParameters([.. Enumerable.Range(0, listed.Model.Order)]);
        double SpreadOf(int parameter) => Surprise * (Array.IndexOf(linear, parameter) >= 0 ? EffectSpread : SlopeSpread);
        return listed with
        {
            Values = [.. listed.Values.Select((value, j) => value * Factor(SpreadOf(j) * random.NextNormal()))],
        };
    }

    private static double Factor(double logarithm) => Settling.Of(Math.Exp(logarithm));

    private static double Odds(double share) => share / (1 - share);

    private static Formula.Number Number(double value) => new(value);

    private static Formula Parsed(string text) => (Formula)FormulaParser.Parse(text, key: "");

    private static Formula InDoses(Formula inShares, Interval range, Dictionary<string, double> constants)
    {
        var share = (new Formula.Name(Formula.Dose) - Number(range.Low)) / Number(range.Width);
        return inShares.Replace(name => constants.TryGetValue(name, out var value) ? Number(value) : share);
    }

    private static ModelCurve With(ModelCurve listed, Formula curve, bool isMonotone) =>
        listed with
        {
            Model = listed.Model with { Curve = curve, IsMonotone = isMonotone && listed.Model.IsMonotone, Tails = Tails.None },
        };

    /// <summary>The share of the range with half the effect, in the listed curve and in this one.</summary>
    private (double Before, double After) Halves(TruthOutline outline)
    {
        var before = Math.Min(outline.HalfShare, LatestHalf);
        var odds = Potency * Odds(before);
        return (before, odds / (1 + odds));
    }
}
