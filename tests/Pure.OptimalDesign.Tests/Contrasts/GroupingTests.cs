using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>Groups of 5 and 10 subjects. Observed groups are the second trial of a block.</summary>
[Trait("Requirement", "R60")]
public sealed class GroupingTests
{
    private static readonly double[] Doses = [0, 1],
        Sizes = [5, 10];

    [Fact]
    public void Normal_groups_share_one_variance() =>
        AssertEstimates([1, 3], [2.0 / 5, 2.0 / 10], freedom: 13, Observed(Normal, [1, 3], squares: [8, 18]));

    [Fact]
    public void Under_a_variance_formula_each_group_has_its_own() =>
        AssertEstimates([1, 3], [3.0 / 5, 2.0 / 10], freedom: 4, Observed(Uneven, [1, 3], squares: [12, 18]));

    [Fact]
    public void Shares_are_compared_as_logits() =>
        AssertEstimates(
            [Math.Log(0.25), 0],
            [1 + (1.0 / 4), (1.0 / 5) + (1.0 / 5)],
            double.PositiveInfinity,
            Observed(Binary, [0.2, 0.5])
        );

    [Fact]
    public void Counts_are_compared_as_logarithms() =>
        AssertEstimates([Math.Log(2), Math.Log(4)], [1.0 / 10, 1.0 / 40], double.PositiveInfinity, Observed(Poisson, [2, 4]));

    /// <summary>Half a subject is added to each outcome, as in the empirical logit.</summary>
    [Fact]
    public void A_group_in_which_nobody_or_everybody_responds_is_moved_off_the_edge() =>
        Near.All([Math.Log(0.5 / 5.5), Math.Log(10.5 / 0.5)], Observed(Binary, [0, 1])!.Values);

    [Fact]
    public void One_group_without_spread_allows_no_test() => Assert.Null(Observed(Uneven, [1, 3], squares: [12, 0]));

    [Theory]
    [InlineData(Normal, 1, 2, true)]
    [InlineData(Normal, 1, 1, false)]
    [InlineData(Uneven, 2, 2, true)]
    [InlineData(Uneven, 1, 9, false)]
    public void One_degree_of_freedom_is_enough(string model, double first, double second, bool isEnough)
    {
        var truth = Shapes.Of(Emax(model)).Ok()[0].Curve;
        Assert.Equal(isEnough, Grouping.For(truth.Model).Expected(truth, Arm.At(Doses), [first, second]) is not null);
    }

    [Fact]
    public void A_planned_trial_has_the_large_sample_variances()
    {
        AssertEstimates([-1, 0], [1.0 / 5, 1.0 / 10], freedom: 13, Expected(Normal, [-1, 2, 1]));
        AssertEstimates([-1, 0], [Math.E / 5, 1.0 / 10], double.PositiveInfinity, Expected(Poisson, [-1, 2, 1]));
    }

    /// <summary>At a logit of 800 the probability is 1 in double precision, and its variance 0.</summary>
    [Fact]
    public void A_true_curve_on_the_edge_keeps_its_height_and_has_the_variance_of_a_group_on_the_edge()
    {
        var onEdge = Observed(Binary, [0.5, 1])!.Covariance.Diagonal();
        AssertEstimates([0, 800], [.. onEdge], double.PositiveInfinity, Expected(Binary, [0, 1_600, 1]));
    }

    [Fact]
    public void An_infinite_true_curve_is_a_group_on_the_edge()
    {
        var model = Samples.Parse("model = { curve = 'a * log(x)', family = 'binomial' }").Model;
        Near.All([Math.Log(0.5 / 5.5), 0], Grouping.For(model).Expected(new(model, [1]), Arm.At(Doses), Sizes)!.Values);
    }

    private static void AssertEstimates(double[] values, double[] variances, double freedom, GroupEstimates? estimates)
    {
        Near.All(values, estimates!.Values);
        Near.All(variances, estimates.Covariance.Diagonal());
        Assert.Equal(freedom, estimates.Freedom);
    }

    private static GroupEstimates? Expected(string model, double[] values)
    {
        var own = Emax(model).Model;
        return Grouping.For(own).Expected(new(own, values), Arm.At(Doses), Sizes);
    }

    private static GroupEstimates? Observed(string model, double[] means, double[]? squares = null)
    {
        var data = new TrialData(Arm.At(Doses), Sizes, capacity: 2);
        means.CopyTo(data.Means, Doses.Length);
        squares?.CopyTo(data.Squares, Doses.Length);
        return Grouping.For(Emax(model).Model).Observed(data, trial: 1);
    }
}
