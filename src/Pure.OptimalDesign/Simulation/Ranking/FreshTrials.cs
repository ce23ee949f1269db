using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>The trials on which a refined design is chosen among the finalists, and set beside its rivals. The tuning never saw them.</summary>
internal sealed class FreshTrials
{
    /// <summary>A simulation of the study never reaches this trial, and the tuning starts far beyond it.</summary>
    public const long First = 1L << 40;

    private readonly Contest contest;
    private readonly Analysis analysis;
    private readonly RunOptions options;
    private readonly Rivals rivals;
    private readonly List<Entrant> entered = [];

    /// <param name="setting">The study and its truths.</param>
    /// <param name="analysis">The estimator, with the same weights for every design.</param>
    /// <param name="runs">The trials for each truth and design.</param>
    /// <param name="options">Threads and cancellation.</param>
    public FreshTrials(TrialSetting setting, Analysis analysis, int runs, RunOptions options)
    {
        contest = new(setting, First, runs);
        this.analysis = analysis;
        this.options = options;
        rivals = Rivals.Of(setting);
        Scoring = rivals.ScoringBy(Array.ConvertAll(rivals.All, rival => Of(rival.Counts)), setting.Truths);
    }

    public Scoring Scoring { get; }

    private Study Study => contest.Setting.Study;

    private PlannedTest? Test => contest.Setting.Test;

    /// <summary>What a design gives on these trials. Each design is run only once.</summary>
    public Entrant Of(ExactDesign design)
    {
        if (entered.Find(entrant => entrant.Counts.IsSameAs(design)) is { } known)
            return known;
        options.Progress?.Report(("Checking on fresh trials", entered.Count / (entered.Count + 2.0)));
        entered.Add(contest.Run(design, analysis, options));
        return entered[^1];
    }

    /// <summary>The result for a design that has been chosen.</summary>
    public Refinement Report(Plan plan, ExactDesign start, ExactDesign design, ArmRules rules)
    {
        var own = Scored(Rivals.FreeName(Study, "refined"), design);
        var power = PowerCheck.Of(Study, Test, design, options);
        var ofStart = Scored(Rivals.FreeName(Study, "optimal"), start);
        var others = Array.ConvertAll(rivals.All, rival => Scored(rival.Name, rival.Counts));
        var startMse = Math.Max(ofStart.Mse, double.Epsilon);
        return new(Study, start, design)
        {
            IsImproved = Contest.IsClearlyWorse(Of(start), Of(design), Scoring),
            Power = power.AsOption(),
            StartMse = startMse,
            TunedMse = own.Mse,
            GainStandardError = Contest.Excess(Of(start), Of(design), Scoring).StandardError / startMse,
            Designs = new([own, ofStart, .. others]),
            Plain = rivals.OfPlain(others),
            Randomisation = (RatioFor(design, rules)).AsOption(),
            TargetAbsent = plan.Absent.Share,
            FreshRuns = contest.Runs,
            Truths = new(Scoring.Truths),
            Analysis = analysis,
            MinSubjects = rules.MinSubjects,
            Notices = new(
                PowerDiagnostics
                    .Of(Study, Test, power)
                    .Concat(ScoreDiagnostics.OfPractice(own.Name, Of(design), Practice.In(contest, entered, options), Scoring))
                    .Concat(ScoreDiagnostics.OfLowTargets(design, contest.Setting))
                    .Concat(BoundDiagnostics.Of(Study))
                    .Concat(ArmDiagnostics.OfEnds(design, rules.Space))
                    .Concat(PowerCheck.Notices(Test, own.Name, power))
                    .Concat(ScoreDiagnostics.Of([own, .. others]))
                    .Concat(BetterButBarred(design, [ofStart, .. others], rules))
                    .Concat(plan.AbsentNotices)
                    .Concat(FixedShape.Notices(Study))
            ),
        };
    }

    private ScoredDesign Scored(string name, ExactDesign design) =>
        Of(design).Scored(name, Scoring) with
        {
            Power = (Test?.PowerOf(design)).AsOption(),
        };

    private Randomisation? RatioFor(ExactDesign design, ArmRules rules)
    {
        if (
            RandomisationRatio.Near(design, rules, Test is { } test ? test.Passes : null) is not { } ratio
            || RandomisationRatio.Applied(design, ratio, rules) is not { } counts
        )
            return null;
        var excess = Contest.Excess(Of(counts), Of(design), Scoring);
        var mse = Math.Max(Of(design).Loss(Scoring), double.Epsilon);
        return new(ratio, counts) { Cost = excess.Mean / mse, CostStandardError = excess.StandardError / mse };
    }

    /// <summary>Only a design that cannot be run as it is, or lacks the power, can be better than the one that was chosen.</summary>
    private IEnumerable<Notice> BetterButBarred(ExactDesign design, ScoredDesign[] others, ArmRules rules) =>
        from other in others
        where Contest.IsClearlyWorse(Of(design), Of(other.Counts), Scoring)
        let reason = rules.Violations(other.Counts).FirstOrDefault()
            ?? (Test?.Passes(other.Counts) == false ? "it has less power than test.power" : null)
            ?? "its doses have many digits or lie close together, or it cannot fit every candidate"
        select SimulationNotices.BetterDesignBarred(other.Name, reason);
}
