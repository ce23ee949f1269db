namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The cost of a binary or count trial in the installed command.</summary>
internal sealed class DiscreteTrials(Bench bench)
{
    /// <summary>The time of a short run is taken from that of a long one, which leaves the trials without the start-up.</summary>
    private const int FewRuns = 200;

    public Row[] Rows => [new("trials", Trials)];

    /// <summary>Each study has about 300,000 trials over its truths, which outweigh the scatter of the start-up.</summary>
    private IEnumerable<Figure> Trials()
    {
        var reference = Path.Combine("tests", "Pure.OptimalDesign.Tests", "Reference");
        yield return Measure(Path.Combine(reference, "examples", "nested-binary.toml"), runs: 300_000);
        yield return Measure(Path.Combine(reference, "studies", "responders.toml"), runs: 50_000);
        yield return Measure(Path.Combine(reference, "examples", "nested-counts.toml"), runs: 60_000);
    }

    private Figure Measure(string study, int runs)
    {
        Finished Simulate(int count) => bench.Command("simulate", study, "--runs", $"{count}", "--threads", "1");
        var few = Simulate(FewRuns);
        var many = Simulate(runs);
        var settings = many.Json["cells"]!.AsArray().DistinctBy(cell => ((int)cell!["truth"]!, (string)cell["design"]!)).Count();
        return Figure.Within(
            $"a simulated trial of `{Path.GetFileNameWithoutExtension(study)}`, one thread",
            (many.Seconds - few.Seconds) / (settings * (runs - FewRuns)),
            null,
            new(few.Verifies(), "the short run verifies")
        );
    }
}
