using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Tests.Cli;
using static Pure.OptimalDesign.Tests.Targets.TargetStudies;

namespace Pure.OptimalDesign.Tests.Targets;

/// <summary>An Emax curve that has its target only if emax ≥ 0.115, where ed50 is 15.</summary>
[Trait("Requirement", "R47")]
public sealed class AbsentTargetTests
{
    private const string Values = "{ values = [0.05, 0.15, 0.2, 0.25] }";
    private const string Working = "{ values = [0.15, 0.2, 0.25] }";
    private const string Flat = "{ e0 = 1.25, emax = 0, ed50 = 15 }";
    private const string Rising = "{ e0 = 1.25, emax = 0.2, ed50 = 15 }";

    /// <summary>The values for continuous priors are from mpmath, by nested quadrature over the region with a target.</summary>
    [Theory]
    [InlineData(Values, "15", 31695.269, 0.25, 1e-7)]
    [InlineData("{ uniform = [0, 0.3] }", "15", 195536.933679, 0.115 / 0.3, 1e-4)]
    [InlineData("{ normal = [0.16, 0.05] }", "{ lognormal = [2.70805020110221, 0.4] }", 275102.567946, 0.192882869, 1e-4)]
    public void The_criterion_is_the_mean_where_the_target_exists(
        string emax,
        string ed50,
        double value,
        double share,
        double tolerance
    )
    {
        var result = Verified("evaluate", Study(emax).Replace("ed50 = 15", $"ed50 = {ed50}"));
        Expect.Close(value, (double)result["designs"]![0]!["criterion"]!["value"]!, tolerance);
        Expect.Close(share, Absent(result), tolerance);
        Assert.Contains("of the prior the target is absent", result.Warnings());
    }

    [Theory]
    [InlineData("")]
    [InlineData("criterion.over_prior = 'maximin'\n")]
    public void The_design_and_its_check_are_those_of_the_other_atoms(string rule)
    {
        var result = Verified("optimize", rule + Study(Values));
        var other = Run("optimize", rule + Study(Working), "--json").Json;
        Assert.Equal(0.25, Absent(result));
        Assert.Equal(0, Absent(other));
        Assert.Equal(other["design"]!["counts"]!.ToJsonString(), result["design"]!["counts"]!.ToJsonString());
        Expect.Close((double)other["finite_sample"]!["mse"]!, (double)result["finite_sample"]!["mse"]!, 1e-9);
    }

    [Fact]
    public void A_rule_whose_size_is_given_is_not_split() =>
        Expect.Close(5.0 / 18, Absent(Verified("evaluate", Study("{ uniform = [0, 0.3], nodes = 3 }"))), 1e-12);

    [Fact]
    public void Half_is_accepted_and_more_is_refused()
    {
        Assert.Equal(0.5, Absent(Verified("evaluate", Study("{ values = [0, 0.2] }"))));
        Assert.Contains("more than half of the prior (66.7%)", Run("optimize", Study("{ values = [0, 0.1, 0.2] }")).Messages);
        Assert.Contains("more than half of the prior (95.8%)", Run("optimize", Study("{ uniform = [0, 0.12] }")).Messages);
        Assert.Contains("no other atom has it either", Run("optimize", Study("{ values = [0, 0.1] }")).Messages);
    }

    [Fact]
    public void An_undefined_curve_is_a_fault_and_not_a_drug_that_fails()
    {
        var study = Study("0.2")
            .Replace("\"emax\"", "'e0 + emax * x / (sqrt(ed50) + x)'")
            .Replace("ed50 = 15", "ed50 = { values = [-1, 15, 20] }");
        Assert.Contains("the curve is undefined", Run("evaluate", study).Messages);
    }

    /// <summary>Under a flat prior, one group's mean makes emax normal, and the share is that normal's part below 0.115.</summary>
    [Fact]
    public void In_a_next_stage_the_share_is_that_of_the_updated_prior()
    {
        using var sandbox = new Sandbox();
        var data = sandbox.Write("first.csv", "dose,n,mean,sd\n0,36,1.25,0.12\n15,36,1.33,0.12\n");
        var result = Verified("optimize", Study("{ uniform = [0, 0.3] }"), "--data", data, "--no-check");
        double Below(double emax) => Normal.CDF(0.16, 0.04, emax);
        Expect.Close((Below(0.115) - Below(0)) / (Below(0.3) - Below(0)), Absent(result), 1e-4);
    }

    [Fact]
    public void Verify_catches_a_share_that_is_changed_or_removed()
    {
        var result = Verified("evaluate", Study(Values));
        result["settings"]!["target_absent"] = 0.2;
        Assert.Equal(1, Verify(result).ExitCode);
        result["settings"]!.AsObject().Remove("target_absent");
        Assert.Equal(1, Verify(result).ExitCode);
    }

    [Fact]
    public void A_simulation_that_states_no_share_is_repeated_with_the_atoms_of_its_release() =>
        Assert.Equal(0, Sandbox.Run("verify", PathOf("simulate-first-release.json")).ExitCode);

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    [InlineData(80)]
    public void A_rule_for_half_a_normal_has_its_mass_and_mean(int order)
    {
        var rule = TruncatedNormal.Rule(0, double.PositiveInfinity, order);
        Expect.Close(0.5, rule.Weights.Sum(), 1e-9);
        Expect.Close(Normal.PDF(0, 1, 0), rule.Nodes.Zip(rule.Weights, (node, weight) => node * weight).Sum(), 1e-9);
    }

    [Fact]
    [Trait("Requirement", "R48")]
    public void A_flat_truth_has_claims_in_place_of_errors_and_no_part_in_the_ranking()
    {
        var result = Verified("simulate", WithTruths(Rising, Flat));
        var alone = Run("simulate", WithTruths(Rising), "--json").Json;
        Assert.Equal(alone["ranking"]!.ToJsonString(), result["ranking"]!.ToJsonString());
        Assert.Null(result["truths"]![1]!["target"]);
        Assert.Null(result["cells"]![0]!["claimed"]);
        var cell = result["cells"]![3]!;
        Assert.All(["mse", "mse_se", "bias", "predicted_mse", "coverage"], key => Assert.Null(cell[key]));
        Assert.Equal(1 - ((double)cell["failed"]! / 100), (double)cell["claimed"]!, 1e-12);
        Assert.Contains("The truth \"emax = 0\" has no target", result.Warnings());
    }

    /// <summary>A line through two groups of 50 reaches 0.2 if their difference, whose standard deviation is 0.2, does.</summary>
    [Fact]
    [Trait("Requirement", "R48")]
    public void Under_a_flat_truth_alone_a_dose_is_claimed_as_often_as_chance_has_it()
    {
        const string Line = """
            n = 100
            model = { curve = "linear", variance = 1 }
            doses.range = [0, 1]
            target = { kind = "target-dose", delta = 0.2 }
            designs.ends.doses = [0, 1]
            simulation = { runs = 20000, truths = [{ e0 = 1, delta = 0 }] }
            """;
        var result = Verified("simulate", Line, "--coverage");
        Assert.Empty(result["ranking"]!.AsArray());
        Assert.Equal(Normal.CDF(0, 1, -1), (double)result["cells"]![0]!["claimed"]!, 0.01);

        using var sandbox = new Sandbox();
        Assert.Contains("No truth has a target", Run("simulate", Line, "--report", sandbox.PathOf("page.html")).Unwrapped());
        Assert.DoesNotContain("NaN", File.ReadAllText(sandbox.PathOf("page.html")));
    }

    [Fact]
    [Trait("Requirement", "R48")]
    public void The_part_of_a_prior_without_a_target_is_simulated_too()
    {
        var result = Verified("simulate", Study(Values), "--runs", "20");
        Assert.Equal(0.25, Absent(result));
        Assert.Equal([false, false, false, true], result["truths"]!.AsArray().Select(truth => truth!["target"] is null));
    }

    [Fact]
    [Trait("Requirement", "R48")]
    public void Refine_and_the_check_pass_over_a_flat_truth()
    {
        var refined = Verified("refine", WithTruths(Flat, Rising));
        Assert.Equal(0.2, (double)Assert.Single(refined["truths"]!.AsArray())!["parameters"]!["emax"]!);
        Assert.Equal(0.25, Absent(refined));
        Assert.Equal(1, (int)Verified("optimize", WithTruths(Flat, Rising))["finite_sample"]!["truths"]!);
        Assert.Contains("no truth has a target", Run("refine", WithTruths(Flat)).Messages);
        Assert.Contains("no truth has a target", Verified("optimize", WithTruths(Flat)).Warnings());
    }

    private static string Study(string emax) => File.ReadAllText(PathOf("target-sometimes-absent.toml")).Replace(Values, emax);

    private static string WithTruths(params string[] truths) =>
        $"simulation = {{ runs = 100, truths = [{string.Join(", ", truths)}] }}\n{Study(Values)}";

    private static double Absent(JsonNode result) => (double)result["settings"]!["target_absent"]!;
}
