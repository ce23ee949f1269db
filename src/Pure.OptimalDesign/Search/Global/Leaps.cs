using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// Finds designs that lie beyond a downward jump of the criterion, to which no descent would lead. It tries other shares and
/// doses around an optimum, and keeps those whose value is lower than their slopes and the optimum's can explain.
/// </summary>
internal sealed class Leaps(CompiledObjective compiled, RunOptions options)
{
    /// <summary>These cost about as much as three starts do.</summary>
    private const int Tries = 128;

    /// <summary>The deepest jumps that are followed.</summary>
    private const int MostFollowed = 6;

    /// <summary>A try moves from the first to the second of these parts of the free mass.</summary>
    private const double LeastMoved = 0.05,
        MostMoved = 0.7;

    /// <summary>A uniform number to this power gives most of that mass to one or two doses.</summary>
    private const int Skew = 4;

    /// <summary>The chance that a try also replaces one of the optimum's doses.</summary>
    private const double Replacing = 0.3;

    /// <summary>
    /// A parabola rises above its tangent by half the change in its slope. A smooth criterion is counted on for this much of that
    /// change, and only while the change is small enough for a parabola to be a guide.
    /// </summary>
    private const double SureRise = 0.2,
        MostSlopeChange = 0.3;

    private DoseSpace Space => compiled.Space;

    /// <summary>Starts for descents, the deepest jump first. Each round has other tries.</summary>
    public Support[] From(Iterate optimum, int round)
    {
        (Support To, double Jump) Try(int i)
        {
            var to = Shaken(optimum.Support, new(0, 2 + round, i));
            var breaksCap = to.Weights.Count(weight => weight > 0) > Space.MaxPoints;
            return (to, breaksCap ? 0 : JumpTo(to, optimum));
        }

        var downward = Blocks.Map(Tries, options, Try).Where(leap => leap.Jump < -Precision.Creep);
        return [.. downward.OrderBy(leap => leap.Jump).Take(MostFollowed).Select(leap => leap.To)];
    }

    /// <summary>The change in the logarithm of the criterion, less the least that a smooth one would show.</summary>
    private static double JumpTo(Support to, Iterate from)
    {
        var moved = from.MovedTo(to);
        if (!moved.IsFinite)
            return 0;
        var (near, far) = from.SlopesTowards(moved);
        var least = Math.Min(near, far) + (SureRise * Math.Min(Math.Abs(far - near), MostSlopeChange));
        return moved.LogValue - from.LogValue - least;
    }

    /// <summary>Gives some mass to the optimum's doses and to two more, which come last.</summary>
    private Support Shaken(Support optimum, RandomStream random)
    {
        var mass = LeastMoved * Math.Pow(MostMoved / LeastMoved, random.NextDouble());
        Arm Anywhere() => compiled.Grid.ArmAt(compiled.Grid.Anywhere(random.NextDouble(), random));
        Arm[] arms = [.. optimum.Arms, Anywhere(), Anywhere()];
        var parts = Shares.Rescale(Array.ConvertAll(arms, _ => Math.Pow(random.NextDouble(), Skew)));
        var shaken = optimum;
        for (var i = 0; i < arms.Length; i++)
            shaken = shaken.With(Space, arms[i], mass * parts[i]);
        if (random.NextDouble() >= Replacing)
            return shaken;
        var replaced = (int)(random.NextDouble() * optimum.Count);
        var free = shaken.Free(Space, replaced);
        shaken.Weights[replaced] -= free;
        shaken.Weights[^1] += free;
        return shaken;
    }
}
