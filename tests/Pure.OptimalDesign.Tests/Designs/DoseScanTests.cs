using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R09")]
public sealed class DoseScanTests
{
    [Theory]
    [InlineData(1.5, 1.5)]
    [InlineData(0.25, 0.25)]
    [InlineData(0, double.NaN)]
    [InlineData(3, double.NaN)]
    public void A_first_crossing_is_exact_and_there_is_none_at_the_start_or_beyond_the_end(double level, double dose) =>
        Assert.Equal(dose, DoseScan.FirstCrossing([0, 1, 2], x => x >= level));

    [Theory]
    [InlineData("linear", 5, 20)]
    [InlineData("quadratic", 257, 300)]
    public void Only_a_curve_that_can_turn_back_gets_a_fine_grid(string curve, int least, int most) =>
        Assert.InRange(
            DoseScan
                .CrossingGrid(Samples.Parse($"model.curve = '{curve}'\ndoses.range = [0, 1]\ntarget.kind = 'auc'").Wide.Target!)
                .Length,
            least,
            most
        );

    /// <summary>The spike is 0 outside a tenth of its dose, which the halvings towards the low end step over.</summary>
    [Fact]
    public void A_narrow_peak_among_low_doses_is_found()
    {
        const double Dose = 1.5 * 0.005 / 1_024;
        var space = new DoseSpace(Regions.Range(new(0, 1)), [], MaxPoints: null, Allocated: null);
        static double Spike(double x) => Math.Max(0, 0.01 - Math.Pow((x / Dose) - 1, 2));
        Expect.Close(
            Dose,
            DoseScan.Peak(space.Region, new(Arm.At([0, 1]), [1, 1]), arms => Array.ConvertAll(Arm.DosesOf(arms), Spike)).Dose,
            1e-4
        );
    }
}
