using System.Numerics;
using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Kernels;

/// <summary>
/// Doses that resolve the information of a study, with the arc length along them: how far the information has changed
/// since the low end. Scanning, merging and drawing starts by arc length makes the search blind to units and to scale.
/// </summary>
internal sealed record DoseGrid(double[] Doses, double[] Arcs)
{
    /// <summary>The most that a factor of the information may change between neighbours, as a share of its largest size.</summary>
    private const double Resolution = 0.2;
    private const int MostDoses = 1_500;

    public double Length => Arcs[^1];

    public static DoseGrid For(DoseSpace space, StudyTapes tapes, Prior prior)
    {
        if (space.Levels is { } levels)
            return new(levels, [.. levels.Select((_, i) => (double)i)]);
        var sample = AtomTable.Columns(Sample(prior), deviations: false);
        var runner = new TapeRunner(tapes.Factors, StudyTapes.Width);
        runner.Bind(sample, 0, sample[0].Length);
        var largest = new Lanes[tapes.FactorCount * runner.Vectors];
        var points = Quadrature
            .Graded(space.Range.Low, space.Range.High, 24, 100)
            .Select(dose => Measure(runner, dose, largest))
            .ToList();
        ThinNearLowEnd(points, largest, space.Range.Low + (space.Range.Width / 24));
        for (var (round, before) = (0, 0); round < 12 && points.Count > before && points.Count < MostDoses; round++)
        {
            before = points.Count;
            for (var i = before - 1; i > 0; i--)
            {
                var middle = (points[i - 1].Dose + points[i].Dose) / 2;
                if (
                    Distance(points[i - 1], points[i], largest) > Resolution
                    && middle > points[i - 1].Dose
                    && middle < points[i].Dose
                )
                    points.Insert(i, Measure(runner, middle, largest));
            }
        }

        var (doses, arcs) = (new double[points.Count], new double[points.Count]);
        for (var i = 0; i < doses.Length; i++)
        {
            doses[i] = points[i].Dose;
            arcs[i] =
                i == 0
                    ? 0
                    : arcs[i - 1] + Distance(points[i - 1], points[i], largest) + ((doses[i] - doses[i - 1]) / space.Range.Width);
        }

        return new(doses, arcs);
    }

    public double ArcAt(double dose) => Interpolate(Doses, Arcs, dose);

    public double DoseAt(double arc) => Interpolate(Arcs, Doses, arc);

    /// <summary>The change in dose that makes one unit of arc length, near a dose.</summary>
    public double DosePerArc(double dose)
    {
        var i = Segment(Doses, dose);
        return (Doses[i] - Doses[i - 1]) / (Arcs[i] - Arcs[i - 1]);
    }

    /// <summary>The doses, with each step cut into equal parts.</summary>
    public double[] Subdivided(int parts) =>
        Peaks.Merge([.. Doses.Skip(1).Select((dose, i) => Quadrature.Graded(Doses[i], dose, parts, 0))]);

    /// <summary>Typical atoms, and those at either end of each parameter, whose curves change where the others' do not.</summary>
    private static Prior Sample(Prior prior)
    {
        if (prior.Count <= StudyTapes.Batch / 2)
            return prior;
        var atoms = prior.Atoms.ToArray();
        var extremes = Enumerable
            .Range(0, atoms[0].Parameters.Count)
            .SelectMany(j => new[] { atoms.MinBy(atom => atom.Parameters[j])!, atoms.MaxBy(atom => atom.Parameters[j])! });
        return new([.. prior.Summary(StudyTapes.Batch - (2 * Limits.Parameters)).Atoms, .. extremes]);
    }

    private static int Segment(double[] points, double at) =>
        Math.Clamp(Array.BinarySearch(points, at) is var i && i < 0 ? ~i : i, 1, points.Length - 1);

    private static double Interpolate(double[] from, double[] to, double at)
    {
        var i = Segment(from, at);
        return at >= from[i] ? to[i]
            : at <= from[i - 1] ? to[i - 1]
            : to[i - 1] + ((to[i] - to[i - 1]) * (at - from[i - 1]) / (from[i] - from[i - 1]));
    }

    /// <summary>With a Hill slope below 1, a dose a millionth of the range above the low end is not the same as that end.</summary>
    private static void ThinNearLowEnd(List<Point> points, Lanes[] largest, double firstStep)
    {
        for (var i = points.FindLastIndex(point => point.Dose < firstStep); i > 0; i--)
        {
            var isFarBelow = points[i].Dose - points[0].Dose < (points[i + 1].Dose - points[0].Dose) / 6;
            if (
                Distance(points[0], points[i], largest) < 1e-6
                || (!isFarBelow && Distance(points[i], points[i + 1], largest) < Resolution / 4)
            )
                points.RemoveAt(i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Point Measure(TapeRunner runner, double dose, Lanes[] largest)
    {
        runner.RunAt(dose);
        var factors = new Lanes[largest.Length];
        for (var i = 0; i < factors.Length; i++)
        {
            var factor = runner[i / runner.Vectors, i % runner.Vectors];
            factors[i] = LaneMath.Where(LaneMath.IsFinite(factor), factor, Lanes.Zero);
            largest[i] = Vector.MaxNative(largest[i], Vector.Abs(factors[i]));
        }

        return new(dose, factors);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Distance(Point a, Point b, Lanes[] largest)
    {
        var (widest, distance) = (Lanes.Zero, 0.0);
        for (var i = 0; i < largest.Length; i++)
            widest = Vector.MaxNative(widest, Vector.Abs(a.Factors[i] - b.Factors[i]) / (largest[i] + new Lanes(1e-300)));
        for (var lane = 0; lane < Lanes.Count; lane++)
            distance = Math.Max(distance, widest[lane]);
        return distance;
    }

    private sealed record Point(double Dose, Lanes[] Factors);
}
