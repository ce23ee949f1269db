using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>Simulated trials beside MCPModPack's: the same design and truth, the contrast test and the same two fits.</summary>
internal sealed class TrialPeer(Bench bench)
{
    private const int Runs = 20_000;

    /// <summary>The two programs draw other trials, so their rates of rejection may differ by this many standard errors.</summary>
    private const double Errors = 4;

    public Row[] Rows => [new("mcpmodpack", Trials)];

    /// <summary>The truths are those of the peer's script, on the scale of the link: rates of 0.2 and 0.5 are logits log 4 apart.</summary>
    private IEnumerable<Figure> Trials()
    {
        yield return Compare("Normal", StudyOf("variance = 1", placebo: 0, effect: 0.6));
        yield return Compare("Binary", StudyOf("family = 'binomial'", placebo: -Math.Log(4), effect: Math.Log(4)));
    }

    private static Study StudyOf(string model, double placebo, double effect)
    {
        FormattableString text = $$"""
            n = 200
            model = { {{model}} }
            doses.levels = [0, 25, 50, 100, 150]
            target = { kind = 'target-dose', delta = {{effect / 2}} }
            effect = { placebo = {{placebo}}, max = {{effect}} }
            test.alpha = 0.025
            curves.emax = { curve = 'emax', prior.ed50 = 25 }
            curves.sigmoid = { curve = 'sigmoid-emax', prior = { ed50 = 50, h = 3 } }
            designs.equal.doses = [0, 25, 50, 100, 150]
            simulation.runs = {{Runs}}
            simulation.truths = [{ curve = 'emax', e0 = {{placebo}}, emax = {{effect * (150 + 25) / 150}}, ed50 = 25 }]
            """;
        return Value(StudyFile.Parse(FormattableString.Invariant(text)));
    }

    private Figure Compare(string endpoint, Study study)
    {
        var (seconds, result) = bench.Time(() => Simulate(study, OneThread));
        var rejected = (double)result.Cells[0].Rejected;
        var work = $"{endpoint} responses: a simulated trial with the contrast test and two fits, one thread";
        var theirs = bench.Peer("mcpmodpack.R", endpoint);
        if (theirs["installed"][0] == 0)
        {
            var alone = new Answer(
                IsRight: true,
                $"{Words.Percent(rejected)} reject; not compared, as MCPModPack is not installed"
            );
            return Figure.Within(work, seconds / Runs, null, alone);
        }

        var theirRate = theirs["rejected"][0];
        var standardError = Math.Sqrt(rejected * (1 - rejected) * ((1.0 / Runs) + (1 / theirs["trials"][0])));
        var answer = new Answer(
            Math.Abs(rejected - theirRate) <= Errors * standardError,
            $"{Words.Percent(rejected)} reject against {Words.Percent(theirRate)}"
        );
        return Figure.Faster($"{work}, against MCPModPack", seconds / Runs, theirs["seconds"][0], 250, answer);
    }
}
