using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Peaks and crossings on [10, 13], of curves that are shifted, stretched and turned over.</summary>
[Trait("Requirement", "R76")]
public sealed class PeakTests
{
    public static TheoryData<double, double> Placings =>
        new()
        {
            { 0, 1 },
            { -50, 1 },
            { 50, -1 },
            { 0, -1e-8 },
            { 0, 1e8 },
        };

    /// <summary>The two lines meet at the height ab / (a + 1).</summary>
    [Theory]
    [MemberData(nameof(Placings))]
    public void A_peak_on_a_corner_moves_with_both_of_its_sides(double shift, double stretch)
    {
        const double A = 2.3,
            B = 2.9;
        var peak = CurveOf("min(a * (x - 10), b - (x - 10))", shift, stretch, A, B).Peak();
        Near.All(
            [10 + (B / (A + 1)), A * B / (A + 1), B / (A + 1) / (A + 1), A / (A + 1)],
            [peak.Dose, (peak.Height.Value - shift) / stretch, peak.Height.Slope(0) / stretch, peak.Height.Slope(1) / stretch],
            1e-9
        );
    }

    [Theory]
    [InlineData(1, 1 + 1e-9, 12.1)]
    [InlineData(1 + 1e-9, 1, 10.7)]
    [InlineData(1, -1.001, 12.1)]
    public void Of_two_peaks_the_further_from_the_baseline_counts(double a, double b, double dose)
    {
        const string Bumps = "a * exp(-100 * (x - 10.7)^2) + b * exp(-100 * (x - 12.1)^2)";
        Assert.Equal(dose, CurveOf(Bumps, shift: 3, stretch: 1, a, b).Peak().Dose, 1e-9);
        Assert.Equal(dose, CurveOf(Bumps, shift: 0, stretch: 1e-8, a, b).Peak().Dose, 1e-9);
    }

    /// <summary>The parabola has the height 1 at dose 11.3, and 1 − ε at a distance of 1.3 √ε.</summary>
    [Theory]
    [MemberData(nameof(Placings))]
    public void A_level_just_below_the_peak_is_crossed_and_the_peak_itself_only_touched(double shift, double stretch)
    {
        var curve = CurveOf("a - b * ((x - 11.3) / 1.3)^2", shift, stretch, 1, 1);
        var crossed = curve.FirstDoseAt(shift + (stretch * (1 - 1e-8)), upTo: 13);
        Assert.Equal(11.3 - 1.3e-4, crossed.Value, 1e-9);
        Expect.Close(-1.3 / 2e-4, crossed.Slope(0), 1e-5);

        var touched = curve.FirstDoseAt(shift + (stretch * (1 - 1e-13)), upTo: 13);
        Assert.Equal(11.3, touched.Value, 1e-5);
        Assert.False(double.IsFinite(touched.Slope(0)));
    }

    [Fact]
    public void A_crossing_on_the_scale_of_the_response_is_found_on_that_scale()
    {
        var study = Samples.Parse(
            "model = { curve = 'k * x * (4 - x) - 2', family = 'binomial' }\ndoses.range = [0, 4]\ntarget = { kind = 'response-dose', level = 0.5 }"
        );
        Assert.Equal(2 - Math.Sqrt(2), Estimand.Value(study, [1]).Ok(), 1e-12);
    }

    [Theory, Trait("Requirement", "R47")]
    [InlineData("kind = 'target-dose', delta = 1", 3, 9, false)]
    [InlineData("kind = 'target-dose', delta = 99", 3, 9, true)]
    [InlineData("kind = 'target-dose', delta = 99", 11, 9, false)]
    [InlineData("kind = 'target-dose', delta = 99", 3, 13, false)]
    [InlineData("kind = 'prediction', at = 0", 3, 9, false)]
    public void A_target_is_absent_only_where_the_curve_is_defined_and_could_have_one(
        string target,
        double a,
        double b,
        bool isAbsent
    )
    {
        var study = Samples.Parse(
            $"model.curve = 'sqrt(x - a) + 1 / (b - x)^3 + x'\ndoses.range = [10, 13]\ntarget = {{ {target} }}"
        );
        Assert.Equal(isAbsent, Estimand.IsAbsent(study.Wide.Target!, [a, b]));
    }

    private static LiteralCurve CurveOf(string shape, double shift, double stretch, params double[] values)
    {
        var curve = $"{Words.Number(shift)} + {Words.Number(stretch)} * ({shape})";
        return new(Samples.Parse($"model.curve = '{curve}'\ndoses.range = [10, 13]\ntarget.kind = 'auc'").Wide.Target!, values);
    }
}
