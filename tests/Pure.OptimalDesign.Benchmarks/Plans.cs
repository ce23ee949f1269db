using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>
/// The command's plan for each study in a folder, beside practice. The saved study is simulated at length with another seed:
/// under its listed truths, and under any sigmoid Emax curves in NAME.surprises.json, which the plan knows nothing of.
/// </summary>
internal sealed class Plans(Bench bench)
{
    private const long OtherSeed = 20_261_225;

    /// <summary>The trials for each design: for its error, and for the coverage of its intervals.</summary>
    private const int LongTrials = 60_000,
        CoverageTrials = 18_000;

    private const string Planned = "planned",
        Practice = "practice",
        Surprise = "surprise";

    /// <summary>Prints a row for each study whose name starts with one of these, or for all; false if a plan is worse than practice.</summary>
    public bool Print(string folder, string[] prefixes)
    {
        Console.WriteLine("| Study | Listed | Surprises | Coverage | Lowest | Seconds | MB | Tempering | Ratio |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | --- |");
        var rows = new List<Outcome>();
        foreach (var path in Bench.StudiesIn(folder, prefixes))
        {
            rows.Add(Run(path));
            Console.WriteLine(rows[^1].Line);
        }

        Console.WriteLine();
        PrintRatios("listed truths", [.. rows.Select(row => row.Listed)]);
        PrintRatios("surprises", [.. rows.Select(row => row.Surprises).OfType<Ratio>()]);
        Console.WriteLine(
            $"Coverage over the listed truths: median {Words.Percent(Median(rows.Select(row => row.Coverage)))}, lowest {Words.Percent(rows.Min(row => row.Coverage))}; "
                + $"lowest under one truth {Words.Percent(rows.Min(row => row.LowestCoverage))}."
        );
        Console.WriteLine(
            $"Seconds: median {Words.Fixed(Median(rows.Select(row => row.Run.Seconds)), 1)}, most {Words.Fixed(rows.Max(row => row.Run.Seconds), 1)}. "
                + $"Most memory: {Words.Fixed(rows.Max(row => row.Run.Megabytes), 0)} MB."
        );
        return !rows.Exists(row => row.Listed.IsClearlyAboveOne);
    }

    private static void PrintRatios(string truths, Ratio[] ratios)
    {
        if (ratios.Length == 0)
            return;
        Console.WriteLine(
            $"Error over that of practice, on the {truths}: geometric mean {Words.Fixed(Math.Exp(ratios.Average(ratio => Math.Log(ratio.Value))), 3)}, "
                + $"median {Words.Fixed(Median(ratios.Select(ratio => ratio.Value)), 2)}, worst {Words.Fixed(ratios.Max(ratio => ratio.Value), 2)}."
        );
    }

    private static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    private static SimulationResult Simulated(
        StudyDefinition definition,
        int trials,
        int truths,
        SimulationRequest? request = null
    ) =>
        Bench.Value(
            Study.Create(definition with { Runs = trials / truths }).Bind(study => ModelAveraging.Simulate(study, request))
        );

    private static Ratio RatioIn(SimulationResult simulation)
    {
        ScoredDesign Of(string name, Estimator estimator) =>
            simulation.Ranking.ToArray().Single(score => score.Name == name && score.Estimator == estimator);
        var (plan, practice) = (Of(Planned, Estimator.Tempered), Of(Practice, Estimator.SmoothAic));
        return new(plan.Mse / practice.Mse, double.Hypot(plan.MseStandardError, practice.MseStandardError) / practice.Mse);
    }

    /// <summary>A curve with no weight is never fitted, so the analysis stays as it was planned.</summary>
    private static Ratio? UnderSurprises(StudyDefinition planned, string path)
    {
        if (!File.Exists(path))
            return null;
        CurveTruth[] truths =
        [
            .. from truth in JsonNode.Parse(File.ReadAllText(path))!.AsArray()
            select new CurveTruth(Surprise, truth!.AsObject().ToDictionary(entry => entry.Key, entry => (double)entry.Value!)),
        ];
        var surprised = planned with
        {
            Curves = [.. planned.Curves, new(Surprise, "sigmoid-emax") { Weight = 0 }],
            CurveTruths = truths,
        };
        return RatioIn(Simulated(surprised, LongTrials, truths.Length));
    }

    private Outcome Run(string path)
    {
        var saved = bench.PathOf("planned.toml");
        var run = bench.Command("plan", path, "--save", saved);
        var stated = run.Json[Practice]!;
        var practice = Bench.Value(
            ExactDesign.Create(
                stated["doses"]!.AsArray().Select(dose => (double)dose!),
                stated["counts"]!.AsArray().Select(count => (int)count!)
            )
        );
        var own = Bench.Value(StudyFile.Load(saved)).Definition;
        var planned = own with { Seed = OtherSeed, Test = null, Designs = [own.Designs[0], new(Practice, practice.ToShares())] };
        var truths = run.Json["truths"]!.AsArray().Count;
        var intervals = Simulated(
            planned with
            {
                Designs = [own.Designs[0]],
            },
            CoverageTrials,
            truths,
            new() { MeasureCoverage = true }
        );
        SimulationCell[] cells =
        [
            .. intervals.Cells.ToArray().Where(cell => cell.Estimator == Estimator.Tempered && cell.Coverage.IsSome),
        ];
        return new(
            Path.GetFileNameWithoutExtension(path),
            run,
            RatioIn(Simulated(planned, LongTrials, truths)),
            UnderSurprises(planned, Path.ChangeExtension(path, "surprises.json")),
            cells.Sum(cell => intervals.Truths[cell.Truth].Weight * (double)cell.Coverage),
            cells.Min(cell => (double)cell.Coverage)
        );
    }

    /// <summary>The plan's mean squared error over that of practice. Its standard error takes the two as independent, and so is too large.</summary>
    private sealed record Ratio(double Value, double StandardError)
    {
        public bool IsClearlyAboveOne => Value > 1 + (2 * StandardError);

        public string Text => $"{Words.Fixed(Value, 2)} ± {Words.Fixed(StandardError, 2)}";
    }

    private sealed record Outcome(
        string Name,
        Finished Run,
        Ratio Listed,
        Ratio? Surprises,
        double Coverage,
        double LowestCoverage
    )
    {
        public string Line =>
            $"| {Name} | {Listed.Text} | {Surprises?.Text} | {Words.Percent(Coverage)} | {Words.Percent(LowestCoverage)} | {Words.Fixed(Run.Seconds, 1)} "
            + $"| {Words.Fixed(Run.Megabytes, 0)} | {Run.Json["analysis"]!["tempering"]} | {string.Join(':', Run.Json["randomisation"]!["ratio"]!.AsArray())} |";
    }
}
