using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>A sample size beside DoseFinding's.</summary>
internal sealed class SizePeer(Bench bench)
{
    private const double PowerTolerance = 1e-3;

    public Row[] Rows => [new("size", Size)];

    /// <summary>The study has no target, so only its listed design is sized. Our time includes the table over n.</summary>
    private IEnumerable<Figure> Size()
    {
        var study = Create(PowerCases.Copd);
        var (seconds, size) = bench.Time(() => Value(ModelAveraging.Size(study, options: OneThread)));
        var power = size.Designs[0].Power.OrNull()!;
        var theirs = bench.Peer("sampsize.R", string.Join(',', power.Counts.Counts.ToArray()));
        var error = theirs["power"].Select((exact, s) => Math.Abs(power.Each[s] - exact)).Max();
        yield return Figure.Faster(
            "`copd`: the size of one listed design against `sampSizeMCT`, warm, one thread",
            seconds,
            theirs["seconds"][0],
            10,
            new(
                error <= PowerTolerance,
                $"n = {power.Counts.Total} against {theirs["n"][0]}; powers within {Words.Number(error, 2)}"
            )
        );
    }
}
