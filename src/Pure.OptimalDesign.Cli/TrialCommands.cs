using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The commands that analyse trials, real or simulated.</summary>
internal static class TrialCommands
{
    public static Command Fit(Terminal terminal)
    {
        var study = new StudyArgument();
        var columns = new DataOptions();
        var interval = new IntervalOption();
        var data = new Argument<string>("DATA")
        {
            Description =
                "Text, Excel or SAS transport, with the columns dose and response; or dose, mean, sd and n; or dose, responders and total; or dose, estimate and se.",
        };
        return new ComputingCommand(
            "fit",
            "Fit every candidate by maximum likelihood, and estimate the target with fixed weights, smooth AIC weights, AIC selection and any tempered weights.",
            terminal,
            run =>
                columns.With(run.Parsed.GetValue(data), run.Parsed, file =>
                    study.Run(run, Purpose.Any, file, (given, json) =>
                        from method in interval.Of(run.Parsed).AsQuery()
                        from observed in file!.Read(given)
                        from result in ModelAveraging.Fit(given, observed, new() { Interval = method }, run.Options)
                        select Outcome.Of(
                            result,
                            () => json(FitJson.Of(result), result.Study),
                            Report.Text,
                            Report.Html,
                            Report.Csv
                        )
                    )
                ),
            [study, data, interval.Option, .. columns.All]
        );
    }

    public static Command Simulate(Terminal terminal)
    {
        var study = new StudyArgument();
        var trials = new TrialOptions("Trials for each truth and design, in place of simulation.runs.");
        var interval = new IntervalOption();
        var optimal = new Option<bool>("--optimal")
        {
            Description = "Run the optimal design too. It is always run if the study lists no design.",
        };
        var coverage = new Option<bool>("--coverage")
        {
            Description = "Measure how often the 95% intervals of fit hold the truth, and how wide they are.",
        };
        return new ComputingCommand(
            "simulate",
            "Simulate trials, and give the mean squared error for each truth, design and estimator beside the asymptotic prediction.",
            terminal,
            run =>
                study.Run(run, Purpose.Simulation, null, (given, json) =>
                    from changed in trials.Apply(given, run.Parsed).AsQuery()
                    from method in interval.Of(run.Parsed)
                    let request = new SimulationRequest
                    {
                        Interval = method,
                        IncludeOptimal = run.Parsed.GetValue(optimal),
                        MeasureCoverage = run.Parsed.GetValue(coverage),
                    }
                    from result in ModelAveraging.Simulate(run.BeforeSimulating(changed), request, run.Options)
                    select Outcome.Of(
                        result,
                        () => json(AnalysisJson.Of(result), result.Study),
                        Report.Text,
                        Report.Html,
                        Report.Csv
                    )
                ),
            [study, trials.Runs, trials.Seed, optimal, coverage, interval.Option]
        );
    }

    public static Command Refine(Terminal terminal)
    {
        var (study, trials) = (
            new StudyArgument(),
            new TrialOptions("Scales the effort, in place of simulation.runs: 1,000 takes 10 to 20 s on two cores.")
        );
        return new ComputingCommand(
            "refine",
            "Tune a design for the study's own estimator at the real sample size, with doses that can be made and arms that can be run.",
            terminal,
            run =>
                study.Run(run, Purpose.Design, null, (given, json) =>
                    from changed in trials.Apply(given, run.Parsed).AsQuery()
                    from result in ModelAveraging.Refine(run.BeforeSimulating(changed), run.Options)
                    select Outcome.Of(
                        result,
                        () => json(AnalysisJson.Of(result), result.Study),
                        Report.Text,
                        Report.Html,
                        Report.Csv
                    )
                ),
            [study, trials.Runs, trials.Seed]
        );
    }
}
