using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>
/// The one rule by which designs are ranked: the mean squared error over the truths, in which a trial with no estimate costs
/// ten times the plain design's, so that failing never pays.
/// </summary>
/// <param name="Truths">The truths.</param>
/// <param name="FailureLoss">What such a trial costs.</param>
internal sealed record Scoring(Truth[] Truths, double FailureLoss)
{
    public const double FailureCost = 10;

    /// <summary>Among fewer trials, a single one can make most of the error by plain chance.</summary>
    private const int TrialsPerWildOne = 100;

    /// <summary>The rule, from the plain design's tally for each truth; null if there is no plain design.</summary>
    public static Scoring Against(Tally[]? plain, Truth[] truths)
    {
        int[] estimated = [.. Enumerable.Range(0, truths.Length).Where(t => plain?[t].Squares.Count > 0)];
        var weight = estimated.Sum(t => truths[t].Weight);
        var mse = estimated.Sum(t => truths[t].Weight * plain![t].Squares.Sum / plain[t].Squares.Count) / weight;

        // Where the plain design gives no estimate either, an error as large as the target stands in for its own.
        return new(
            truths,
            FailureCost * (estimated.Length > 0 ? mse : truths.Sum(truth => truth.Weight * truth.Target * truth.Target))
        );
    }

    /// <summary>The root mean squared error of the trials that have an estimate, with no cost for the others.</summary>
    public static Option<double> RmseOfEstimates(double[] weights, Tally[] tallies)
    {
        double Mean(Func<Tally, double> sum) => tallies.Select((tally, t) => weights[t] * sum(tally) / tally.Trials).Sum();
        return Results.IfFinite(Math.Sqrt(Mean(tally => tally.Squares.Sum) / Mean(tally => tally.Squares.Count)));
    }

    /// <summary>The loss of one trial, from its error or NaN.</summary>
    public double Loss(double error) => double.IsNaN(error) ? FailureLoss : error * error;

    /// <summary>A design's figures, from its tally for each truth. Each truth has its own random numbers, so their variances add.</summary>
    public ScoredDesign Score(string name, ExactDesign counts, Estimator estimator, Tally[] tallies)
    {
        var losses = Array.ConvertAll(tallies, tally => tally.Losses(FailureLoss));
        var mse = Truths.Select((truth, t) => truth.Weight * losses[t].Mean).Sum();
        var errors = new WeightedSample(Truths, tallies);
        return new(name, counts, estimator)
        {
            Mse = mse,
            MseStandardError = Truths.Select((truth, t) => truth.Weight * losses[t].StandardError).Aggregate(0.0, double.Hypot),
            FailedShare = Truths.Select((truth, t) => truth.Weight * tallies[t].Failed / tallies[t].Trials).Sum(),
            RmseOfEstimates = RmseOfEstimates(Array.ConvertAll(Truths, truth => truth.Weight), tallies),
            MedianError = Results.IfFinite(errors.Quantile(0.5)),
            Percentile90Error = Results.IfFinite(errors.Quantile(0.9)),
            IsDominated = PartOfFewTrials(tallies) > mse / 2,
        };
    }

    /// <summary>What the few trials with the largest errors add to the mean squared error.</summary>
    private double PartOfFewTrials(Tally[] tallies)
    {
        var few = (int)Math.Min(ScoredDesign.FewTrials, tallies.Sum(tally => tally.Trials) / TrialsPerWildOne);
        return Truths
            .SelectMany((truth, t) => tallies[t].LargestSquares.Select(square => truth.Weight * square / tallies[t].Trials))
            .OrderDescending()
            .Take(few)
            .Sum();
    }

    /// <summary>The absolute errors of all truths in order, each with its share of the trials that have an estimate.</summary>
    private sealed class WeightedSample
    {
        private readonly double[] errors;
        private readonly double[] weights;

        public WeightedSample(Truth[] truths, Tally[] tallies)
        {
            double WeightOfOne(int t) => truths[t].Weight * tallies[t].Errors.Count / tallies[t].Trials / tallies[t].Sample.Count;
            errors = [.. tallies.SelectMany(tally => tally.Sample)];
            weights = [.. tallies.SelectMany((tally, t) => Enumerable.Repeat(WeightOfOne(t), tally.Sample.Count))];
            Array.Sort(errors, weights);
        }

        /// <summary>NaN if no trial has an estimate.</summary>
        public double Quantile(double probability)
        {
            var left = probability * weights.Sum();
            for (var i = 0; i < errors.Length; i++)
            {
                left -= weights[i];
                if (left <= 0)
                    return errors[i];
            }

            return double.NaN;
        }
    }
}
