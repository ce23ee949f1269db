using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// Walks along a target's curve f with no grid. Interval arithmetic bounds the curve and its slope on a stretch of doses,
/// and the stretch is halved until it is monotone or cannot hold what is sought. So no peak is too narrow to be seen.
/// </summary>
internal sealed class CurveScan(TargetFunction target, double[] values)
{
    /// <summary>These reach below the spacing of the doses that double precision has at the top of the range.</summary>
    private const int MostHalvings = 64;

    /// <summary>
    /// A peak takes about a hundred stretches. Only a formula whose terms cancel, or that is undefined in part of the range,
    /// takes this many; the rest of the range is then cut no finer than <see cref="CoarseHalvings"/> allow.
    /// </summary>
    private const int MostStretches = 10_000,
        CoarseHalvings = 10;

    private readonly Dual[] constants = Response.Constants(values);

    /// <summary>The first monotone stretch up to a dose that ends at or beyond a level; null if there is none.</summary>
    /// <param name="level">The level.</param>
    /// <param name="direction">1 if it lies above f(a), and −1 if below.</param>
    /// <param name="upTo">The last dose.</param>
    public Interval? FirstToReach(double level, double direction, double upTo)
    {
        var slack = TargetRecipe.Crossing.Slack * Math.Abs(level);
        bool Reaches(double height) => direction * (height - level) >= -slack;
        foreach (var stretch in Stretches(upTo, heights => Reaches(heights.Low) || Reaches(heights.High)))
        {
            if (Reaches(Height(stretch.High)))
                return stretch;
        }

        return null;
    }

    /// <summary>From a up to a dose, the monotone stretches whose heights may matter.</summary>
    public IEnumerable<Interval> Stretches(double upTo, Predicate<Hull> mayMatter)
    {
        var waiting = new Stack<Pending>([new(new(target.Range.Low, upTo), Halvings: 0)]);
        for (var seen = 0; waiting.TryPop(out var next); seen++)
        {
            var (stretch, halvings) = next;
            var middle = (stretch.Low + stretch.High) / 2;
            var isFinest = halvings >= (seen < MostStretches ? MostHalvings : CoarseHalvings);
            if (target.Model.IsMonotone || isFinest || middle <= stretch.Low || middle >= stretch.High)
            {
                yield return stretch;
                continue;
            }

            var eta = Enclosure.Of(target.Model.Curve, new(stretch.Low, stretch.High), Parameter);
            if (!mayMatter(eta.Value.Through(OnScale)))
                continue;
            if (eta.IsMonotone)
            {
                yield return stretch;
                continue;
            }

            waiting.Push(new(new(middle, stretch.High), halvings + 1));
            waiting.Push(new(new(stretch.Low, middle), halvings + 1));
        }
    }

    /// <summary>f(x).</summary>
    public double Height(double dose) => OnScale(Response.CurveAt(target.Model, constants, dose).Value);

    private double Parameter(string name) => values[target.Model.IndexOf(name)];

    /// <summary>Every inverse link rises, so f is monotone wherever η is.</summary>
    private double OnScale(double eta) => target.Scale == TargetScale.Link ? eta : target.Model.Link.Inverse(eta).Mean;

    private sealed record Pending(Interval Stretch, int Halvings);
}
