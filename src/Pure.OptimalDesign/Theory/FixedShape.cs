using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// An ED depends only on the shape (f(x) − f(a)) / (f(z) − f(a)) of a curve. Where the parameters merely shift and stretch
/// f, as on a straight line, no data can move it. A formula can hide that, so the shape's gradient is tried at some values.
/// </summary>
internal static class FixedShape
{
    public const string Advice =
        "Use kind = \"response-dose\" for the dose with a stated response, such as an LD50, or \"target-dose\", or a curve with a parameter for its shape";

    /// <summary>A difference below this share of its terms is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>A curve that moves by less than this share of its height shows too little of its shape.</summary>
    private const double LeastEffect = 1e-6;

    /// <summary>The doses that are compared with a, as shares of the range; they avoid any symmetry.</summary>
    private static double[] Shares => [0.001, 0.03, 0.37, 0.71, 1];

    /// <summary>Whether the target is an ED that none of these parameters moves.</summary>
    public static bool Holds(TargetFunction target, int[] free, double[] values)
    {
        if (target.Target is not EffectiveDose)
            return false;
        var verdicts = Trials(target.Range, free, values).Select(trial => IsFixedAt(new(target, trial), free));
        return !verdicts.Contains(false) && verdicts.Contains(true);
    }

    /// <summary>A warning if the study's ED is fixed in some candidate.</summary>
    public static IEnumerable<Notice> Notices(Study study)
    {
        if (study.Wide.Target is not { Target: EffectiveDose } target)
            yield break;
        var candidates = study.CandidateModels();
        string[] names = [.. candidates.Where(one => Holds(one.Target!, one.Free, one.Start)).Select(one => one.Candidate.Name)];
        if (names.Length == candidates.Length)
            yield return PlanNotices.FixedTarget(target.Target.Label, Advice);
        else if (names.Length > 0)
            yield return PlanNotices.FixedEstimate(target.Target.Label, names);
    }

    /// <summary>The given values, and others of each size that a parameter may have: a pure number, a dose, or a rate.</summary>
    public static IEnumerable<double[]> Trials(Interval range, int[] free, double[] values)
    {
        double[] sizes = [1, range.Width, 1 / range.Width, range.Low + (range.Width / 2)];
        double[] OfSize(double size) =>
            [.. values.Select((value, j) => Array.IndexOf(free, j) < 0 ? value : size * (j + 2) / (j + Math.PI))];
        return sizes.Select(OfSize).Prepend(values);
    }

    /// <summary>Null if the curve is flat or undefined here.</summary>
    private static bool? IsFixedAt(LiteralCurve curve, int[] free)
    {
        var baseline = curve.At(curve.Range.Low);
        var heights = Array.ConvertAll(Shares, share => curve.At(curve.Range.Low + (share * curve.Range.Width)));
        var furthest = heights.MaxBy(height => Math.Abs(height.Value - baseline.Value));
        var full = furthest - baseline;
        var size = Math.Abs(furthest.Value) + Math.Abs(baseline.Value);
        if (!(Math.Abs(full.Value) > LeastEffect * size) || !Array.TrueForAll(heights, height => double.IsFinite(height.Value)))
            return null;

        bool Moves(Dual height, int j)
        {
            var terms = Math.Abs(height.Slope(j)) + Math.Abs(furthest.Slope(j)) + Math.Abs(baseline.Slope(j));
            var shape = (height - baseline) / full;
            return Math.Abs(shape.Slope(j)) > Rounding * terms * size / (full.Value * full.Value);
        }

        return !heights.Any(height => Array.Exists(free, j => Moves(height, j)));
    }
}
