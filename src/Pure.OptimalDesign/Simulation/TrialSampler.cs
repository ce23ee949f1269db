using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>
/// Draws the sufficient statistics of a trial, not its subjects, so the cost does not grow with n. Group i is drawn by
/// inversion from number i of the trial's stream, so that similar designs see similar trials.
/// </summary>
internal sealed class TrialSampler
{
    /// <summary>A total with a larger standard deviation is drawn as a rounded normal, which is then as good.</summary>
    private const double WidestTable = 5_000;

    private readonly ResponseModel model;
    private readonly double[] sizes,
        variances;

    /// <summary>For each group of counts, the least total in its table and the distribution function from there on.</summary>
    private readonly (double First, double[] Cumulative)[] tables;

    public TrialSampler(ResponseModel model, double[] parameters, double[] doses, double[] sizes)
    {
        (this.model, this.sizes) = (model, sizes);
        var responses = Array.ConvertAll(doses, dose => Response.At(model, Response.Constants(parameters), dose));
        (Means, variances) = (
            Array.ConvertAll(responses, one => one.Mean.Value),
            Array.ConvertAll(responses, one => one.Variance.Value)
        );
        tables =
        [
            .. sizes.Select(
                (size, i) =>
                    model.Family == ResponseFamily.Normal || !(size * variances[i] is > 1e-200 and < WidestTable * WidestTable)
                        ? (0, [])
                        : Table(i)
            ),
        ];
    }

    /// <summary>The true mean at each dose.</summary>
    public double[] Means { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RandomStream random, TrialData data, int trial)
    {
        var (k, isNormal) = (sizes.Length, model.Family == ResponseFamily.Normal);
        for (var i = 0; i < k; i++)
        {
            if (tables[i] is (var first, { Length: > 0 } cumulative))
            {
                var index = Array.BinarySearch(cumulative, random.NextDouble() * cumulative[^1]);
                data.Means[(trial * k) + i] = (first + (index < 0 ? ~index : index)) / sizes[i];
                continue;
            }

            var mean = Means[i] + (Math.Sqrt(variances[i] / sizes[i]) * random.NextNormal());
            data.Means[(trial * k) + i] = isNormal ? mean : Math.Max(0, Math.Round(mean * sizes[i])) / sizes[i];
        }

        for (
            var i = 0;
            i
                < (
                    !isNormal ? 0
                    : model.HasConstantVariance ? 1
                    : k
                );
            i++
        )
        {
            var freedom = model.HasConstantVariance ? data.Subjects - k : sizes[i] - 1;
            data.Squares[(trial * k) + i] = freedom > 0 ? variances[i] * Gamma.Sample(random, freedom / 2, 0.5) : 0;
        }
    }

    /// <summary>Walks out from the mean by the ratio of neighbouring probabilities, until they vanish.</summary>
    private (double First, double[] Cumulative) Table(int group)
    {
        var (n, mu, k) = (sizes[group], Means[group], model.Dispersion);
        double Ratio(double total) =>
            model.Family switch
            {
                ResponseFamily.Binomial => (n - total) * mu * mu / variances[group],
                ResponseFamily.Poisson => n * mu,
                _ => (total + (n * k)) * mu / (mu + k),
            } / (total + 1);
        var (centre, below, above) = (Math.Round(n * mu), new List<double>(), new List<double>());
        for (var (total, mass) = (centre, 1.0); total > 0 && mass > 1e-18; total--)
            below.Add(mass /= Ratio(total - 1));
        for (var (total, mass) = (centre, 1.0); mass > 1e-18; mass *= Ratio(total++))
            above.Add(mass);
        below.Reverse();
        var reached = 0.0;
        return (centre - below.Count, [.. below.Concat(above).Select(mass => reached += mass)]);
    }
}
