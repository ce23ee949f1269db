using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Simulation.Refining;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>Looks for the tempered weights with the least loss on one design. Its trials are fitted once, and only weighed again.</summary>
internal sealed class WeightTuner(TuningTrials trials, Goal goal, RunOptions options)
{
    /// <summary>Below the least tempering, no trial of a usual size could overrule a wrong curve. At the most, the AIC all but selects.</summary>
    private const double LeastTempering = 0.1,
        MostTempering = 3;

    /// <summary>Every candidate keeps this part of an equal weight.</summary>
    private const double KeptPart = 0.05;

    /// <summary>The genes are logarithms, of the weights and of the tempering, in units of this size.</summary>
    private const double Unit = 0.3;

    /// <summary>The loss is smooth and has little noise, so it needs few.</summary>
    private const int Generations = 16;

    /// <summary>A generation weighs one in so many trials, in turn. The result averages the last generations, and so draws on all.</summary>
    private const int Slices = 4;

    /// <param name="design">The design.</param>
    /// <param name="start">The weights to start from.</param>
    /// <param name="share">The share of the budget.</param>
    public TemperedWeights Tune(ExactDesign design, TemperedWeights start, double share)
    {
        if (start.Fixed.Length == 1)
            return start;
        var estimates = trials.Next(share, designs: 1).Estimates(design, options);
        double[] Losses(double[][] vectors, int generation) =>
            Blocks.Map(vectors.Length, options, i => Loss(Express(vectors[i]).Analysis, estimates, generation % Slices));
        double[] genes = [.. start.Fixed.Append(start.Tempering).Select(value => Math.Log(value) / Unit)];
        return Express(Evolution.Minimize(genes, Losses, trials.Setting.Study.Seed, Generations));
    }

    /// <summary>As a protocol would state them: two decimals, or as many more as the least weight needs.</summary>
    public static TemperedWeights Rounded(TemperedWeights exact)
    {
        var count = exact.Fixed.Length;
        var whole = (int)Math.Pow(10, Math.Ceiling(Math.Log10(count / KeptPart)));
        var parts = Array.ConvertAll(exact.Fixed, weight => Math.Max(1, Math.Round(weight * whole)));
        parts[Array.IndexOf(parts, parts.Max())] += whole - parts.Sum();
        return new(Array.ConvertAll(parts, part => part / whole), Math.Round(exact.Tempering, 2));
    }

    private static TemperedWeights Express(double[] genes)
    {
        var weights = Array.ConvertAll(genes[..^1], gene => Unit * gene);
        Special.Softmax(weights);
        return new(
            Array.ConvertAll(weights, weight => double.Lerp(weight, 1.0 / weights.Length, KeptPart)),
            Math.Clamp(Math.Exp(Unit * genes[^1]), LeastTempering, MostTempering)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Loss(Analysis analysis, TrialEstimates[][] estimates, int slice)
    {
        var errors = new double[estimates.Length];
        for (var t = 0; t < errors.Length; t++)
        {
            var target = trials.Setting.Truths[t].Target;
            var count = 0;
            for (var i = slice % estimates[t].Length; i < estimates[t].Length; i += Slices, count++)
            {
                var error = analysis.Average(estimates[t][i]) - target;
                errors[t] += double.IsNaN(error) ? goal.FailureLosses[t] : error * error;
            }

            errors[t] /= count;
        }

        return goal.OfErrors(errors);
    }
}
