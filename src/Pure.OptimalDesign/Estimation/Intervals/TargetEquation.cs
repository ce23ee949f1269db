using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>Where a term of a <see cref="TargetEquation"/> reads the curve.</summary>
internal enum Place
{
    /// <summary>At its own dose.</summary>
    Fixed,

    /// <summary>Where the curve comes furthest towards its level at doses up to m: at m, unless it turns back before.</summary>
    Furthest,

    /// <summary>Where the curve is furthest from f(a) in the whole range.</summary>
    Peak,
}

/// <summary>One value of the curve, with its weights in the numerator and the denominator.</summary>
internal sealed record EquationTerm(Place Place, double Dose, double InNumerator, double InDenominator = 0);

/// <summary>
/// The hypothesis μ(θ) = m, as h(θ) = 0 with h = (Σ wᵢ f(xᵢ) + constant + OfValue × m) / Σ vᵢ f(xᵢ), or without the denominator.
/// Unlike μ − m, it is defined where the curve has no target.
/// </summary>
internal sealed record TargetEquation(EquationTerm[] Terms, double Constant, double OfValue)
{
    public bool IsRatio => Array.Exists(Terms, term => term.InDenominator != 0);

    /// <summary>The hypothesis that the denominator is zero.</summary>
    public TargetEquation NoEffect =>
        new(
            [
                .. from term in Terms
                where term.InDenominator != 0
                select term with
                {
                    InNumerator = term.InDenominator,
                    InDenominator = 0,
                },
            ],
            0,
            0
        );

    public static TargetEquation Of(TargetFunction target) =>
        target.Recipe is TargetRecipe.Crossing crossing
            ? OfCrossing(crossing, target.Range)
            : OfSum(TargetKernel.RuleOf(target, fineness: 0));

    /// <summary>h = m − μ.</summary>
    private static TargetEquation OfSum(Quadrature rule) =>
        new([.. rule.Nodes.Select((dose, i) => new EquationTerm(Place.Fixed, dose, -rule.Weights[i]))], Constant: 0, OfValue: 1);

    /// <summary>
    /// h = f(x) − level. An ED's level is a share of the curve's own effect, and any flat curve would meet that equation, so
    /// it is divided by level − f(a).
    /// </summary>
    private static TargetEquation OfCrossing(TargetRecipe.Crossing crossing, Interval range)
    {
        var isShare = crossing.OfTop != 0 || crossing.OfPeak != 0;
        EquationTerm[] terms =
        [
            new(Place.Furthest, double.NaN, 1),
            new(Place.Fixed, range.Low, -crossing.OfBaseline, isShare ? crossing.OfBaseline - 1 : 0),
            new(Place.Fixed, range.High, -crossing.OfTop, crossing.OfTop),
            new(Place.Peak, double.NaN, -crossing.OfPeak, crossing.OfPeak),
        ];
        return new(Array.FindAll(terms, term => term.InNumerator != 0), -crossing.Constant, OfValue: 0);
    }
}
