using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R76")]
public class FirstCrossingTests
{
    private const string Parabola = "k * x * (4 - x) / 4";

    /// <summary>Each curve has the one parameter k = 1.</summary>
    public static TheoryData<string, string, double> Crossings =>
        new()
        {
            { "k * exp(-((x - 1.234) / 1e-6)^2)", "kind = 'target-dose', delta = 0.5", 1.234 - (1e-6 * Math.Sqrt(Math.Log(2))) },
            {
                "k * (x - 3 * exp(-((x - 1) / 1e-7)^2)) / 2",
                "kind = 'target-dose', delta = -0.25",
                1 - (1e-7 * Math.Sqrt(Math.Log(2)))
            },
            { "k * (max(x - 2, 0) + max(1 - 1e5 * abs(x - 0.7), 0))", "kind = 'ed', alpha = 0.5", 0.7 - 0.5e-5 },
            { Parabola, "kind = 'target-dose', delta = 0.99999999", 2 - 2e-4 },
            { "k * sin(3000 * x)", "kind = 'response-dose', level = 0.5", Math.PI / 18_000 },
            { "k * (sin(x)^2 + cos(x)^2) * 1e6 - 1e6 + x", "kind = 'target-dose', delta = 2.5", 2.5 },
        };

    [Theory]
    [MemberData(nameof(Crossings))]
    public void No_crossing_is_too_narrow_for_Theory_or_for_the_kernel_of_a_design(string curve, string target, double dose)
    {
        var study = StudyOf(curve, target);
        Assert.Equal(dose, Estimand.Value(study, [1]).Ok(), 1e-9);
        var kernel = TargetKernel.For(new(study.Wide.Target!), fineness: 0);
        kernel.Run(AtomColumns.Parameters(new Prior([new([1], [], 1)])), first: 0, vectors: 1, withGradient: false);
        Assert.Equal(dose, kernel.Values.At(0), 1e-9);
    }

    [Theory]
    [InlineData("k * (x / 4 + max(1 - 1e5 * abs(x - 2), 0))", 2 - (0.25 / 100_000.25) - (0.5 / 100_000.25))]
    [InlineData("k * x^2 * (3 - x)", 1)]
    [InlineData("k * min(x, 1, 3.5 - x)", 0.5)]
    [InlineData("k * (max(1 - abs(x - 0.3) / 0.3, 0) + 1.00001 * max(1 - abs(x - 2), 0) * 2)", 1.5)]
    public void No_peak_is_too_narrow_or_too_flat_for_Theory(string curve, double dose) =>
        Assert.Equal(dose, Estimand.Value(StudyOf(curve, "kind = 'ed', alpha = 0.5, of = 'peak'"), [1]).Ok(), 1e-9);

    [Theory]
    [InlineData(Parabola, 4)]
    [InlineData(Parabola, 3)]
    [InlineData("100 + k * exp(-(x - 2)^2 * 50)", 3.3)]
    public void A_target_dose_at_the_very_peak_is_refused_with_that_cause(string curve, double top) =>
        Assert.Matches(
            "^prior: at k = 1, the target is dose 2, where the curve is flat, as at its very peak.*choose a level that the curve passes",
            ModelAveraging.Optimize(StudyOf(curve, "kind = 'target-dose', delta = 1", top)).Messages()
        );

    [Fact]
    public void A_level_just_beyond_the_peak_is_never_reached() =>
        Assert.Contains(
            "never reaches",
            Estimand.Value(StudyOf(Parabola, "kind = 'target-dose', delta = 1.0000000001"), [1]).Messages()
        );

    [Fact]
    public void A_curve_that_is_infinite_at_the_lowest_dose_points_to_the_scale_of_the_response() =>
        Assert.Matches(
            "the curve is infinite at dose 0; .*target.scale = \"response\"",
            Estimand.Value(StudyOf("k * log(x)", "kind = 'ed', alpha = 0.5", model: "family = 'binomial'"), [1]).Messages()
        );

    private static Study StudyOf(string curve, string target, double top = 3, string model = "variance = 1") =>
        StudyFile
            .Parse(
                $"n = 50\nmodel = {{ curve = '{curve}', {model} }}\ndoses.range = [0, {Words.Number(top)}]\ntarget = {{ {target} }}\nprior.k = 1"
            )
            .Ok();
}
