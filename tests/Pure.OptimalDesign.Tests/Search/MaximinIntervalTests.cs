using System.Text.Json.Nodes;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Files.SavedResults;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Search;

[Trait("Requirement", "R94")]
public sealed class MaximinIntervalTests
{
    private const double Top = 200;

    private static Study Emax => StudyFile.Load(DesignCasesTests.Cases.PathOf("maximin-interval-emax.toml")).Ok();

    [Theory]
    [InlineData(1, 100)]
    [InlineData(0.1, 400)]
    [InlineData(20, 30)]
    public void The_worst_efficiency_is_the_least_over_the_whole_interval(double low, double high)
    {
        var result = Emax.WithPrior("ed50", Marginal.Uniform(low, high)).Optimized();
        Expect.Close(LeastEfficiency(result.Design, low, high), result.Maximin.Present().WorstEfficiency, 2e-4);
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Fact]
    public void So_it_is_for_a_listed_design_that_is_worst_between_the_nodes()
    {
        var gap = ApproximateDesign.Create([0, 0.1, 70, Top]).Ok();
        var study = Emax.WithPrior("ed50", Marginal.Uniform(0.1, 100)).Changed(d => d with { Designs = [new("gap", gap)] });
        var stated = JsonNode.Parse(ResultFile.ToJson(ModelAveraging.Evaluate(study).Ok()))!;
        Assert.NotEmpty(stated.Leaf("settings.prior_added").AsArray());
        Expect.Close(LeastEfficiency(gap, 0.1, 100), stated.At("designs.0.maximin.worst_efficiency"), 2e-4);
    }

    [Fact]
    public void A_result_whose_atoms_miss_the_worst_curve_fails_between_them()
    {
        const string Head = """
            n = 120
            model = { curve = "emax", variance = 1 }
            doses.range = [0, 200]
            criterion = { kind = "d", over_prior = "maximin" }
            designs.gap.doses = [0, 0.1, 70, 200]
            prior = { e0 = 0, emax = 1, ed50 =
            """;
        using var sandbox = new Sandbox();
        JsonNode Result(string ed50) => Sandbox.Run("evaluate", sandbox.Write("study.toml", $"{Head} {ed50} }}"), "--json").Json;
        var honest = Result("{ uniform = [0.1, 100] }");
        var forged = Result("{ values = [0.1, 25.075, 50.05, 75.025, 100] }");
        foreach (var key in (string[])["study", "study_sha256"])
            forged[key] = honest[key]!.DeepClone();
        forged["settings"]!["prior_nodes"] = honest["settings"]!["prior_nodes"]!.DeepClone();
        forged["settings"]!["prior_added"] = new JsonArray();
        forged[Checksum.Key] = Checksum.Of(JsonText.Parse(forged.ToJsonString(), "").Ok());
        Assert.Contains(
            ResultFile.Verify(forged.ToJsonString()).Ok().ToArray(),
            check => !check.Passed && check.Name.EndsWith("between the atoms", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("{ uniform = [1, 100], nodes = 3 }", "only at 12.16, 50.5 and 88.84", "leave out nodes")]
    [InlineData("{ lognormal = [3, 0.5] }", "only at 4.814, 10.2, 20.09, 39.56 and 83.8", "give a uniform prior")]
    public void Where_only_nodes_are_covered_the_output_and_the_page_say_so(string prior, string covered, string remedy)
    {
        using var sandbox = new Sandbox();
        var text = File.ReadAllText(DesignCasesTests.Cases.PathOf("maximin-interval-emax.toml"));
        var study = sandbox.Write("study.toml", text.Replace("{ uniform = [1, 100] }", prior, StringComparison.Ordinal));
        var ran = Sandbox.Run("optimize", study, "--json", "--report", sandbox.PathOf("page.html"));
        Assert.Equal("maximin-at-nodes", (string?)ran.Json.Leaf("notices.0.code"));
        Assert.Contains(covered, (string?)ran.Json.Leaf("warnings.0"), StringComparison.Ordinal);
        Assert.Contains(remedy, (string?)ran.Json.Leaf("warnings.0"), StringComparison.Ordinal);
        Assert.DoesNotContain(
            "every curve of the prior",
            File.ReadAllText(sandbox.PathOf("page.html")),
            StringComparison.Ordinal
        );
    }

    /// <summary>By brute force. The local optimum has equal shares at 0, Kb / (2K + b) and b.</summary>
    private static double LeastEfficiency(ApproximateDesign design, double low, double high)
    {
        static double Determinant(double[] doses, double[] weights, double k)
        {
            var rows = MathNet.Numerics.LinearAlgebra.CreateMatrix.DenseOfRowArrays(
                doses.Select(
                    (x, i) => Array.ConvertAll([1, x / (k + x), x / ((k + x) * (k + x))], entry => entry * Math.Sqrt(weights[i]))
                )
            );
            return rows.TransposeThisAndMultiply(rows).Determinant();
        }

        double EfficiencyAt(double k) =>
            Math.Cbrt(
                Determinant([.. design.Doses], [.. design.Weights], k)
                    / Determinant([0, k * Top / ((2 * k) + Top), Top], [1.0 / 3, 1.0 / 3, 1.0 / 3], k)
            );
        return Enumerable.Range(0, 2_001).Min(i => EfficiencyAt(low * Math.Pow(high / low, i / 2_000.0)));
    }
}
