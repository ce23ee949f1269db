using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Benchmarks;

/// <summary>The work that is timed: the paper's problem A, and larger versions of it.</summary>
internal static class Workloads
{
    /// <summary>Without designs to compare.</summary>
    public static Study PaperA => Create(PaperProblem.A.Setting);

    /// <summary>The study file, which lists three designs to compare.</summary>
    public static string PaperAFile => Path.Combine(AppContext.BaseDirectory, "paper-a.toml");

    public static Study Create(StudyDefinition definition) => Bench.Value(Study.Create(definition));

    public static OptimalDesign Optimize(Study study, RunOptions options) => Bench.Value(ModelAveraging.Optimize(study, options));

    public static SimulationResult Simulate(Study study, RunOptions options) =>
        Bench.Value(ModelAveraging.Simulate(study, null, options));

    /// <summary>A prior of random draws that span the paper's, as a posterior sample would.</summary>
    public static Study WithAtoms(int atoms)
    {
        var random = new RandomStream(1, 0, 0);
        double[] Column(double low, double high) =>
            [.. Enumerable.Range(0, atoms).Select(_ => Math.Round(random.Between(low, high), 6))];
        return Create(
            PaperProblem.A.Setting with
            {
                Prior = new Dictionary<string, Marginal> { ["emax"] = Marginal.Point(1.81) },
                Draws = new Dictionary<string, IReadOnlyList<double>> { ["ed50"] = Column(0.79, 2.79), ["h"] = Column(1, 3) },
            }
        );
    }

    /// <summary>The printed design under the truth of the paper's Table 1.</summary>
    public static Study WithRuns(int runs)
    {
        var paper = PaperProblem.A.Definition;
        return Create(
            paper with
            {
                Designs = [paper.Designs[0]],
                Truths = [paper.Truths[PaperProblem.ShortTableTruth]],
                Runs = runs,
            }
        );
    }

    /// <summary>A response under that truth.</summary>
    public static double Response(double dose, RandomStream random) =>
        0.1 + (1.81 * dose * dose / ((dose * dose) + (0.79 * 0.79))) + (Math.Sqrt(4.5) * random.NextNormal());

    /// <summary>The lines of a data file under that truth, on nine doses in turn.</summary>
    public static IEnumerable<string> DataLines(int rows)
    {
        var random = new RandomStream(1, 1, 0);
        return Enumerable
            .Range(0, rows)
            .Select(i => $"{i % 9},{Words.Fixed(Response(i % 9, random), 4)}")
            .Prepend("dose,response");
    }

    /// <summary>
    /// Whether a fit to at least 100,000 of those rows found the true ed50; its standard error is then about 0.015.
    /// </summary>
    public static Answer FoundTruth(double ed50) =>
        new(Math.Abs(ed50 - 0.79) < 0.06, $"ed50 = {Words.Number(ed50, 3)} against a true 0.79");

    public static Answer NoneFailed(long failed) => new(failed == 0, $"{Words.Count(failed, "failed trial")}");
}
