using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Tests.Estimation;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Tests.Contrasts.TestStudies;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R60")]
public sealed class ContrastTestTests
{
    private static readonly double[] Doses = [0, 1, 2, 4];

    /// <summary>Three treatments against a control, one-sided at 5%; the values are from mvtnorm's trivariate TVPACK.</summary>
    [Theory]
    [InlineData(5, 2.6814)]
    [InlineData(20, 2.1923)]
    [InlineData(double.PositiveInfinity, 2.0621)]
    public void The_largest_t_has_Dunnetts_critical_values(double freedom, double expected)
    {
        var correlation = Matrix<double>.Build.Dense(3, 3, (i, j) => i == j ? 1 : 0.5);
        Assert.Equal(expected, new LargestT(correlation, freedom, new(8_191, 3)).Critical(0.05), 3e-3);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(-1, 2)]
    public void Identical_contrasts_cost_nothing_and_opposite_ones_make_the_test_two_sided(double correlation, int sides)
    {
        var matrix = Matrix<double>.Build.Dense(2, 2, (i, j) => i == j ? 1 : correlation);
        Assert.Equal(
            sides * MathNet.Numerics.Distributions.StudentT.CDF(0, 1, 7, -2.1),
            new LargestT(matrix, 7, new(8_191, 2)).Tail(2.1),
            1e-5
        );
    }

    [Fact]
    public void The_table_of_the_normal_distribution_is_good_to_ten_decimals() =>
        Assert.All(
            Enumerable.Range(-900, 1801),
            i => Assert.Equal(Special.NormalCdf(0.01001 * i), NormalTable.Cdf(new(0.01001 * i))[0], 1e-10)
        );

    [Fact]
    public void Differences_from_placebo_give_the_same_statistics_as_the_groups()
    {
        double[] means = [0.3, 0.9, 1.0, 1.6],
            variances = [0.1, 0.2, 0.15, 0.3];
        double[][] shapes = [Doses, [5, 3, 2.5, 2.4]];
        var groups = new GroupEstimates(Arm.At(Doses), means, Matrix<double>.Build.Diagonal(variances), 30);
        var covariance = Matrix<double>.Build.Dense(3, 3, (i, j) => variances[0] + (i == j ? variances[i + 1] : 0));
        var differences = new GroupEstimates(
            Arm.At(Doses.AsSpan()[1..]),
            [.. means[1..].Select(mean => mean - means[0])],
            covariance,
            30,
            Baseline: new(0)
        );
        var adjusted = new OptimalContrasts(differences, [.. shapes.Select(double[] (shape) => [.. shape[1..], shape[0]])]);
        Assert.All(
            new OptimalContrasts(groups, shapes).Statistics(means).Zip(adjusted.Statistics(differences.Values)),
            pair => Expect.Close(pair.Item1, pair.Item2, 1e-12)
        );
    }

    [Fact]
    public void Falling_shapes_test_for_a_fall_and_the_headline_says_first_when_there_is_no_signal()
    {
        GroupSummary[] rising = [.. Doses.Select(dose => new GroupSummary(dose, 10, dose / (1 + dose) * 2, 1))];
        var with = Trials.Fit(Emax(Normal), rising);
        var against = Trials.Fit(Emax(Normal, effect: -1.2), rising);
        Assert.True(with.Test.Present().IsSignificant);
        Expect.Close(-with.Test.Present().Contrasts[1].T.Present(), against.Test.Present().Contrasts[1].T.Present(), 1e-12);
        Assert.Matches(@"^Model fit\s+=+\s+The data show no dose-response signal", Report.Text(against));
    }

    [Theory]
    [InlineData(Binary, 0, 0.5, 1, 1, true)]
    [InlineData(Binary, 0, 0, 0, 0, false)]
    [InlineData(Binary, 1, 1, 1, 1, false)]
    [InlineData(Poisson, 0, 1, 2, 4, true)]
    [InlineData(Overdispersed, 0, 1, 2, 4, true)]
    [InlineData(Uneven, 0, 1, 2, 4, true)]
    [InlineData(Normal, 0, 0, 0, 0, false)]
    public void Every_family_has_a_test_even_where_nobody_or_everybody_responds(
        string model,
        double a,
        double b,
        double c,
        double d,
        bool isSignal
    )
    {
        var fit = Trials.Fit(Emax(model), [.. Doses.Zip([a, b, c, d], (dose, mean) => new GroupSummary(dose, 20, mean, 1))]);
        Assert.Equal(isSignal, fit.Test.Present().IsSignificant);
        Expect.Verifies(ResultFile.ToJson(fit));
    }

    [Fact]
    public void Single_responses_keep_their_fit_and_say_why_there_is_no_test()
    {
        var fit = Trials.Fit(Emax(Normal), [new(0, 1, 0), new(1, 1, 0.7), new(2, 1, 0.8), new(4, 1, 1.1)]);
        Assert.True(fit.Test.IsNone);
        Assert.Contains("more responses than doses", fit.Warnings[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("alpha = 0.05 ", "alpha = 5 ", "test.alpha")]
    [InlineData("power = 0.9 ", "power = 90 ", "test.power")]
    [InlineData("power = 0.9 ", "over = 'max' ", "test.over")]
    public void A_faulty_key_is_named(string right, string wrong, string key) =>
        Assert.Contains(key, StudyFile.Parse(Examples.Edited("trial", right, wrong)).Messages(), StringComparison.Ordinal);

    /// <summary>The shape's means are 1, 2 and 4, and with equal groups its contrast is those less their average.</summary>
    [Fact]
    public void Normal_means_are_contrasted_with_the_means_of_a_shape_whatever_the_link()
    {
        var study = StudyFile
            .Parse("test.alpha = 0.05\nmodel = { curve = 'a + b * x * log(2)', link = 'log' }\nprior = { a = 0, b = 1 }")
            .Ok();
        var contrast = Trials.Fit(study, [new(0, 5, 1, 1), new(1, 5, 2, 1), new(2, 5, 3, 1)]).Test.Present().Contrasts[0];
        Near.All([-4 / Math.Sqrt(42), -1 / Math.Sqrt(42), 5 / Math.Sqrt(42)], contrast.Coefficients);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e200)]
    public void The_size_of_a_shape_does_not_change_its_contrast(double size)
    {
        var groups = new GroupEstimates(Arm.At([0, 1]), [0, 0], Matrix<double>.Build.Diagonal([1, 2]), 30);
        Near.All(
            [-Math.Sqrt(0.5), Math.Sqrt(0.5)],
            new OptimalContrasts(
                groups,
                [
                    [0, size],
                ]
            ).Coefficients(0)
        );
    }
}
