using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>A design with what each of its trials in a <see cref="Contest"/> gave.</summary>
/// <param name="Counts">The design.</param>
/// <param name="Estimator">The estimator.</param>
/// <param name="Errors">For each truth, the error of each trial; NaN where there is no estimate.</param>
/// <param name="Tallies">Their totals.</param>
internal sealed record Entrant(ExactDesign Counts, Estimator Estimator, double[][] Errors, Tally[] Tallies)
{
    public ScoredDesign Scored(string name, Scoring scoring) => scoring.Score(name, Counts, Estimator, Tallies);

    /// <summary><see cref="ScoredDesign.Mse"/> alone.</summary>
    public double Loss(Scoring scoring) =>
        scoring.Truths.Select((truth, t) => truth.Weight * Tallies[t].Losses(scoring.FailureLoss).Mean).Sum();

    /// <summary>What it gave under some of its truths.</summary>
    public Entrant Under(Range truths) => this with { Errors = Errors[truths], Tallies = Tallies[truths] };
}

/// <summary>The mean of a difference in loss between two designs on the same trials, with its Monte Carlo standard error.</summary>
internal sealed record Difference(double Mean, double StandardError)
{
    /// <summary>Whether it is above zero by more than twice that error.</summary>
    public bool IsClear => Mean > 2 * StandardError;
}

/// <summary>Runs designs on the same simulated trials, so that their differences are known better than their errors.</summary>
/// <param name="Setting">The study and its truths.</param>
/// <param name="FirstTrial">The number of the first trial of each truth.</param>
/// <param name="Runs">The trials for each truth.</param>
internal sealed record Contest(TrialSetting Setting, long FirstTrial, int Runs)
{
    /// <summary>A loss beyond this many times the rival's mean squared error is that of a wild estimate.</summary>
    private const double WildLoss = 100;

    /// <summary>How to find intervals too; null for none.</summary>
    public IntervalMethod? Intervals { get; init; }

    /// <summary>For each truth, the errors that count as hits; null to count none.</summary>
    public Func<Truth, Interval?>? Window { get; init; }

    public Entrant Run(ExactDesign design, Analysis analysis, RunOptions options) => Run(design, [analysis], options)[0];

    /// <summary>One design with several analyses, which share its fits.</summary>
    public Entrant[] Run(ExactDesign design, Analysis[] analyses, RunOptions options)
    {
        Entrant Empty(Analysis analysis) =>
            new(
                design,
                analysis.Estimator,
                [.. Setting.RunsOfEach(Runs).Select(runs => new double[runs])],
                Tally.For(Setting.Truths, Window)
            );
        var entrants = Array.ConvertAll(analyses, Empty);
        void Keep(int truth, TrialBlock block)
        {
            for (var a = 0; a < entrants.Length; a++)
                block.Errors[a].CopyTo(entrants[a].Errors[truth], entrants[a].Tallies[truth].Trials);
        }

        var tallies = Array.ConvertAll(entrants, entrant => entrant.Tallies);
        Waves.Tally(new(Setting, design, Intervals), analyses, tallies, (FirstTrial, Runs), options, inspect: Keep);
        return entrants;
    }

    /// <summary>For each truth, what the candidates say in each of its trials on a design.</summary>
    public TrialEstimates[][] Estimates(ExactDesign design, RunOptions options)
    {
        var runner = new TrialRunner(Setting, design);
        var blocks = Waves.Run(Setting.RunsOfEach(Runs), FirstTrial, options, ranges =>
            runner.Estimates(ranges, options.Cancellation)
        );
        return [.. blocks.GroupBy(block => block.Truth).Select(own => own.SelectMany(block => block.Result).ToArray())];
    }

    /// <summary>Several designs, one to a thread.</summary>
    public Entrant[] RunEach(ExactDesign[] designs, Analysis analysis, RunOptions options) =>
        Blocks.Map(designs.Length, options, d => Run(designs[d], analysis, options.Nested));

    /// <summary>How much more one design loses than its rival.</summary>
    public static Difference Excess(Entrant design, Entrant rival, Scoring scoring) =>
        Excess(design, rival, scoring, cap: double.PositiveInfinity);

    /// <summary>
    /// Whether a design is worse than its rival beyond chance. A few wild estimates make a standard error as large as the
    /// difference itself, so the design's losses are also tried with a cap, which can only flatter it.
    /// </summary>
    public static bool IsClearlyWorse(Entrant design, Entrant rival, Scoring scoring) =>
        Excess(design, rival, scoring).IsClear || Excess(design, rival, scoring, cap: WildLoss * rival.Loss(scoring)).IsClear;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Difference Excess(Entrant design, Entrant rival, Scoring scoring, double cap)
    {
        var mean = 0.0;
        var standardError = 0.0;
        for (var t = 0; t < scoring.Truths.Length; t++)
        {
            var excess = new Moments();
            for (var i = 0; i < design.Errors[t].Length; i++)
                excess.Add(Math.Min(scoring.Loss(design.Errors[t][i]), cap) - scoring.Loss(rival.Errors[t][i]));
            mean += scoring.Truths[t].Weight * excess.Mean;
            standardError = double.Hypot(standardError, scoring.Truths[t].Weight * excess.StandardError);
        }

        return new(mean, standardError);
    }
}
