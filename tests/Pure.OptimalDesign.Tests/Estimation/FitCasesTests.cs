using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>The files of Reference/cases/fits, which say where their values come from.</summary>
[Trait("Requirement", "R50"), Trait("Requirement", "R51"), Trait("Requirement", "R52"), Trait("Requirement", "R53")]
public sealed class FitCasesTests
{
    private static readonly CaseFolder Cases = new("cases", "fits");

    private static readonly Field[] Formulas = Cases.CasesIn("formulas.toml");

    public static TheoryData<string> Runs => Cases.Runs;

    public static TheoryData<int> FormulaCases => [.. Enumerable.Range(0, Formulas.Length)];

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_case_gives_its_right_values_in_a_result_that_verifies(string run)
    {
        // The values have six digits.
        var ran = Cases.Check(run, 2e-5);
        if (ran.ExitCode == 0)
            Expect.Verifies(ran.Output);
    }

    [Theory, Trait("Requirement", "R20")]
    [MemberData(nameof(FormulaCases))]
    public void A_formula_without_starts_or_bounds_reaches_the_maximum_in_any_unit(int index)
    {
        var one = Formulas[index];
        var definition = new StudyDefinition
        {
            Curve = one["curve"].Text()!,
            Family = one["family"].Choice<ResponseFamily>() ?? ResponseFamily.Normal,
            Link = one["link"].Choice<Link>(),
        };
        var doses = one["doses"].Numbers()!;
        var responses = one["responses"].Numbers()!;
        var fit =
            definition.Family == ResponseFamily.Binomial
                ? Trials.Fit(definition, doses.Select((dose, i) => new GroupSummary(dose, 30, responses[i] / 30)))
                : Trials.Fit(definition, [.. responses.Select((y, i) => (doses[i * doses.Length / responses.Length], y))]).Ok();
        Assert.Equal(one["log_likelihood"].Number()!.Value, fit.Candidates[0].LogLikelihood, 1e-6);
    }

    [Fact, Trait("Requirement", "R30")]
    public void A_fit_of_the_first_release_is_verified_within_the_default_bounds_that_it_had()
    {
        Assert.Equal(0, Cases.Run("verify dilution-bound-first-release.json").ExitCode);
        Assert.Equal(0, Cases.Run("verify dilution-simulate-first-release.json").ExitCode);
        Assert.Equal(1, Cases.Run("verify five-pl-local-first-release.json").ExitCode);
    }

    [Theory, Trait("Requirement", "R30")]
    [InlineData("edge-bound-first-release.json")]
    [InlineData("edge-bound-simulate-first-release.json")]
    public void A_result_of_the_first_release_verifies_where_a_bound_lies_on_the_edge_of_the_family(string result) =>
        Assert.Equal(0, Cases.Run($"verify {result}").ExitCode);

    /// <summary>Nobody responds on placebo, and ed50 ends on its upper bound. Without a bound, e0 ends a hair above 0.</summary>
    [Fact]
    public void A_bound_on_the_edge_of_the_family_does_not_change_the_standard_error()
    {
        static double ErrorWith(string bounds)
        {
            var study = Samples.Parse(
                $"model = {{ curve = 'emax', family = 'binomial', link = 'identity' }}\ntarget = {{ kind = 'ed', alpha = 0.5 }}\n{bounds}"
            );
            var fit = Trials.Fit(study, [new(0, 20, 0), new(25, 20, 0.2), new(50, 20, 0.35), new(100, 20, 0.6)]);
            return fit.Candidates[0].StandardError.Present();
        }

        Expect.Close(ErrorWith(""), ErrorWith("bounds.e0 = [0, 1]"), 1e-6);
    }

    [Fact, Trait("Requirement", "R31")]
    public void The_bounds_that_a_result_states_are_verified()
    {
        var result = Cases.Run("fit dilution-bound.toml dilution-bound.csv --json").Json;
        var lowest = (double)result["data"]!["groups"]!["doses"]!.AsArray().First(dose => (double)dose! > 0)!;
        Assert.Equal(lowest / 10, result.At("settings.bounds.ed50.0"));
        result["settings"]!["bounds"]!["ed50"]![0] = lowest;
        Assert.Contains(ResultFile.Verify(result.ToJsonString()).Ok().ToArray(), check => !check.Passed);
    }

    [Fact]
    public void The_command_names_a_truth_outside_the_bounds_on_its_error_stream_too() =>
        Assert.StartsWith("warning: In simulation.truths[0], ed50", Cases.Run("simulate truth-outside-bounds.toml").Messages);

    [Theory, Trait("Requirement", "R54")]
    [InlineData("a + b*x + g*baseline", "Baseline (kg)", 2)]
    [InlineData("a + b*x + g*body.weight", "body_weight", 2)]
    [InlineData("a + b*x + c*dose", "site", 2)]
    [InlineData("a + b*x", "B", 0)]
    [InlineData("response + b*x", "site", 0)]
    [InlineData("linear", "delta", 0)]
    public void A_parameter_that_may_be_meant_as_a_column_is_refused(string curve, string column, int exitCode)
    {
        using var sandbox = new Sandbox();
        var study = sandbox.Write("study.toml", $"[model]\ncurve = \"{curve}\"\n");
        var data = sandbox.Write("data.csv", $"dose,response,{column}\n0,1,7\n1,3,8\n2,4,6\n3,7,9\n4,8,5\n");
        var ran = Sandbox.Run("fit", study, data);
        Assert.Equal(exitCode, ran.ExitCode);
        Assert.Equal(exitCode == 2, ran.Messages.Contains("line 2: model.curve", StringComparison.Ordinal));
    }
}
