using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Simulates an optimal design at its real size, beside its rivals. The trials are the first ones of a simulation of the study.</summary>
internal static class FiniteSampleCheck
{
    /// <summary>In the units of <see cref="TrialSetting.CostOfTrial"/>: about a third of a second on two cores.</summary>
    private const double Budget = 700_000;

    /// <summary>The trials for each design: enough to see a rare wild estimate, and at least enough for a rough error.</summary>
    private const int MostTrials = 40_000,
        LeastTrials = 200;

    /// <summary>A study in which even the least number of trials would cost so many budgets is not simulated unasked.</summary>
    private const double MostBudgets = 20;

    /// <summary>A simulated mean squared error beyond this many times the criterion's is far off.</summary>
    private const double FarOff = 2;

    /// <param name="optimum">The optimal design.</param>
    /// <param name="runs">The trials for each truth and design, as a saved result states them; null for those of the budget.</param>
    /// <param name="options">Threads and cancellation.</param>
    public static FiniteSample Run(ConfirmedOptimum optimum, int? runs, RunOptions options)
    {
        var (plan, counts) = (optimum.Plan, optimum.Counts);
        var found = Truths.Of(plan, plan.Study.Designs.Select(listed => listed.Design).Append(counts.ToShares()));
        if (found.OrNull() is not { } truths)
            return NotSimulated(SimulationNotices.NotSimulated(found.Problems()[0]));
        var study = plan.Data is { } data ? plan.Study.WithBoundsFor(data.Groups.Doses) : plan.Study;
        var setting = TrialSetting.Of(study, plan.Experiment, truths);
        var rivals = Rivals.Of(setting);
        var cost = rivals.All.Select(rival => rival.Counts).Append(counts).Sum(design => setting.CostOfTrial(design.Doses.Count));
        var affordable = Math.Max(
            2,
            Blocks.Count((int)Math.Clamp(Budget / cost, LeastTrials, MostTrials), setting.Truths.Length)
        );
        if (runs == 0 || (runs is null && cost * affordable * setting.Truths.Length > MostBudgets * Budget))
            return NotSimulated(SimulationNotices.TooSlowToSimulate());
        return Compare(optimum, new(setting, FirstTrial: 0, runs ?? affordable), rivals, options);
    }

    private static FiniteSample NotSimulated(Notice cause) => new(FiniteSampleVerdict.Unclear) { Notices = [cause] };

    private static FiniteSample Compare(ConfirmedOptimum optimum, Contest contest, Rivals rivals, RunOptions options)
    {
        var plan = optimum.Plan;

        // Practice is often one of the rivals with another analysis, which then needs no fits of its own.
        Entrant[] Enter(ExactDesign design, int position)
        {
            options.Progress?.Report(("Checking at the real sample size", (double)position / (1 + rivals.All.Length)));
            return contest.Run(design, [OwnAnalysis.Of(plan, design, options.Quiet), Practice.Analysis], options);
        }

        var optimal = Enter(optimum.Counts, 0)[0];
        Entrant[][] entered = [.. rivals.All.Select((rival, r) => Enter(rival.Counts, 1 + r))];
        var others = Array.ConvertAll(entered, analyses => analyses[0]);
        var practice = Practice.In(contest, entered.Select(analyses => analyses[1]), options);
        var scoring = rivals.ScoringBy(others, contest.Setting.Truths);
        var own = optimal.Scored(Rivals.FreeName(plan.Study, "optimal"), scoring);
        ScoredDesign[] scored = [.. others.Select((other, r) => other.Scored(rivals.All[r].Name, scoring))];

        var better = scored.Where((_, r) => Contest.IsClearlyWorse(optimal, others[r], scoring)).MinBy(rival => rival.Mse);
        var isBeaten = Array.ConvertAll(others, other => !own.IsDominated && Contest.IsClearlyWorse(other, optimal, scoring));
        var beatsAll = others.Length > 0 && Array.TrueForAll(isBeaten, beaten => beaten);
        var verdict =
            better is not null ? FiniteSampleVerdict.Worse
            : beatsAll ? FiniteSampleVerdict.Better
            : FiniteSampleVerdict.Unclear;
        return new(verdict)
        {
            Optimal = own,
            Designs = new(scored),
            Runs = contest.Runs,
            TruthCount = scoring.Truths.Length,
            Plain = rivals.OfPlain(rivals.All)?.Name,
            BeatenPlain = rivals.Plain is { } plain && isBeaten[plain] ? scored[plain] : null,
            Closest = better ?? scored.Where((_, r) => beatsAll || !isBeaten[r]).MinBy(rival => rival.Mse),
            Fitted = contest.Setting.Study.Models.ToArray(),
            Notices =
            [
                .. ScoreDiagnostics.OfPractice(own.Name, optimal, practice, scoring),
                .. BoundDiagnostics.Of(contest.Setting.Study),
                .. ScoreDiagnostics.Of([own, .. scored]),
                .. OfPrediction(optimum, own),
            ],
        };
    }

    /// <summary>Where the truths are not the criterion's atoms, the two errors answer different questions, and the page says so.</summary>
    private static IEnumerable<Notice> OfPrediction(ConfirmedOptimum result, ScoredDesign own)
    {
        var isComparable =
            !result.Study.ListsTruths && result.Study.MovedByPrior.Length == 0 && result.Plan.Objective.Rule.PredictsError;
        if (isComparable && result.Assessment.Criterion.RootMse is { } predicted && own.Mse > FarOff * predicted * predicted)
            yield return SimulationNotices.PredictionFarOff(predicted, own.RootMse);
    }
}
