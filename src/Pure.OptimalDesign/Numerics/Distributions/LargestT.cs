using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Numerics.Distributions;

/// <summary>
/// The largest of correlated t statistics Tⱼ = (Zⱼ + δⱼ) / S, which share their denominator: the multivariate t distribution
/// (Genz and Bretz 2009). Z is written in its principal components, so its correlation may be singular. Given S and the
/// others, every Tⱼ is below a value on one interval of the first component, whose probability is exact. A lattice averages
/// that over the rest. specs/power.md gives the measured accuracy.
/// </summary>
internal sealed class LargestT
{
    /// <summary>A component with less variance than this is rounding.</summary>
    private const double LeastVariance = 1e-10;

    /// <summary>A smaller loading has no sign that another processor would agree on.</summary>
    private const double LeastLoading = 1e-7;

    private readonly double freedom;
    private readonly int size;

    /// <summary>The most statistics that differ, for Bonferroni's bound.</summary>
    private readonly int distinct;

    /// <summary>For each statistic, one over its loading on the first component.</summary>
    private readonly double[] reciprocals;

    /// <summary>For each point of the lattice, S.</summary>
    private readonly Lanes[] denominators;

    /// <summary>For each Zⱼ, what the other components add to it at each point.</summary>
    private readonly Lanes[][] rests;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LargestT(Matrix<double> correlation, double freedom, NormalPoints lattice)
    {
        this.freedom = freedom;
        size = lattice.Size;
        var count = correlation.RowCount;
        var loadings = Loadings(correlation);
        var rank = loadings.Length;
        reciprocals = Array.ConvertAll(loadings[0], loading => 1 / (Math.Abs(loading) < LeastLoading ? LeastLoading : loading));
        distinct = rank > 1 ? count : reciprocals.DistinctBy(Math.Sign).Count();

        // The first component needs no coordinate, which leaves one for S.
        var points = lattice.In(rank);
        denominators = lattice.Denominators(rank, freedom);
        rests = Batch.Rows(count, LaneMath.Vectors(lattice.Size));
        for (var j = 0; j < count; j++)
        {
            var rest = rests[j];
            for (var component = 1; component < rank; component++)
            {
                var coordinates = points[component];
                for (var v = 0; v < rest.Length; v++)
                    rest[v] += loadings[component][j] * coordinates[v];
            }
        }
    }

    /// <summary>
    /// P(max Tⱼ > value) where every δⱼ is 0. It is kept between the tail of one statistic and Bonferroni's bound, so that far
    /// out, where the lattice has no points, it still has the right order of magnitude.
    /// </summary>
    public double Tail(double value)
    {
        var single = Student.Tail(value, freedom);
        return Math.Clamp(Tail(value, new double[reciprocals.Length]), single, distinct * single);
    }

    /// <summary>P(max Tⱼ > value) for these δⱼ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Tail(double value, double[] shifts)
    {
        var sum = 0.0;
        for (var v = 0; v < denominators.Length; v++)
        {
            var lows = new Lanes(double.NegativeInfinity);
            var highs = new Lanes(double.PositiveInfinity);
            for (var j = 0; j < shifts.Length; j++)
            {
                var ends = ((value * denominators[v]) - new Lanes(shifts[j]) - rests[j][v]) * reciprocals[j];
                if (reciprocals[j] > 0)
                    highs = Vector.MinNative(highs, ends);
                else
                    lows = Vector.MaxNative(lows, ends);
            }

            // Summed point by point, so that the width of the vectors changes no bit.
            var beyond = LaneMath.Where(Vector.LessThan(lows, highs), NormalTable.Cdf(lows) + NormalTable.Cdf(-highs), Lanes.One);
            for (var lane = 0; lane < Lanes.Count && (v * Lanes.Count) + lane < size; lane++)
                sum += beyond[lane];
        }

        return Math.Min(1, sum / size);
    }

    /// <summary>The value whose <see cref="Tail(double)"/> is alpha.</summary>
    public double Critical(double alpha)
    {
        const double Accuracy = 1e-8;
        var low = Student.Critical(alpha, freedom);
        if (distinct == 1)
            return low;

        // Just outside the two bounds of the tail, so that rounding cannot lose the change of sign.
        var high = Student.Critical(alpha / distinct, freedom);
        var margin = 1e-6 * high;
        Brent.TryFindRoot(value => Math.Log(Tail(value) / alpha), low - margin, high + margin, Accuracy, 100, out var root);
        return root;
    }

    /// <summary>For each component, the largest first, its loading on each statistic. The first loading of any size is positive.</summary>
    private static double[][] Loadings(Matrix<double> correlation)
    {
        var spectrum = correlation.Evd(Symmetricity.Symmetric);
        double[] Of(int component)
        {
            var direction = spectrum.EigenVectors.Column(component);
            var sign = Math.Sign(direction.First(entry => Math.Abs(entry) > LeastLoading));
            return (sign * Math.Sqrt(spectrum.EigenValues[component].Real) * direction).ToArray();
        }

        return
        [
            .. Enumerable
                .Range(0, correlation.RowCount)
                .Where(component => spectrum.EigenValues[component].Real > LeastVariance)
                .OrderByDescending(component => spectrum.EigenValues[component].Real)
                .Select(Of),
        ];
    }
}
