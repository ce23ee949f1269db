using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

[Trait("Requirement", "R01")]
public class DesignTests
{
    [Fact]
    public void Doses_are_sorted_joined_and_dropped_if_they_have_no_share()
    {
        var design = ApproximateDesign.Create([3, 1, 2, 3, 1], [0.2, 0.402, 0, 0.403, 0]).Ok();
        Assert.Equal([1, 3], design.Doses.ToArray());
        Near.All([0.4, 0.6], design.Weights);
        Near.All([0.5, 0.5], ApproximateDesign.Create([0, 1]).Ok().Weights);
    }

    [Fact]
    public void Counts_are_tallied_in_the_same_way()
    {
        var design = ExactDesign.Create([3, 1, 2, 3], [2, 4, 0, 4]).Ok();
        Assert.Equal([1, 3], design.Doses.ToArray());
        Assert.Equal([4, 6], design.Counts.ToArray());
        Assert.Equal(10, design.Total);
        Near.All([0.4, 0.6], design.ToShares().Weights);
        Assert.Same(design, design.With(null));
        Assert.Equal([5, 4, 7], design.With(new(Arm.At([0, 3]), [5, 1])).Counts.ToArray());
    }

    [Fact]
    public void Bad_doses_and_shares_are_refused_by_key()
    {
        Assert.Equal(
            "design.doses: there must be from 1 to 2,000 doses, but there are 0",
            ApproximateDesign.Create([]).Messages()
        );
        Assert.EndsWith("there are 2,001", ApproximateDesign.Create(new double[Limits.Doses + 1]).Messages());
        Assert.Equal(1, ApproximateDesign.Create(new double[Limits.Doses]).Ok().Points);
        Assert.Equal(
            "design.doses: doses must be finite numbers\ndesign.weights: the weights sum to 1.02; they must sum to 1, within 1%",
            ApproximateDesign.Create([0, double.NaN], [0.5, 0.52]).Messages()
        );
    }

    [Fact]
    public void Bad_counts_are_refused_by_key()
    {
        Assert.Equal(
            "design.doses: doses must be finite numbers\ndesign.counts: there must be one count for each of the 2 doses, but there are 1",
            ExactDesign.Create([0, double.PositiveInfinity], [1]).Messages()
        );
        foreach (var counts in new int[][] { [5, -1], [0, 0], [Limits.SampleSize, 1], [int.MaxValue, int.MaxValue] })
        {
            Assert.Equal(
                "design.counts: no count may be negative, and their sum must be from 1 to 1,000,000,000",
                ExactDesign.Create([0, 1], counts).Messages()
            );
        }

        Assert.Equal(Limits.SampleSize, ExactDesign.Create([0], [Limits.SampleSize]).Ok().Total);
    }

    [Fact]
    public void Two_designs_are_the_same_only_in_both_their_doses_and_their_counts()
    {
        var design = new ExactDesign(Arm.At([0, 1]), [2, 3]);
        Assert.True(design.IsSameAs(new(Arm.At([1, 0]), [3, 2])));
        Assert.False(design.IsSameAs(new(Arm.At([0, 1]), [3, 2])));
        Assert.False(design.IsSameAs(new(Arm.At([0, 2]), [2, 3])));
    }

    [Fact, Trait("Requirement", "R101")]
    public void Arms_with_one_dose_stay_apart_and_in_order_if_their_factors_differ()
    {
        FactorValues[] factors = [Regions.At(1, 5).Factors, Regions.At(1, 2).Factors, Regions.At(1, 5).Factors];
        var counts = ExactDesign.OfArms([1, 1, 1], factors, [1, 2, 5]).Ok();
        Assert.Equal([(1, 2), (1, 5)], Regions.Places(counts.Arms));
        Assert.Equal([2, 6], counts.Counts.ToArray());
        Assert.False(counts.IsSameAs(new([Regions.At(1, 2), Regions.At(1, 4)], [2, 6])));
        Near.All([0.25, 0.75], ApproximateDesign.OfArms([1, 1, 1], factors, [0.5, 0.25, 0.25]).Ok().Weights);
        Near.All([1 / 3.0, 2 / 3.0], ApproximateDesign.OfArms([1, 1, 1], factors).Ok().Weights);
        Assert.Equal(
            "n: n = 1 is smaller than the design's 2 arms; raise n or set doses.max_points",
            counts.ToShares().Round(1).Messages()
        );
    }

    [Fact, Trait("Requirement", "R102")]
    public void Arms_need_values_for_each_dose_and_may_be_more_than_doses_may()
    {
        var one = Regions.At(1, 2).Factors;
        Assert.Equal(
            "factors: there must be values for each of the 2 doses, but there are 1",
            ExactDesign.OfArms([0, 1], [one], [1, 1]).Messages()
        );
        Assert.StartsWith("factors: ", ApproximateDesign.OfArms([0, 1], [one, null!]).Messages());
        Assert.StartsWith("design.counts: ", ExactDesign.OfArms([0], [one], [0]).Messages());
        Assert.Equal(
            "design.doses: there must be from 1 to 40,000 doses, but there are 40,001",
            ApproximateDesign.OfArms(new double[40_001], Enumerable.Repeat(one, 40_001)).Messages()
        );
    }

    [Fact]
    public void A_mixture_gives_the_other_design_its_share() =>
        Near.All([0.2, 0.7, 0.1], RoundingTests.On(1, 3).MixedWith(new(Arm.At([1, 2]), [1, 1]), share: 0.2).Weights);

    [Fact]
    public void Of_designs_that_are_the_same_the_first_is_kept()
    {
        ExactDesign[] designs = [new(Arm.At([0]), [2]), new(Arm.At([0]), [1]), new(Arm.At([0]), [2])];
        Assert.Equal([2, 1], ExactDesign.Distinct(designs).Select(design => design.Total));
    }
}
