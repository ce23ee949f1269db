using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Intervals;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Search.Reporting;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Simulates a study's designs under its truths.</summary>
internal sealed class Simulator(Planner planner, TrialSetting setting, SimulationRequest request, RunOptions options)
{
    /// <summary>For each truth. These fix the cost of a failure to about 5%, however few trials fail.</summary>
    private const int LeastPlainRuns = 1_000;

    private readonly Predictions predictions = new(setting.Study, setting.Truths);

    private Study Study => setting.Study;

    private int Runs => Study.Runs;

    public static Either<Error, SimulationResult> Run(Study study, SimulationRequest request, RunOptions options) =>
        from planner in Planner.For(study, Purpose.Simulation, options).AsQuery()
        from fitting in Problem.Unless(
            Evaluator.CheckSizes(study, study.Designs).Concat(IntervalRule.Check(request.Interval, "SimulationRequest.Interval")),
            () => study
        )
        from test in PlannedTest.Of(study)
        from truths in Truths.All(planner, study.Designs.Select(listed => listed.Design))
        from designs in SimulatedDesign.Of(planner, request, options)
        let setting = TrialSetting.Of(study, truths.WithTarget is [_, ..] ranked ? ranked : truths.Flat) with
        {
            Test = test.OrNull(),
        }
        select new Simulator(planner, setting, request, options).Assemble(truths, designs);

    /// <summary>The truths that have a target give the errors and the ranking; the others add their cells.</summary>
    private SimulationResult Assemble(TruthSet truths, SimulatedDesign[] designs)
    {
        var errors = truths.WithTarget.Length > 0 ? Simulate(designs) : new([], [], [.. NoticesOfStudy()]);
        var flat = truths.Flat;
        SimulationCell[] ofFlat =
            flat.Length == 0
                ? []
                : [.. designs.SelectMany(design => FlatTruths.Cells(setting with { Truths = flat }, design, options))];
        var cells = Rejections.InCells(
            [.. errors.Cells.Concat(ofFlat).OrderBy(cell => cell.Truth)],
            setting,
            truths.Truths,
            options
        );
        return new(Study, request)
        {
            Truths = new(truths.Truths),
            Cells = new(cells),
            Ranking = new(errors.Ranking),
            Side = setting.Test?.Side,
            TargetAbsent = truths.Plan?.Absent.Share,
            Notices = new(
                PowerDiagnostics
                    .Of(Study, setting.Test, power: null)
                    .Concat(errors.Notices)
                    .Concat(FlatTruths.Notices(Study, flat, ofFlat))
                    .Concat(Rejections.Notices(cells, setting, truths.Truths))
                    .Concat(truths.Plan?.AbsentNotices ?? [])
            ),
        };
    }

    private SimulatedErrors Simulate(SimulatedDesign[] designs)
    {
        var tallied = designs.Select((design, position) => RunInFull(design, position, designs.Length)).ToArray();
        SimulationCell[] cells = [.. tallied.SelectMany(Cells)];

        // The plain design is needed only once a trial has failed.
        var plain = new Lazy<Tallied?>(() => Plain(tallied));
        ScoredDesign[] ranking = [.. tallied.SelectMany(one => Scores(one, plain)).OrderBy(score => score.Mse)];
        return new(
            cells,
            ranking,
            [
                .. BoundDiagnostics.Of(Study),
                .. NoticesOfStudy(),
                .. designs.SelectMany(design => Notices(design, cells)),
                .. ScoreDiagnostics.Of(ranking),
            ]
        );
    }

    private Tallied RunInFull(SimulatedDesign design, int position, int designs) =>
        Run(
            design,
            Runs,
            request.MeasureCoverage ? request.Interval : null,
            done => options.Progress?.Report(("Simulating trials", (position + done) / designs))
        );

    private Tallied Run(SimulatedDesign design, int runsOfTruth, IntervalMethod? intervals, Action<double>? report)
    {
        var runner = new TrialRunner(setting, design.Counts, intervals);
        Interval? WindowOf(Truth truth) => Study.Test is null ? null : RightLevel.Errors(Study, truth);
        var tallies = Array.ConvertAll(design.Analyses, _ => Tally.For(setting.Truths, WindowOf));
        Waves.Tally(runner, design.Analyses, tallies, (First: 0, runsOfTruth), options, report);

        return new(design, tallies);
    }

    /// <summary>The plain design on the same trials; null if there is none. If it has no optimal weights, it takes another design's.</summary>
    private Tallied? Plain(Tallied[] tallied)
    {
        if (PlainDesign.Of(setting) is not { } counts)
            return null;
        if (Array.Find(tallied, one => one.Design.Counts.IsSameAs(counts)) is { } listed)
            return listed;
        var plain = SimulatedDesign.Of(planner, "plain", counts, options).OrNull() ?? tallied[0].Design with { Counts = counts };
        return Run(plain, PlainRuns(tallied), intervals: null, report: null);
    }

    /// <summary>
    /// The plain design only sets the cost of a failure. With as many trials as the failures cost, its error adds less to a
    /// score than the score's own trials do.
    /// </summary>
    private int PlainRuns(Tallied[] tallied)
    {
        var failed = tallied.SelectMany(one => one.Tallies).SelectMany(tallies => tallies).Max(tally => tally.Failed);
        return (int)Math.Min(Runs, Math.Max(LeastPlainRuns, Scoring.FailureCost * failed));
    }

    private IEnumerable<ScoredDesign> Scores(Tallied tallied, Lazy<Tallied?> plain)
    {
        var design = tallied.Design;
        for (var a = 0; a < design.Analyses.Length; a++)
        {
            var hasFailed = Array.Exists(tallied.Tallies[a], tally => tally.Failed > 0);
            var scoring = Scoring.Against(hasFailed ? plain.Value?.Tallies[a] : null, setting.Truths);
            yield return scoring.Score(design.Name, design.Counts, design.Analyses[a].Estimator, tallied.Tallies[a]);
        }
    }

    private IEnumerable<SimulationCell> Cells(Tallied tallied) =>
        tallied.Design.Analyses.SelectMany(
            (analysis, a) =>
                predictions
                    .Of(tallied.Design.Counts, analysis, options)
                    .Select((predicted, t) => Cell(t, tallied.Design, analysis, tallied.Tallies[a][t], predicted))
        );

    private SimulationCell Cell(int truth, SimulatedDesign design, Analysis analysis, Tally tally, PredictedError predicted) =>
        new(setting.Truths[truth].Position, design.Name, design.Counts, analysis.Estimator)
        {
            Mse = Results.IfFinite(tally.Squares.Mean),
            MseStandardError = Results.IfFinite(tally.Squares.StandardError),
            Bias = Results.IfFinite(tally.Errors.Mean),
            PredictedMse = Results.IfFinite(predicted.Mse),
            PredictedBias = Results.IfFinite(predicted.Bias),
            Coverage = request.MeasureCoverage ? Option<double>.Some((double)tally.Covered / Runs) : default,
            Width = Results.IfFinite(tally.Width),
            RightLevel = tally.Window is null ? default : Option<double>.Some((double)tally.Hits / Runs),
            Failed = tally.Failed,
            Incomplete = tally.Incomplete,
            OnBound = tally.OnBound,
        };

    private IEnumerable<Notice> NoticesOfStudy()
    {
        if (!Study.ListsTruths)
            yield return SimulationNotices.TruthsFromPrior();
        if (Study.LikelihoodScale != 1)
            yield return SimulationNotices.LikelihoodScaled(Study.LikelihoodScale);
        foreach (var notice in FixedShape.Notices(Study))
            yield return notice;
    }

    private IEnumerable<Notice> Notices(SimulatedDesign design, SimulationCell[] cells)
    {
        var doses = design.Counts.With(Study.Space.Allocated).Doses.Count;
        foreach (var candidate in setting.Candidates.Where(candidate => candidate.CurveParameters > doses))
            yield return SimulationNotices.CannotFit(design.Name, candidate.Name);
        var own = Array.FindAll(cells, cell => cell.Design == design.Name);
        if (
            own.MinBy(cell => cell.Coverage.IfNone(1)) is { } worst
            && worst.Coverage.IfNone(1) is < ScoreDiagnostics.LeastCoverage and var coverage
        )
            yield return SimulationNotices.LowCoverage(
                design.Name,
                worst.Truth,
                setting.Truths.First(truth => truth.Position == worst.Truth).Title,
                coverage,
                Math.Sqrt(coverage * (1 - coverage) / Runs)
            );
        var incomplete = own.Max(cell => cell.Incomplete);
        if (incomplete > 0)
            yield return SimulationNotices.IncompleteTrials(design.Name, incomplete, own.Max(cell => cell.Failed), Runs);
    }

    /// <summary>A design with a tally for each of its analyses and each truth.</summary>
    private sealed record Tallied(SimulatedDesign Design, Tally[][] Tallies);

    /// <summary>What the truths that have a target give.</summary>
    private sealed record SimulatedErrors(SimulationCell[] Cells, ScoredDesign[] Ranking, Notice[] Notices);
}
