using System.Text.Json.Nodes;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The cost of a binary or count trial, beside that in the first release where its command is given.</summary>
internal sealed class DiscreteTrials(Bench bench, string? firstRelease)
{
    /// <summary>The time of a short run is taken from that of a long one, which leaves the trials without the start-up.</summary>
    private const int FewRuns = 200;

    /// <summary>Both releases draw the same trials, so only their fits can move an error: here by this many standard errors.</summary>
    private const double MostLoss = 0.25;

    private const double LeastGain = 2;

    public Row[] Rows => [new("trials", Trials)];

    /// <summary>Each study has about 300,000 trials over its truths, which outweigh the scatter of the start-up.</summary>
    private IEnumerable<Figure> Trials()
    {
        var reference = Path.Combine("tests", "Pure.OptimalDesign.Tests", "Reference");
        yield return Compare(Path.Combine(reference, "examples", "nested-binary.toml"), runs: 300_000);
        yield return Compare(Path.Combine(reference, "studies", "responders.toml"), runs: 50_000);
        yield return Compare(Path.Combine(reference, "examples", "nested-counts.toml"), runs: 60_000);
    }

    private static Timed Measure(Func<string[], Finished> command, string study, int runs)
    {
        Finished Simulate(int count) => command(["simulate", study, "--runs", $"{count}", "--threads", "1"]);
        var few = Simulate(FewRuns);
        var many = Simulate(runs);
        JsonNode[] cells = [.. many.Json["cells"]!.AsArray().OfType<JsonNode>()];
        var settings = cells.DistinctBy(cell => ((int)cell["truth"]!, (string)cell["design"]!)).Count();
        return new((many.Seconds - few.Seconds) / (settings * (runs - FewRuns)), cells);
    }

    private Figure Compare(string study, int runs)
    {
        var work = $"a simulated trial of `{Path.GetFileNameWithoutExtension(study)}`, one thread";
        var ours = Measure(bench.Command, study, runs);
        if (firstRelease is null)
            return Figure.Within(work, ours.Seconds, null, new(IsRight: true, "not compared, as --first is not given"));

        var first = Measure(arguments => bench.CommandOf(firstRelease, arguments), study, runs);
        var loss = ours
            .Cells.Zip(first.Cells, (own, old) => ((double)own["mse"]! - (double)old["mse"]!) / (double)old["mse_se"]!)
            .Max();
        var answer = new Answer(
            loss <= MostLoss,
            $"each mean squared error is at most {Words.Fixed(Math.Max(0, loss), 2)} standard errors higher"
        );
        return Figure.Faster($"{work}, against the first release", ours.Seconds, first.Seconds, LeastGain, answer);
    }

    /// <summary>The seconds for one trial, and the cells of the result.</summary>
    private sealed record Timed(double Seconds, JsonNode[] Cells);
}
