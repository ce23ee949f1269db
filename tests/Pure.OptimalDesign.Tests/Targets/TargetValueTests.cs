using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Verification;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Verification.Cases;
using static Pure.OptimalDesign.Tests.Targets.TargetStudies;

namespace Pure.OptimalDesign.Tests.Targets;

/// <summary>Theory and the kernels against values that were found on paper, on the doses [0, 10].</summary>
[Trait("Requirement", "R45")]
public sealed class TargetValueTests
{
    private const string Binomial = "family = 'binomial'";
    private const string Peak = "kind = 'ed', alpha = 0.75, of = 'peak'";

    public static TheoryData<string, string, string, double[], double> Known =>
        new()
        {
            { "linear", Binomial, "kind = 'response-dose', level = 0.9", [-2, 0.5], (Math.Log(9) + 2) / 0.5 },
            { "linear", Binomial, "kind = 'response-dose', level = 0.1", [2, -0.5], (Math.Log(9) + 2) / 0.5 },
            { "linear", Binomial + ", link = 'probit'", "kind = 'response-dose', level = 0.975", [-2, 1], 3.959963984540054 },
            {
                "linear",
                Binomial + ", link = 'cloglog'",
                "kind = 'response-dose', level = 0.5",
                [-2, 1],
                2 + Math.Log(Math.Log(2))
            },
            { "linear", "family = 'poisson'", "kind = 'response-dose', level = 1", [30, -7], 30.0 / 7 },
            { "sigmoid-emax", "", "kind = 'response-dose', level = 50", [100, -90, 2, 1e-6], 1e-6 * Math.Sqrt(50.0 / 40) },
            { "quadratic", "", "kind = 'response-dose', level = 16", [0, 10, -1], 2 },
            { "quadratic", "", "kind = 'response-dose', level = -9", [0, 8, -1], 9 },
            { "u + v * log(x)", Binomial, "kind = 'response-dose', level = 0.5", [-1, 2], Math.Exp(0.5) },
            { "u + v * log(x)", Binomial, "kind = 'benchmark-dose', extra_risk = 0.1", [-1, 2], Math.Exp((1 - Math.Log(9)) / 2) },
            { "linear", Binomial, "kind = 'benchmark-dose', extra_risk = 0.5", [0, 0.2], 5 * Math.Log(3) },
            { "linear", Binomial, "kind = 'target-dose', delta = -0.25, scale = 'response'", [0, -0.2], 5 * Math.Log(3) },
            {
                "linear",
                "family = 'poisson'",
                "kind = 'ed', alpha = 0.5, scale = 'response'",
                [1, 0.1],
                10 * Math.Log((1 + Math.E) / 2)
            },
            { "linear", "family = 'poisson'", "kind = 'auc', scale = 'response'", [0, 0.1], 10 * (Math.E - 1) },
            { "linear", "family = 'poisson'", "kind = 'prediction', at = 20, scale = 'response'", [0, 0.1], Math.Exp(2) },
            { "linear", Binomial, "kind = 'effect', at = 1, scale = 'response'", [0, Math.Log(3)], 0.25 },
            { "quadratic", "", Peak, [3, 14, -1], 3.5 },
            { "quadratic", "", Peak, [3, -14, 1], 3.5 },
            { "quadratic", "", Peak, [3, 10, -1], 2.5 },
            { "quadratic", "", Peak, [0, 30, -1], 15 - Math.Sqrt(75) },
            { "quadratic", "", Peak, [0, 2, -1], 1 + Math.Sqrt(61) },
            { "quadratic", "", "kind = 'ed', alpha = 0.99999999, of = 'peak'", [0, 14.2, -1], 7.1 * (1 - 1e-4) },
            { "emax", "", Peak, [0, 1, 10], 6 },
            { "u - v * abs(x - w)", "", Peak, [1, 2, 6.1], 0.75 * 6.1 },
            { "u - v * abs(x - w)", "", Peak, [1, 2, 7.5], 0.75 * 7.5 },
        };

    [Theory]
    [MemberData(nameof(Known))]
    public void A_target_has_its_value_and_a_gradient_that_agrees_with_differences(
        string curve,
        string model,
        string target,
        double[] values,
        double expected
    )
    {
        var study = StudyOf(curve, model, target);
        var kernel = KernelAt(study, values);
        Expect.Close(expected, Estimand.Value(study, values).Ok(), 1e-10);
        Expect.Close(expected, kernel.Values.At(0), 1e-10);

        var gradient = Estimand.Gradient(study, values).Ok();
        for (var j = 0; j < values.Length; j++)
        {
            var size = values[j] == 0 ? 1 : Math.Abs(values[j]);
            double Moved(double step) =>
                Estimand.Value(study, values.Select((value, k) => k == j ? value + (step * size) : value)).Ok();
            Assert.Equal((Moved(1e-5) - Moved(-1e-5)) / 2e-5 / expected, gradient[j] * size / expected, 1e-5);
            Assert.Equal(gradient[j] * size / expected, kernel.Gradient[j].At(0) * size / expected, 1e-7);
        }
    }

    [Theory]
    [InlineData("linear", Binomial, "kind = 'response-dose', level = 0.5", new[] { 0.4, 1 })]
    [InlineData("linear", Binomial, "kind = 'response-dose', level = 0.5", new[] { 0.0, 1 })]
    [InlineData("linear", Binomial, "kind = 'response-dose', level = 0.5", new[] { -2, 0.1 })]
    [InlineData("linear", Binomial, "kind = 'benchmark-dose', extra_risk = 0.1", new[] { 0.0, -1 })]
    [InlineData("quadratic", "", Peak, new[] { 1.0, 0, 0 })]
    public void A_curve_that_starts_beyond_its_level_or_never_comes_to_it_has_no_target(
        string curve,
        string model,
        string target,
        double[] values
    )
    {
        var study = StudyOf(curve, model, target);
        Assert.True(Estimand.IsAbsent(study.Wide.Target!, values));
        Assert.True(double.IsNaN(KernelAt(study, values).Values.At(0)));
    }

    /// <summary>In doubles, 0.7 + 0.01 × 10 lies below 0.8.</summary>
    [Fact]
    public void Rounding_does_not_lose_a_target_that_lies_at_the_top_dose()
    {
        var study = StudyOf("linear", "", "kind = 'response-dose', level = 0.8");
        Assert.Equal(10, Estimand.Value(study, [0.7, 0.01]).Ok());
        Expect.Close(10, KernelAt(study, [0.7, 0.01]).Values.At(0), 1e-12);
    }

    [Theory]
    [InlineData("", "kind = 'benchmark-dose', extra_risk = 0.1", "target.kind: a benchmark dose needs family = \"binomial\"")]
    [InlineData(Binomial, "kind = 'benchmark-dose', extra_risk = 10", "target.extra_risk: must lie strictly between 0 and 1")]
    [InlineData(Binomial, "kind = 'response-dose', level = 50", "target.level: must lie strictly between 0 and 1")]
    [InlineData("family = 'poisson'", "kind = 'response-dose', level = 0", "target.level: must lie above 0")]
    [InlineData(Binomial, "kind = 'response-dose', level = 0.5, scale = 'link'", "target.scale: this kind of target is always")]
    [InlineData(Binomial, "kind = 'target-dose', delta = 30, scale = 'response'", "target.delta: a difference of probabilities")]
    [InlineData("", "kind = 'effect', at = 1, of = 'peak'", "target.of")]
    [InlineData("", "kind = 'ed', alpha = 0.5, of = 'top'", "top-dose")]
    public void A_target_that_cannot_be_meant_is_refused(string model, string target, string message) =>
        Assert.Contains(message, StudyFile.Parse(Text("linear", model, target)).Messages());

    /// <summary>The values are from R's glm and lm.</summary>
    [Theory]
    [InlineData("mortality.toml", "mortality.csv", 26.7663)]
    [InlineData("mortality-difference.toml", "mortality.csv", 23.6283)]
    [InlineData("umbrella.toml", "umbrella.csv", 16.8131)]
    public void A_fit_gives_the_reference_estimate_and_verifies(string study, string data, double expected) =>
        Expect.Close(
            expected,
            (double)Verified("fit", File.ReadAllText(PathOf(study)), PathOf(data))["estimates"]!["fixed"]!,
            1e-5
        );

    [Fact]
    public void Closed_form_variances_hold_at_many_parameters() =>
        Assert.All(
            Enumerable.Range(1, 10).SelectMany(seed => TargetCases.All(seed)),
            one => QualificationTests.AssertPassed(one.Run(new()))
        );

    /// <summary>The limits are SciPy's, from the profile likelihood with the curve written in terms of the target.</summary>
    [Theory]
    [Trait("Requirement", "R49")]
    [Trait("Requirement", "R42")]
    [InlineData("ic50", 118.726, "wells", 108.320437, 132.637078)]
    [InlineData("benchmark-dose", 17.7098, "animals", 18.161624, 52.864619)]
    public void An_example_serves_from_the_design_to_the_fit(string name, double truth, string subjects, double low, double high)
    {
        var study = Sandbox.Run("init", name).Output;
        Assert.Contains(subjects, Run("optimize", study, "--no-check").Output);
        Expect.Close(truth, (double)Verified("simulate", study, "--runs", "20")["truths"]![0]!["target"]!, 1e-5);
        var interval = Verified("fit", study, Repository.PathOf("specs", "examples", $"{name}-data.csv"))["intervals"]![
            "smooth_aic"
        ]!;
        Expect.Close(low, (double)interval[0]!, 1e-6);
        Expect.Close(high, (double)interval[1]!, 1e-6);
    }

    private static string Text(string curve, string model, string target) =>
        $"model = {{ curve = '{curve}'{(model.Length > 0 ? ", " : "")}{model} }}\ndoses.range = [0, 10]\ntarget = {{ {target} }}";

    private static Study StudyOf(string curve, string model, string target) => StudyFile.Parse(Text(curve, model, target)).Ok();

    private static TargetKernel KernelAt(Study study, double[] values)
    {
        var kernel = TargetKernel.For(new(study.Wide.Target!), fineness: 1);
        kernel.Run(AtomColumns.Parameters(new Prior([new(values, [], 1)])), first: 0, vectors: 1, withGradient: true);
        return kernel;
    }
}
