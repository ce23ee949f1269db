using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Benchmarks.Bench;
using static Pure.OptimalDesign.Benchmarks.Workloads;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The limits on time and memory that need no peer, and the unit costs of the two hottest kernels.</summary>
internal sealed class Targets(Bench bench)
{
    private static readonly int[] CoverageRuns = [1_000, 10_000];

    public Row[] Rows =>
        [
            new("search", Search),
            new("formula", Formula),
            new("atoms", Atoms),
            new("separate", Separate),
            new("reproduce", Reproduce),
            new("fit", Fit),
            new("intervals", Intervals),
            new("coverage", Coverage),
            new("qualify", Qualify),
            new("aic", Aic),
            new("refine", Refine),
            new("kernel", Kernel),
            new("scan", Scan),
        ];

    private IEnumerable<Figure> Search()
    {
        var study = PaperA;
        var (seconds, optimal) = bench.Time(() => Optimize(study, OneThread));
        yield return Figure.Within(
            "`paper-a`: the global search and its checks, warm, one thread",
            seconds,
            0.1,
            Answer.Of(optimal)
        );
        var run = bench.Command("optimize", "--no-check", PaperAFile);
        yield return Figure.Within("`puredesign optimize --no-check`, `paper-a`", run, null, 150, Answer.Of(run));
    }

    private IEnumerable<Figure> Formula()
    {
        var (named, typed) = (PaperA, Create(PaperProblem.A.Setting with { Curve = "e0 + emax * x^h / (x^h + ed50^h)" }));
        var (twin, formula) = (bench.Time(() => Optimize(named, OneThread)), bench.Time(() => Optimize(typed, OneThread)));
        yield return Figure.Slower(
            "`paper-a` with its curve typed as a formula, against the catalogue's",
            formula.Seconds,
            twin.Seconds,
            2,
            Answer.AsGood(formula.Result.Criterion.Value, twin.Result.Criterion.Value)
        );
    }

    private IEnumerable<Figure> Atoms()
    {
        var run = bench.Command("optimize", "--no-check", bench.Save(WithAtoms(10_000)));
        yield return Figure.Within("`puredesign optimize --no-check`, 10,000 atoms", run, 60, 300, Answer.Of(run));
    }

    private IEnumerable<Figure> Separate()
    {
        var study = Create(SeparateCurveCases.ThreeCurves with { Designs = [] });
        var (seconds, optimal) = bench.Time(() => Optimize(study, OneThread));
        yield return Figure.Within(
            "`separate-ed`: the global search and its checks, warm, one thread",
            seconds,
            0.1,
            Answer.Of(optimal)
        );

        var curves = study.Definition.Curves.ToArray();
        var prior = new Dictionary<string, Marginal>(curves[1].Prior!)
        {
            ["ed50"] = Marginal.Discrete(Enumerable.Range(0, 998).Select(i => 10 + (0.04 * i))),
        };
        curves[1] = curves[1] with { Prior = prior };
        var run = bench.Command("optimize", "--no-check", bench.Save(Create(study.Definition with { Curves = curves })));
        yield return Figure.Within(
            "`puredesign optimize --no-check`, the same with 1,000 true atoms",
            run,
            20,
            300,
            Answer.Of(run)
        );
    }

    private IEnumerable<Figure> Reproduce()
    {
        var run = bench.Command("reproduce", "--out", bench.PathOf("paper"));
        var (runs, cells) = (
            (int)run.Json["settings"]!["runs"]!,
            run.Json["problems"]!.AsArray().Sum(one => one!["cells"]!.AsArray().Count)
        );
        yield return Figure.Within(
            "`puredesign reproduce`",
            run,
            30,
            200,
            new(runs == 1_000 && cells == 480, $"{cells} cells of {Words.Count(runs)} runs")
        );
    }

    private IEnumerable<Figure> Fit()
    {
        var run = bench.Command("fit", PaperAFile, bench.Save("data.csv", DataLines(1_000_000)));
        yield return Figure.Within(
            "`puredesign fit`, a million rows",
            run,
            5,
            200,
            FoundTruth((double)run.Json["candidates"]![3]!["parameters"]!["ed50"]!)
        );
    }

    /// <summary>The trial has the doses, sizes, means and spreads of DoseFinding's biom, rounded.</summary>
    private IEnumerable<Figure> Intervals()
    {
        string[] rows =
        [
            "dose,n,mean,sd",
            "0,20,0.34,0.52",
            "0.05,20,0.46,0.49",
            "0.2,20,0.81,0.74",
            "0.6,20,0.93,0.77",
            "1,20,0.95,0.95",
        ];
        string[] study =
        [
            "model.curve = 'sigmoid-emax'",
            "target = { kind = 'ed', alpha = 0.5 }",
            "optional.h = { fixed_at = 1 }",
        ];
        var run = bench.Command("fit", bench.Save("trial.toml", study), bench.Save("trial.csv", rows));
        var high = (double)run.Json["intervals"]!["fixed"]![1]!;
        yield return Figure.Within(
            "`puredesign fit` with intervals, a trial like `biom`",
            run,
            1,
            null,
            new(high < 1, $"an upper limit of {Words.Number(high, 3)}")
        );
    }

    /// <summary>The widths of the first trials are a fixed cost, which weighs most at the default of 1,000 runs.</summary>
    private IEnumerable<Figure> Coverage() =>
        from path in Directory.GetFiles(Path.Combine("tests", "coverage")).Order(StringComparer.Ordinal)
        from runs in CoverageRuns
        select CoverageCost(path, runs);

    private Figure CoverageCost(string path, int runs)
    {
        var study = Create(Value(StudyFile.Load(path)).Definition with { Runs = runs });
        var (plain, covering) = bench.TimeInTurn(
            () => Value(ModelAveraging.Simulate(study, new(), OneThread)),
            () => Value(ModelAveraging.Simulate(study, new() { MeasureCoverage = true }, OneThread))
        );
        var least = covering.Result.Cells.ToArray().Min(cell => (double)cell.Coverage);
        return Figure.Slower(
            $"`simulate --coverage` against `simulate`: `{Path.GetFileNameWithoutExtension(path)}`, {Words.Count(runs)} runs",
            covering.Seconds,
            plain.Seconds,
            5,
            new(least > 0.91, $"at least {Words.Percent(least)}")
        );
    }

    private IEnumerable<Figure> Qualify()
    {
        var run = bench.Command("qualify");
        yield return Figure.Within("`puredesign qualify`", run, 30, null, new((bool)run.Json["passed"]!, "every check passes"));
    }

    private IEnumerable<Figure> Aic() =>
        from estimator in new[] { Estimator.SmoothAic, Estimator.AicSelection }
        let run = bench.Command(
            "optimize",
            "--no-check",
            bench.Save(Create(PaperProblem.A.Definition with { Estimator = estimator }))
        )
        select Figure.Within(
            $"`puredesign optimize --no-check`, `paper-a` with `{Words.Spell(estimator)}`",
            run,
            10,
            300,
            Answer.Of(run)
        );

    private IEnumerable<Figure> Refine()
    {
        var run = bench.Command("refine", PaperAFile);
        var gain = (double)run.Json["gain"]!;
        yield return Figure.Within(
            "`puredesign refine`, `paper-a`",
            run,
            15,
            300,
            new(gain >= 0.09, $"a gain of {Words.Percent(gain)}")
        );
    }

    /// <summary>A design has five doses. The first of the two is off the optimum, so that its gradient is not zero.</summary>
    private IEnumerable<Figure> Kernel()
    {
        const int Count = 1_024;
        var study = WithAtoms(Count);
        var optimal = Optimize(study, OneThread);
        var kernel = Value(CompiledObjective.Of(optimal.Plan.Objective, OneThread)).Kernel(OneThread);
        var (doses, weights) = (optimal.Design.Doses.ToArray(), optimal.Design.Weights.ToArray());
        double[][] turns = [Array.ConvertAll(doses, dose => 0.01 + (0.99 * dose)), doses];
        foreach (var withGradient in new[] { false, true })
        {
            var (seconds, values) = bench.Time(() =>
                Array.ConvertAll(
                    turns,
                    turn =>
                    {
                        var kernelValues = kernel.Evaluate(Arm.At(turn), weights);
                        if (withGradient)
                            kernelValues.DescentAndSlopes(Arm.At(turn));
                        return kernelValues.Value;
                    }
                )
            );
            yield return Figure.Within(
                $"the design kernel, per atom: Φ{(withGradient ? " and its gradient" : "")} at {doses.Length} doses",
                seconds / (turns.Length * Count),
                null,
                new(Math.Abs((values[1] / optimal.Criterion.Value) - 1) < 1e-8, "equal to Theory")
            );
        }
    }

    private IEnumerable<Figure> Scan()
    {
        var trials = new SampleTrials();
        var (model, grid, data) = (trials.Models[^1], trials.Grids[^1], trials.Data);
        var (scan, starts) = (new StartScan(model, grid, data, FitEffort.Quick), new Starts(model.Model.Order));
        var (seconds, found) = bench.Time(() =>
        {
            starts.Clear();
            scan.AddStarts(starts);
            return starts.Count;
        });
        yield return Figure.Within(
            $"the scan for starts, per grid point and trial: sigmoid Emax, {data.Groups} doses, {grid.Count} points",
            seconds / (grid.Count * data.Trials),
            null,
            new(found >= data.Trials, $"{found} starts for {data.Trials} trials")
        );
    }
}
