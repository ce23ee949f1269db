using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Simulates a study's designs under its truths.</summary>
internal sealed class Simulator(TrialSetting setting, SimulationRequest request, RunOptions options)
{
    private readonly Predictions predictions = new(setting.Study, setting.Truths);

    private Study Study => setting.Study;

    private int Runs => Study.Definition.Runs;

    public static Either<Error, SimulationResult> Run(Study study, SimulationRequest request, RunOptions options) =>
        from complete in study.For(Purpose.Simulation).AsQuery()
        from fitting in Problem.Unless(Evaluator.CheckSizes(study), () => study)
        from truths in Truths.Of(study, study.Definition.Designs.Select(listed => listed.Design), options)
        from designs in SimulatedDesign.Of(study, request, options)
        select new Simulator(TrialSetting.Of(study, truths), request, options).Simulate(designs);

    private SimulationResult Simulate(SimulatedDesign[] designs)
    {
        var cells = designs
            .SelectMany(
                (design, index) =>
                    Cells(design, done => options.Progress?.Report(("Simulating trials", (index + done) / designs.Length)))
            )
            .OrderBy(cell => cell.Truth)
            .ToArray();
        return new(Study, request)
        {
            Truths = new(setting.Truths),
            Cells = new(cells),

            Warnings = new(WarningsOfStudy().Concat(designs.SelectMany(design => Warnings(design, cells)))),
        };
    }

    private IEnumerable<SimulationCell> Cells(SimulatedDesign design, Action<double> report)
    {
        var runner = new TrialRunner(setting, design.Counts, request.MeasureCoverage);
        var tallies = Array.ConvertAll(setting.Truths, _ => Array.ConvertAll(design.Analyses, _ => new Tally()));
        var runs = Array.ConvertAll(setting.Truths, _ => Runs);
        foreach (
            var (truth, block) in Waves.Run(
                runs,
                first: 0,
                options,
                range => runner.Run(range, design.Analyses, options.Cancellation),
                report
            )
        )
            Tally.Add(tallies[truth], block);
        return design.Analyses.SelectMany(
            (analysis, a) =>
                predictions
                    .Of(design.Counts, analysis, options)
                    .Select((predicted, t) => Cell(t, design, analysis, tallies[t][a], predicted))
        );
    }

    private SimulationCell Cell(int truth, SimulatedDesign design, Analysis analysis, Tally tally, PredictedError predicted) =>
        new(truth, design.Name, design.Counts, analysis.Estimator)
        {
            Mse = Results.IfFinite(tally.Squares.Mean),
            MseStandardError = Results.IfFinite(tally.Squares.StandardError),
            Bias = Results.IfFinite(tally.Errors.Mean),
            PredictedMse = Results.IfFinite(predicted.Mse),
            PredictedBias = Results.IfFinite(predicted.Bias),
            Coverage = request.MeasureCoverage ? Option<double>.Some((double)tally.Covered / Runs) : default,
            Failed = Runs - tally.Errors.Count,
            Incomplete = tally.Incomplete,
            OnBound = tally.OnBound,
        };

    private IEnumerable<string> WarningsOfStudy()
    {
        if (Study.Definition.Truths.Count == 0)
            yield return "The study lists no truths, so atoms of its prior, with their deviations added, stand in for them.";
        if (Study.Definition.LikelihoodScale != 1)
            yield return $"The AIC weights use {Words.Number(Study.Definition.LikelihoodScale)} times the log-likelihood, which is not the definition.";
    }

    private IEnumerable<string> Warnings(SimulatedDesign design, SimulationCell[] cells)
    {
        var name = Words.Quote(design.Name);
        var doses = design.Counts.With(Study.Space.Allocated).Doses.Count;
        foreach (var candidate in setting.Candidates.Where(candidate => candidate.CurveParameters > doses))
            yield return $"The design {name} cannot fit the candidate {candidate.Name}: many curves fit equally well, "
                + "and the errors shown are those of an arbitrary one.";
        var own = Array.FindAll(cells, cell => cell.Design == design.Name);
        var incomplete = own.Max(cell => cell.Incomplete);
        if (incomplete > 0)
            yield return $"On the design {name}, some candidate had no estimate in up to {Words.Count(incomplete)} of {Words.Count(Runs)} trials, "
                + $"and the others shared its weight. In up to {Words.Count(own.Max(cell => cell.Failed))} trials none had one; those are in no average.";
    }
}
