using System.Numerics;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>Builds the <see cref="DoseGrid"/> of a range, by halving steps until the information changes little over each.</summary>
internal sealed class DoseGridBuilder
{
    /// <summary>The most that a factor of the information may change between neighbours, as a share of its largest size.</summary>
    private const double Resolution = 0.2;

    /// <summary>Enough equal steps to see any bump that a trial could.</summary>
    private const int FirstSteps = 24;

    /// <summary>With a Hill slope below 1, a dose a millionth of the range above the low end is not the same as that end.</summary>
    private const int HalvingsOfFirstStep = 100;

    /// <summary>A jump in the curve would be halved for ever; these two stop that.</summary>
    private const int MostRounds = 12,
        MostDoses = 1_500;

    /// <summary>Information this close to that of the low end is the same as it.</summary>
    private const double Indistinct = 1e-6;

    /// <summary>Towards the low end, neighbours stay within about this ratio, since a dose moves there on the log scale.</summary>
    private const double WidestRatio = 6;

    /// <summary>Keeps a factor that is zero everywhere from dividing by zero.</summary>
    private const double Tiny = 1e-300;

    /// <summary>About the most lines along which a dimension is measured.</summary>
    private const int MostLines = 32;

    private readonly Interval range;

    /// <summary>The arms along the dimension, at some values of the others.</summary>
    private readonly Func<double, Arm>[] lines;
    private readonly TapeRunner runner;
    private readonly KinkDoses kinks;

    /// <summary>The largest size so far of each factor at each atom of the sample.</summary>
    private readonly Lanes[] largest;

    public DoseGridBuilder(Region region, Dimension dimension, InformationTapes tapes, Prior prior)
    {
        range = dimension.Range;
        var starts = region.Product([.. region.Dimensions.Select(one => one == dimension ? [range.Low] : Crossed(one))]);
        lines =
        [
            .. starts
                .Where((_, i) => i % (1 + (starts.Length / MostLines)) == 0)
                .Select(Func<double, Arm> (start) => at => dimension.Moved(start, at)),
        ];
        kinks = KinkDoses.Of(tapes.Model, prior, range, lines);
        var sample = AtomColumns.Parameters(Sample(prior));
        runner = new(tapes.Factors, Batch.Vectors);
        runner.Bind(sample, 0, sample[0].Length);
        largest = new Lanes[lines.Length * tapes.FactorCount * runner.Vectors];
    }

    public DoseGrid Build()
    {
        var points = Grids.Graded(range.Low, range.High, FirstSteps, HalvingsOfFirstStep).Select(Measure).ToList();
        ThinNearLowEnd(points);
        points.RemoveAll(point => kinks.Has(point.Dose));
        points.AddRange(kinks.Sides.Select(Measure));
        points.Sort((a, b) => a.Dose.CompareTo(b.Dose));
        for (var round = 0; round < MostRounds && points.Count < MostDoses; round++)
        {
            if (!HalveLongSteps(points))
                break;
        }

        // The step in dose is added, so that the arc length still grows where the information is constant.
        double[] doses = [.. points.Select(point => point.Dose)];
        var arcs = new double[doses.Length];
        for (var i = 1; i < doses.Length; i++)
            arcs[i] = arcs[i - 1] + Distance(points[i - 1], points[i]) + ((doses[i] - doses[i - 1]) / range.Width);
        return new(doses, arcs) { Kinks = kinks };
    }

    /// <summary>Where the lines cross another dimension: at each of a few levels, or else at its ends and once near the low one.</summary>
    private static double[] Crossed(Dimension other) =>
        other.Levels is { Length: <= Limits.NamedLevels } levels ? levels
        : other.Levels is { } many ? [many[0], many[many.Length / 4], many[^1]]
        : [other.Range.Low, other.Range.Low + (other.Range.Width / 8), other.Range.High];

    /// <summary>Typical atoms, and those at either end of each parameter, whose curves change where the others' do not.</summary>
    private static Prior Sample(Prior prior)
    {
        if (prior.Count <= Batch.Size / 2)
            return prior;
        var atoms = prior.Atoms.ToArray();
        var extremes = Enumerable
            .Range(0, atoms[0].Parameters.Count)
            .SelectMany(j => new[] { atoms.MinBy(atom => atom.Parameters[j])!, atoms.MaxBy(atom => atom.Parameters[j])! });
        return new([.. prior.Summary(Batch.Size - (2 * Limits.Parameters)).Atoms, .. extremes]);
    }

    /// <summary>Keeps only those halvings of the first step over which something happens.</summary>
    private void ThinNearLowEnd(List<Point> points)
    {
        var firstStep = range.Low + (range.Width / FirstSteps);
        for (var i = points.FindLastIndex(point => point.Dose < firstStep); i > 0; i--)
        {
            var isFarBelowNext = points[i].Dose - range.Low < (points[i + 1].Dose - range.Low) / WidestRatio;
            var isLikeNext = Distance(points[i], points[i + 1]) < Resolution / 4;
            if (Distance(points[0], points[i]) < Indistinct || (isLikeNext && !isFarBelowNext))
                points.RemoveAt(i);
        }
    }

    /// <summary>False if no step needed halving.</summary>
    private bool HalveLongSteps(List<Point> points)
    {
        var before = points.Count;
        for (var i = before - 1; i > 0; i--)
        {
            var middle = (points[i - 1].Dose + points[i].Dose) / 2;
            var hasRoom = middle > points[i - 1].Dose && middle < points[i].Dose && !kinks.Has(middle);
            if (hasRoom && Distance(points[i - 1], points[i]) > Resolution)
                points.Insert(i, Measure(middle));
        }

        return points.Count > before;
    }

    private Point Measure(double dose)
    {
        var factors = new Lanes[largest.Length];
        var perLine = factors.Length / lines.Length;
        for (var i = 0; i < factors.Length; i++)
        {
            if (i % perLine == 0)
                runner.RunAt(lines[i / perLine](dose));
            var factor = runner[i % perLine / runner.Vectors, i % runner.Vectors];
            factors[i] = LaneMath.Where(LaneMath.IsFinite(factor), factor, Lanes.Zero);
            largest[i] = Vector.MaxNative(largest[i], Vector.Abs(factors[i]));
        }

        return new(dose, factors);
    }

    private double Distance(Point a, Point b)
    {
        var widest = Lanes.Zero;
        for (var i = 0; i < largest.Length; i++)
            widest = Vector.MaxNative(widest, Vector.Abs(a.Factors[i] - b.Factors[i]) / (largest[i] + new Lanes(Tiny)));
        var distance = 0.0;
        for (var lane = 0; lane < Lanes.Count; lane++)
            distance = Math.Max(distance, widest[lane]);
        return distance;
    }

    private sealed record Point(double Dose, Lanes[] Factors);
}
