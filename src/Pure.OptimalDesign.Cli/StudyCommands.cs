using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The commands that take a study file.</summary>
internal static class StudyCommands
{
    public static Command Optimize(Terminal terminal)
    {
        var (study, columns) = (StudyArgument(), new DataOptions());
        var data = new Option<string>("--data") { Description = "Plan the next stage: these data update the prior and count as allocated.", HelpName = "FILE" };
        return new ComputingCommand(
            "optimize",
            "Find the doses and the number of subjects at each, check the necessary condition for optimality, and compare the study's own designs. Exits with 1 if the search cannot meet the condition.",
            terminal,
            run => columns.With(run.Parsed.GetValue(data), run.Parsed, file => WithStudy(run, study, Purpose.Design, file, (given, json) =>
                (file is null ? ModelAveraging.Optimize(given, run.Options) : file.Read(given).Bind(observed => ModelAveraging.OptimizeNextStage(given, observed, run.Options)))
                .Map(result => new Outcome(() => Report.Text(result), () => json(DesignJson.Of(result), result.Study), options => Report.Html(result, options))
                {
                    Csv = () => Report.Csv(result),
                    Failure = result.IsSuccess ? null : "The search could not meet the necessary condition; the design is the best that it found.",
                }))),
            [study, data, columns.Dose, columns.Response]);
    }

    public static Command Evaluate(Terminal terminal)
    {
        var study = StudyArgument();
        return new ComputingCommand(
            "evaluate",
            "Compute the criterion and the necessary condition of each design under [designs]. Exits with 0 whether or not they are optimal.",
            terminal,
            run => WithStudy(run, study, Purpose.Design, null, (given, json) => ModelAveraging.Evaluate(given, run.Options).Map(result =>
                new Outcome(() => Report.Text(result), () => json(DesignJson.Of(result), result.Study), options => Report.Html(result, options)) { Csv = () => Report.Csv(result) })),
            [study]);
    }

    public static Command Fit(Terminal terminal)
    {
        var (study, columns) = (StudyArgument(), new DataOptions());
        var data = new Argument<string>("DATA") { Description = "CSV, TSV or xlsx, with the columns dose and response; or dose, mean, sd and n; or dose, responders and total." };
        return new ComputingCommand(
            "fit",
            "Fit every candidate by maximum likelihood, and estimate the target with fixed weights, smooth AIC weights and AIC selection.",
            terminal,
            run => columns.With(run.Parsed.GetValue(data), run.Parsed, file => WithStudy(run, study, Purpose.Any, file, (given, json) =>
                file!.Read(given).Bind(observed => ModelAveraging.Fit(given, observed, run.Options)).Map(result =>
                    new Outcome(() => Report.Text(result), () => json(AnalysisJson.Of(result), result.Study), options => Report.Html(result, options)) { Csv = () => Report.Csv(result) }))),
            [study, data, columns.Dose, columns.Response]);
    }

    public static Command Simulate(Terminal terminal)
    {
        var (study, trials) = (StudyArgument(), new TrialOptions("Trials for each truth and design, in place of simulation.runs."));
        var optimal = new Option<bool>("--optimal") { Description = "Run the optimal design too. It is always run if the study lists no design." };
        var coverage = new Option<bool>("--coverage") { Description = "Measure how often the 95% intervals of fit hold the truth." };
        return new ComputingCommand(
            "simulate",
            "Simulate trials, and give the mean squared error for each truth, design and estimator beside the asymptotic prediction.",
            terminal,
            run => WithStudy(run, study, Purpose.Simulation, null, (given, json) =>
                from changed in trials.Apply(given, run.Parsed).AsQuery()
                let request = new SimulationRequest { IncludeOptimal = run.Parsed.GetValue(optimal), MeasureCoverage = run.Parsed.GetValue(coverage) }
                from result in ModelAveraging.Simulate(changed, request, run.Options)
                select new Outcome(() => Report.Text(result), () => json(AnalysisJson.Of(result), result.Study), options => Report.Html(result, options)) { Csv = () => Report.Csv(result) }),
            [study, trials.Runs, trials.Seed, optimal, coverage]);
    }

    public static Command Refine(Terminal terminal)
    {
        var (study, trials) = (StudyArgument(), new TrialOptions("Scales the effort, in place of simulation.runs: the final check takes 20 R fresh trials for each truth."));
        return new ComputingCommand(
            "refine",
            "Tune the optimal design for the real sample size by simulation. The start is returned unless fresh trials confirm a gain.",
            terminal,
            run => WithStudy(run, study, Purpose.Design, null, (given, json) =>
                from changed in trials.Apply(given, run.Parsed)
                from result in ModelAveraging.Refine(changed, run.Options)
                select new Outcome(() => Report.Text(result), () => json(AnalysisJson.Of(result), result.Study), options => Report.Html(result, options)) { Csv = () => Report.Csv(result) }),
            [study, trials.Runs, trials.Seed]);
    }

    private static Argument<string> StudyArgument() => new("STUDY") { Description = "The study file, in TOML or JSON. \"puredesign init\" prints one to start from." };

    /// <summary>Loads the study and hands it to the work, with a function that wraps a result's JSON. Problems get their lines.</summary>
    private static Either<Error, Outcome> WithStudy(
        Invocation run, Argument<string> path, Purpose purpose, DataInput? data, Func<Study, Func<JsonObject, Study, string>, Either<Error, Outcome>> work) =>
        StudySource.Load(run.Parsed.GetValue(path)!, purpose).Bind(source =>
        {
            Input[] inputs = data is null ? source.Inputs : [.. source.Inputs, data.File];
            return run.Guarded(inputs, () => work(source.Study, (body, study) => Envelope.Wrap(run.Parsed.CommandResult.Command.Name, body, study, inputs)))
                .MapLeft(error => source.Locate(error, data?.File.Path));
        });
}
