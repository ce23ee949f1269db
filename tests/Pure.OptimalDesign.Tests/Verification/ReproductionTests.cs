using System.Globalization;
using System.Numerics;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Verification.Cases;

namespace Pure.OptimalDesign.Tests.Verification;

[Trait("Requirement", "R23")]
public class ReproductionTests
{
    /// <summary>The reference fits on a grid, which costs it about this share of its error.</summary>
    private const double GridAllowance = 0.02;

    internal static readonly Lazy<PaperResults> AtPaperRuns = new(() => Reproduction.Run(PaperProblem.Runs, 1, new()).Ok());

    /// <summary>Vectors that are emulated in software make 4,000 runs take many minutes.</summary>
    private static readonly Lazy<PaperResults> Long = Vector.IsHardwareAccelerated
        ? new(() => Reproduction.Run(4_000, 1, new()).Ok())
        : AtPaperRuns;

    /// <summary>The rows of tables.csv, by study, truth, design, estimator and scale of the likelihood.</summary>
    private static readonly Dictionary<string, (double Paper, double Mse, double StandardError)> Independent = File.ReadLines(
            Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "tables.csv")
        )
        .Skip(1)
        .Select(line => line.Split(','))
        .ToDictionary(row => string.Join(',', row[..5]), row => (Number(row[5]), Number(row[6]), Number(row[7])));

    [Theory]
    [InlineData(1, 288), InlineData(2, 192)]
    [Trait("Requirement", "R22")]
    public void Every_cell_is_within_four_standard_errors_and_two_percent_of_the_independent_simulation(int scale, int count)
    {
        Assert.Equal(count, Cells(scale).DistinctBy(one => one.Key).Count());
        Assert.All(
            Cells(scale),
            one =>
            {
                var (_, mse, standardError) = Independent[one.Key];
                var allowed = (4 * double.Hypot(standardError, one.Cell.StandardError)) + (GridAllowance * mse);
                Assert.InRange(one.Cell.Mse, mse - allowed, mse + allowed);
            }
        );
    }

    [Fact]
    public void Every_cell_stands_beside_its_own_printed_figure() =>
        Assert.All(Cells(1).Concat(Cells(2)), one => Assert.Equal(Independent[one.Key].Paper, one.Cell.Printed));

    [Fact]
    public void A_difference_allows_for_the_runs_of_both_sides()
    {
        // A standard error of 0.01 from 3,000 runs is one of 0.01 √3 from the paper's 1,000: together 0.02.
        var simulated = Long.Value.Problems[0].AsDefined[0].Simulated with
        {
            Mse = 0.86,
            MseStandardError = 0.01,
        };
        Expect.Close(3, new ReproducedCell(simulated, 3_000, 0.8).Difference.Present(), 1e-12);
    }

    [Fact]
    public void The_printed_AIC_columns_are_nearer_to_the_doubled_log_likelihood_than_to_the_definition()
    {
        static double Distance(int scale) =>
            Cells(scale)
                .Where(one => one.Cell.Simulated.Estimator != Estimator.Fixed)
                .Average(one => Math.Pow(one.Cell.Difference.Present(), 2));
        Assert.True(Distance(2) < Distance(1), $"The mean of z² is {Distance(2)} doubled, and {Distance(1)} as defined.");
    }

    [Theory]
    [InlineData(0), InlineData(1), InlineData(2), InlineData(3)]
    public void The_built_in_studies_are_the_reference_studies(int problem)
    {
        var paper = PaperProblem.All[problem];
        var reference = StudyFile.Load(Repository.ReferenceStudy(StudyOf(paper))).Ok();
        Assert.Equal(StudyFile.ToJson(reference), StudyFile.ToJson(Study.Create(paper.Definition).Ok()));
    }

    [Fact]
    public void Erratum_the_design_depends_on_the_size_of_the_effect()
    {
        var prior = new Dictionary<string, Marginal>(PaperProblem.A.Setting.Prior) { ["emax"] = Marginal.Point(1) };
        var optimal = Study
            .Create(PaperProblem.A.Setting with { Prior = prior })
            .Bind(study => ModelAveraging.Optimize(study))
            .Ok();
        Assert.Equal(0.824, optimal.Design.Doses[1], 3);
    }

    [Fact]
    [Trait("Requirement", "R10")]
    public void Erratum_efficient_rounding_of_the_first_design() =>
        Assert.Equal([16, 21, 30, 41, 42], PaperProblem.A.Definition.Designs[0].Design.Round(150).Ok().Counts.ToArray());

    [Theory]
    [InlineData(1), InlineData(-5), InlineData(int.MaxValue)]
    [Trait("Requirement", "R27")]
    public void A_number_of_runs_out_of_range_is_refused(int runs) =>
        Assert.Contains("runs", Reproduction.Run(runs, 1, new()).Messages(), StringComparison.Ordinal);

    [Fact]
    [Trait("Requirement", "R26")]
    public void The_reproduction_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => Reproduction.Run(1_000, 1, new() { Cancellation = new(canceled: true) }));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static string StudyOf(PaperProblem paper) => $"paper-{paper.Letter.ToLowerInvariant()}";

    private static IEnumerable<(string Key, ReproducedCell Cell)> Cells(int scale) =>
        from problem in Long.Value.Problems
        from cell in scale == 1 ? problem.AsDefined : problem.Doubled
        let simulated = cell.Simulated
        select (
            $"{StudyOf(problem.Paper)},{simulated.Truth},{simulated.Design},{Words.Spell(simulated.Estimator)},{scale}",
            cell
        );
}
