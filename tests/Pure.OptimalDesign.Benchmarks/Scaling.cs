using Pure.OptimalDesign.Files;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The product beside itself: on more threads, and on more work.</summary>
internal sealed class Scaling(Bench bench)
{
    private const string Identical = "identical results";

    public Row[] Rows => [new("threads", Threads), new("tenfold", Tenfold), new("memory", Memory)];

    private IEnumerable<Figure> Threads()
    {
        var (runs, atoms) = (WithRuns(100_000), WithAtoms(10_000));
        yield return Speedup("100,000 runs", options => (double)Simulate(runs, options).Cells[0].Mse);
        yield return Speedup("10,000 atoms", options => Optimize(atoms, options).Criterion.Value);
    }

    private Figure Speedup(string what, Func<RunOptions, double> work)
    {
        var (one, two) = bench.TimeInTurn(() => work(OneThread), () => work(TwoThreads));
        return Figure.Faster(
            $"two threads against one, {what}",
            two.Seconds,
            one.Seconds,
            1.7,
            new(one.Result == two.Result, Identical)
        );
    }

    private IEnumerable<Figure> Tenfold()
    {
        yield return Growth("atoms", 10_000, WithAtoms, study => Answer.Of(Optimize(study, TwoThreads)));
        yield return Growth("runs", 50_000, WithRuns, study => NoneFailed(Simulate(study, TwoThreads).Cells[0].Failed));
        var paper = PaperA;
        yield return Growth(
            "data rows read and fitted",
            100_000,
            rows => bench.Save($"data-{rows}.csv", DataLines(rows)),
            path =>
            {
                var fit = Value(DataFile.Load(path, paper.Model).Bind(data => ModelAveraging.Fit(paper, data, TwoThreads)));
                return FoundTruth(fit.Candidates[3].Curve.Values[paper.Model.IndexOf("ed50")]);
            }
        );
    }

    private Figure Growth<T>(string what, int size, Func<int, T> prepare, Func<T, Answer> work)
    {
        var smallInput = prepare(size);
        var largeInput = prepare(10 * size);
        var (small, large) = bench.TimeInTurn(() => work(smallInput), () => work(largeInput));
        return Figure.Slower(
            $"{Words.Count(10 * size)} {what} against {Words.Count(size)}",
            large.Seconds,
            small.Seconds,
            12,
            large.Result.And(small.Result)
        );
    }

    private IEnumerable<Figure> Memory()
    {
        var atoms = bench.Command("optimize", "--no-check", bench.Save(WithAtoms(100_000)));
        yield return Figure.Within("`puredesign optimize --no-check`, 100,000 atoms", atoms, null, 150, Answer.Of(atoms));
        var runs = bench.Command("simulate", bench.Save(WithRuns(1_000_000)));
        yield return Figure.Within(
            "`puredesign simulate`, a million runs",
            runs,
            null,
            500,
            NoneFailed((long)runs.Json["cells"]![0]!["failed"]!)
        );
    }
}
