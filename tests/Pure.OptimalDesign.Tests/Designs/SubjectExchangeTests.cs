using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R10")]
public class SubjectExchangeTests
{
    private static readonly DoseSpace Free = new(Regions.Range(new(0, 2)), [], null, null);

    [Fact]
    public void A_neighbour_has_one_subject_moved_and_keeps_every_dose_and_floor() =>
        Assert.Equal(
            [
                [5, 1, 4],
                [4, 2, 4],
            ],
            SubjectExchange
                .Neighbours(Free with { Floors = [new(0, 0.4)] }, new(Arm.At([0, 1, 2]), [4, 1, 5]))
                .Select(one => one.Counts.ToArray())
        );

    [Fact]
    public void Exchanges_reach_Neymans_allocation() => Assert.Equal([2, 4, 6], Improve([10, 1, 1], Neyman));

    [Fact]
    public void A_large_sample_keeps_its_rounding()
    {
        Assert.Equal([98, 1, 1], Improve([98, 1, 1], Neyman));
        Assert.Equal(33, Improve([97, 1, 1], Neyman)[1]);
    }

    [Fact]
    public void A_gain_that_rounding_could_explain_moves_nobody()
    {
        Assert.Equal([4, 4, 4], Improve([4, 4, 4], design => 1_000 + (1e-5 * design.Weights[0])));
        Assert.Equal(1, Improve([4, 4, 4], design => 1_000 + (1e-2 * design.Weights[0]))[0]);
    }

    [Fact, Trait("Requirement", "R95")]
    public void Subjects_are_moved_back_where_rounding_has_crossed_a_jump()
    {
        static double Loss(ApproximateDesign design) => (design.Weights[1] > 0.33 ? 2 : 1.1) - (design.Weights[0] / 100);
        Assert.Equal([42, 39, 39], BackAcrossJump([41, 40, 39], optimum: 1.096, Loss));
        var rounded = new ExactDesign(Arm.At([0, 1, 2]), [41, 40, 39]);
        Assert.Same(rounded, SubjectExchange.BackAcrossJump(Free, rounded, optimum: 1.995, Loss));
    }

    [Fact, Trait("Requirement", "R95")]
    public void In_a_large_sample_at_most_four_are_moved_and_only_for_a_real_gain()
    {
        Assert.Equal(94, BackAcrossJump([98, 1, 1], optimum: 36, Neyman)[0]);
        Assert.Equal(33, BackAcrossJump([97, 1, 1], optimum: 36, Neyman)[1]);
        Assert.Equal([40, 40, 40], BackAcrossJump([40, 40, 40], optimum: 1, design => 1_000 + (1e-5 * design.Weights[0])));
    }

    private static int[] BackAcrossJump(int[] counts, double optimum, Func<ApproximateDesign, double> loss) =>
        SubjectExchange.BackAcrossJump(Free, new(Arm.At([0, 1, 2]), counts), optimum, loss).Counts.ToArray();

    /// <summary>Σ σᵢ² / wᵢ is least for shares in proportion to σᵢ.</summary>
    private static double Neyman(ApproximateDesign design) =>
        (1 / design.Weights[0]) + (4 / design.Weights[1]) + (9 / design.Weights[2]);

    private static int[] Improve(int[] counts, Func<ApproximateDesign, double> loss) =>
        SubjectExchange.Improve(Free, new(Arm.At([0, 1, 2]), counts), loss).Counts.ToArray();
}
