using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>One side of a <see cref="Duel"/>: its trials, and the rule by which a simulation would rank its estimator.</summary>
internal sealed record Side(Entrant Entrant, Scoring Scoring)
{
    public ScoredDesign Scored(string name) => Entrant.Scored(name, Scoring);

    /// <summary>The figures over some of the truths, by their weights.</summary>
    public EstimateQuality Over(Range part)
    {
        var tallies = Entrant.Tallies[part];
        var weights = Shares.Rescale(Scoring.Truths[part].Select(truth => truth.Weight));
        double Mean(Func<Tally, double> figure) => tallies.Select((tally, t) => weights[t] * figure(tally)).Sum();
        return new()
        {
            Mse = Mean(tally => tally.Losses(Scoring.FailureLoss).Mean),
            MseStandardError = tallies
                .Select((tally, t) => weights[t] * tally.Losses(Scoring.FailureLoss).StandardError)
                .Aggregate(0.0, double.Hypot),
            Rmse = Scoring.RmseOfEstimates(weights, tallies),
            Bias = Results.IfFinite(
                Mean(tally => tally.Errors.Sum / tally.Trials) / Mean(tally => (double)tally.Errors.Count / tally.Trials)
            ),
            RightLevel = tallies[0].Window is null
                ? default
                : Option<double>.Some(Mean(tally => (double)tally.Hits / tally.Trials)),
            FailedShare = Mean(tally => (double)tally.Failed / tally.Trials),
        };
    }
}

/// <summary>A plan and practice on the same trials.</summary>
internal sealed record Duel(Side Plan, Side Practice)
{
    /// <summary>The plain design only sets the cost of a failure, and gets one in so many trials.</summary>
    private const int PlainOneIn = 3;

    /// <summary>Beyond chance, and by each side's own rule too.</summary>
    public bool IsWon => Contest.IsClearlyWorse(Practice.Entrant, Plan.Entrant, Practice.Scoring) && Over(..).Ratio < 1;

    public bool IsLost => Contest.IsClearlyWorse(Plan.Entrant, Practice.Entrant, Practice.Scoring);

    /// <param name="contest">The trials.</param>
    /// <param name="plan">The plan's design and analysis.</param>
    /// <param name="practice">The design of practice.</param>
    /// <param name="plain">The plain design; null if there is none.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static Duel Run(
        Contest contest,
        (ExactDesign Design, Analysis Analysis) plan,
        ExactDesign practice,
        ExactDesign? plain,
        RunOptions options
    )
    {
        Analysis[] analyses = [plan.Analysis, Ranking.Practice.Analysis];
        var onPractice = contest.Run(practice, analyses, options);
        Entrant[] sides =
        [
            plan.Design.IsSameAs(practice) ? onPractice[0] : contest.Run(plan.Design, plan.Analysis, options),
            onPractice[1],
        ];
        var hasFailures = Array.Exists(sides, side => Array.Exists(side.Tallies, tally => tally.Failed > 0));
        var onPlain =
            plain is null || plain.IsSameAs(practice) || !hasFailures
                ? onPractice
                : (contest with { Runs = Math.Max(2, contest.Runs / PlainOneIn) }).Run(plain, analyses, options);
        Side SideOf(int a) => new(sides[a], Scoring.Against(onPlain[a].Tallies, contest.Setting.Truths));
        return new(SideOf(0), SideOf(1));
    }

    public PlanComparison Over(Range truths) => new(Plan.Over(truths), Practice.Over(truths));
}
