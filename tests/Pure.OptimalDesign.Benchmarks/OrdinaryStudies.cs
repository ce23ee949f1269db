using System.Diagnostics;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>
/// The check and the refined design of each everyday study, beside a long simulation at another seed. The ranking rule is
/// applied here once more, from that simulation's cells, against the study's own plain design.
/// </summary>
internal static class OrdinaryStudies
{
    private const long OtherSeed = 20_261_221;

    /// <summary>The trials of the long simulation for each design.</summary>
    private const int LongTrials = 60_000;

    /// <summary>A verdict must agree with the long simulation where the errors differ by this share, and by so many standard errors.</summary>
    private const double Material = 0.2,
        Errors = 3;

    private const double MostSecondsToRefine = 30;

    /// <summary>Prints a row for each study in a folder whose name starts with one of these, or for all; false if any falls short.</summary>
    public static bool Print(string folder, string[] prefixes)
    {
        Console.WriteLine(
            "| Study | Verdict | Check | Optimum / plain | Refined / plain | Refining | Refined design | Falls short |"
        );
        Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | --- | --- |");
        var rows = new List<Outcome>();
        foreach (var path in Bench.StudiesIn(folder, prefixes))
        {
            rows.Add(Run(Path.GetFileNameWithoutExtension(path), Bench.Value(StudyFile.Load(path))));
            Console.WriteLine(rows[^1].Line);
        }

        var verdicts = rows.CountBy(row => row.Check.Verdict).Select(count => $"{count.Value} {Words.Spell(count.Key)}");
        Console.WriteLine($"\nVerdicts: {Words.List(verdicts)}. Studies that fall short: {rows.Count(row => row.Faults.Any())}.");
        Console.WriteLine(
            $"Geometric mean of the error against the plain design's: refined {Words.Number(Math.Exp(rows.Average(row => Math.Log(row.Refined.Mse / row.Plain.Mse))), 3)}, "
                + $"optimum {Words.Number(Math.Exp(rows.Average(row => Math.Log(row.Optimum.Mse / row.Plain.Mse))), 3)}."
        );
        Console.WriteLine(
            $"Longest check: {Words.Fixed(rows.Max(row => row.CheckSeconds), 2)} s. Longest refining: {Words.Fixed(rows.Max(row => row.RefineSeconds), 1)} s."
        );
        return !rows.Exists(row => row.Faults.Any());
    }

    private static Outcome Run(string name, Study study)
    {
        var optimal = Bench.Value(ModelAveraging.Optimize(study));
        var clock = Stopwatch.StartNew();
        var check = (FiniteSample)Bench.Value(ModelAveraging.CheckFiniteSample(optimal)).FiniteSample;
        var checkSeconds = clock.Elapsed.TotalSeconds;
        clock.Restart();
        var refined = Bench.Value(ModelAveraging.Refine(study));
        var refineSeconds = clock.Elapsed.TotalSeconds;

        var definition = study.Definition with
        {
            Seed = OtherSeed,
            Runs = LongTrials / refined.Truths.Count,
            Designs =
            [
                study.Definition.Designs.Single(),
                new("optimum", optimal.Counts.ToShares()),
                new("refined", refined.Design.ToShares()),
            ],
        };
        var simulation = Bench.Value(Study.Create(definition).Bind(changed => ModelAveraging.Simulate(changed)));
        var plain = definition.Designs[0].Name;
        var failureLoss = 10 * Cells(simulation, plain).Sum(cell => simulation.Truths[cell.Truth].Weight * (double)cell.Mse);
        Loss Of(string design) => LossOf(simulation, design, failureLoss);
        return new(name, check, checkSeconds, refined, refineSeconds, Of(plain), Of("optimum"), Of("refined"));
    }

    private static IEnumerable<SimulationCell> Cells(SimulationResult simulation, string design) =>
        simulation
            .Cells.ToArray()
            .Where(cell => cell.Design == design && cell.Estimator == simulation.Study.Definition.Estimator);

    private static Loss LossOf(SimulationResult simulation, string design, double failureLoss)
    {
        var runs = simulation.Study.Definition.Runs;
        var mse = 0.0;
        var variance = 0.0;
        foreach (var cell in Cells(simulation, design))
        {
            var weight = simulation.Truths[cell.Truth].Weight;
            var failed = (double)cell.Failed / runs;
            var own = cell.Mse.IfNone(0);
            mse += weight * double.Lerp(own, failureLoss, failed);
            var ofFailures = failed * (1 - failed) * Math.Pow(failureLoss - own, 2) / runs;
            variance += weight * weight * (Math.Pow((1 - failed) * cell.MseStandardError.IfNone(0), 2) + ofFailures);
        }

        return new(mse, Math.Sqrt(variance));
    }

    private sealed record Loss(double Mse, double StandardError)
    {
        public bool Exceeds(Loss other, double share) =>
            Mse > (1 + share) * other.Mse && Mse - other.Mse > Errors * double.Hypot(StandardError, other.StandardError);

        public string Over(Loss other) => $"{Words.Number(Mse / other.Mse, 3)} ± {Words.Number(StandardError / other.Mse, 1)}";
    }

    private sealed record Outcome(
        string Name,
        FiniteSample Check,
        double CheckSeconds,
        Refinement Refinement,
        double RefineSeconds,
        Loss Plain,
        Loss Optimum,
        Loss Refined
    )
    {
        public IEnumerable<string> Faults
        {
            get
            {
                var isExcused =
                    Check.Verdict == FiniteSampleVerdict.Unclear
                    && Check.Designs.ToArray().Append((ScoredDesign)Check.Optimal).Any(score => score.IsDominated);
                if (!isExcused && Optimum.Exceeds(Plain, Material) && Check.Verdict != FiniteSampleVerdict.Worse)
                    yield return "the optimum is worse";
                if (!isExcused && Plain.Exceeds(Optimum, Material) && Check.Verdict != FiniteSampleVerdict.Better)
                    yield return "the optimum is better";
                if (Refined.Exceeds(Plain, share: 0))
                    yield return "the refined design is worse";
                if (RefineSeconds > MostSecondsToRefine)
                    yield return "slow";
            }
        }

        public string Line =>
            $"| {Name} | {Words.Spell(Check.Verdict)} | {Words.Fixed(CheckSeconds, 2)} s | {Optimum.Over(Plain)} | {Refined.Over(Plain)} "
            + $"| {Words.Fixed(RefineSeconds, 1)} s | {Words.List(Arms)} | {Words.List(Faults)} |";

        private IEnumerable<string> Arms =>
            Refinement.Design.Doses.ToArray().Select((dose, i) => $"{Refinement.Design.Counts[i]} at {Words.Number(dose)}");
    }
}
