using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Simulates a study's designs under its truths.</summary>
internal static class Simulator
{
    public static Either<Error, SimulationResult> Run(Study study, SimulationRequest request, RunOptions options) =>
        from complete in study.For(Purpose.Simulation).AsQuery()
        from fitting in Problem.Unless(Evaluator.CheckDesigns(study, needsOne: false), () => study)
        from truths in Truth.Of(study, Truth.DosesOf(study, study.Definition.Designs.Select(listed => listed.Design)), options)
        from arms in Arms(study, request, options)
        select Simulate(TrialSetting.Of(study, truths), arms, request, options);

    /// <summary>The study's estimator on a design, with the optimal weights if it asks for those.</summary>
    public static Either<Error, Analysis> OwnAnalysis(Study study, ApproximateDesign design, RunOptions options) =>
        study.Definition.Estimator != Estimator.OptimalWeights
            ? new Analysis(study.Definition.Estimator, study.Candidates.Weights)
            : from plan in Plan.Choose(study, null, [], null, options)
              from settled in OptimalWeights.Settle(study, plan.Prior, design, options)
              select new Analysis(Estimator.OptimalWeights, settled.Candidates.Weights);

    private static Either<Error, Arm[]> Arms(Study study, SimulationRequest request, RunOptions options)
    {
        var listed = study.Definition.Designs;
        var name = Enumerable
            .Range(1, listed.Count + 1)
            .Select(i => i == 1 ? "optimal" : $"optimal {i}")
            .First(free => listed.All(one => one.Name != free));
        var arms = listed.Select(one =>
            one.Design.Round(study.NewSubjects).Bind(counts => ArmOf(study, one.Name, counts, options))
        );
        if (request.IncludeOptimal || listed.Count == 0)
            arms = [.. arms, Optimizer.Run(study, null, options).Bind(optimal => ArmOf(study, name, optimal.Counts, options))];
        return arms.AllOrFirstError();
    }

    private static Either<Error, Arm> ArmOf(Study study, string name, ExactDesign counts, RunOptions options) =>
        OwnAnalysis(study, counts.ToShares(), options)
            .MapLeft(
                Error (error) => error is Problem { Key: "design" } unfit ? new Problem($"designs.{name}", unfit.Cause) : error
            )
            .Map(own => new Arm(
                name,
                counts,
                [
                    .. DataFit.Estimators.ToArray().Select(estimator => new Analysis(estimator, study.Candidates.Weights)),
                    .. own.Estimator == Estimator.OptimalWeights ? [own] : Array.Empty<Analysis>(),
                ]
            ));

    private static SimulationResult Simulate(TrialSetting setting, Arm[] arms, SimulationRequest request, RunOptions options)
    {
        var (study, runs) = (setting.Study, setting.Study.Definition.Runs);
        var cells = arms.SelectMany(
                (arm, index) =>
                {
                    var runner = new TrialRunner(setting, arm.Counts, request.MeasureCoverage);
                    var tallies = Array.ConvertAll(setting.Truths, _ => Array.ConvertAll(arm.Analyses, _ => new Tally()));
                    Waves.Run(
                        setting.Truths.Length,
                        runs,
                        options,
                        (truth, first, trials) =>
                            runner.Run(study.Definition.Seed, truth, first, trials, arm.Analyses, options.Cancellation),
                        (truth, block) => Tally.Add(tallies[truth], block),
                        done => options.Progress?.Report(("Simulating trials", (index + done) / arms.Length))
                    );
                    return arm.Analyses.SelectMany(
                        (analysis, a) => Cells(setting, arm, analysis, Array.ConvertAll(tallies, tally => tally[a]), request)
                    );
                }
            )
            .OrderBy(cell => cell.Truth)
            .ToArray();
        return new(study, request)
        {
            Truths = new(setting.Truths),
            Cells = new(cells),
            Warnings = new(Warnings(setting, arms, cells)),
        };
    }

    private static IEnumerable<SimulationCell> Cells(
        TrialSetting setting,
        Arm arm,
        Analysis analysis,
        Tally[] tallies,
        SimulationRequest request
    )
    {
        var (definition, isFixed) = (setting.Study.Definition, analysis.Estimator is Estimator.Fixed or Estimator.OptimalWeights);
        var study = setting
            .Study.WithCriterion(CriterionKind.Mse)
            .WithEstimator(
                isFixed ? Estimator.Fixed : analysis.Estimator,
                setting.Study.Candidates.WithWeights(analysis.Weights)
            );
        var hasTheory =
            isFixed || (definition.LikelihoodScale == 1 && definition.Optional.Count <= Limits.OptionalParametersWithAic);
        var riskAt = hasTheory ? LocalRisk.For(study, arm.Counts.ToShares()) : null;
        return tallies.Select(
            (tally, t) =>
            {
                var (mse, bias) = riskAt is null ? (double.NaN, double.NaN) : setting.Truths[t].Predict(study, riskAt);
                return new SimulationCell(t, arm.Name, arm.Counts, analysis.Estimator)
                {
                    Mse = Results.IfFinite(tally.Squares.Mean),
                    MseStandardError = Results.IfFinite(tally.Squares.StandardError),
                    Bias = Results.IfFinite(tally.Errors.Mean),
                    PredictedMse = Results.IfFinite(mse),
                    PredictedBias = Results.IfFinite(bias),
                    Coverage = Results.IfFinite(request.MeasureCoverage ? (double)tally.Covered / definition.Runs : double.NaN),
                    Failed = definition.Runs - tally.Errors.Count,
                    Incomplete = tally.Incomplete,
                    OnBound = tally.OnBound,
                };
            }
        );
    }

    private static IEnumerable<string> Warnings(TrialSetting setting, Arm[] arms, SimulationCell[] cells)
    {
        var (study, runs) = (setting.Study, setting.Study.Definition.Runs);
        if (study.Definition.Truths.Count == 0)
            yield return "The study lists no truths, so atoms of its prior, with their deviations added, stand in for them.";
        if (study.Definition.LikelihoodScale != 1)
            yield return $"The AIC weights use {Words.Number(study.Definition.LikelihoodScale)} times the log-likelihood, which is not the definition.";
        foreach (var arm in arms)
        {
            var (doses, own) = (
                arm.Counts.With(study.Space.Allocated).Doses.Count,
                cells.Where(cell => cell.Design == arm.Name).ToArray()
            );
            foreach (
                var s in Enumerable
                    .Range(0, setting.Models.Length)
                    .Where(s => setting.Models[s].Linear.Length + setting.Models[s].Nonlinear.Length > doses)
            )
                yield return $"The design {Words.Quote(arm.Name)} cannot fit the candidate {Words.Quote(study.Candidates.Candidates[s].Name)}: many curves fit equally well, and the errors shown are those of an arbitrary one.";
            if (own.Max(cell => cell.Incomplete) is var incomplete and > 0)
                yield return $"On the design {Words.Quote(arm.Name)}, some candidate had no estimate in up to {Words.Count(incomplete)} of {Words.Count(runs)} trials, and the others shared its weight. In up to {Words.Count(own.Max(cell => cell.Failed))} trials none had one; those are in no average.";
        }
    }

    private sealed record Arm(string Name, ExactDesign Counts, Analysis[] Analyses);
}
