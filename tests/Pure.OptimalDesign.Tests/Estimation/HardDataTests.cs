using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R20")]
public class HardDataTests
{
    /// <summary>Half the effect at dose 150 of a curve with ed50 = 20.</summary>
    private const double Ed50 = 150.0 * 20 / 190;

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 1e6)]
    [InlineData(-1, 0)]
    public void Nearly_no_noise_gives_the_true_dose_whether_the_response_rises_or_falls(double sign, double baseline)
    {
        var fit = Trials.Fit(Trials.Sigmoid, Trials.Rows(x => baseline + (sign * Trials.Emax(x)), 1e-7)).Ok();
        Assert.Equal(3, fit.Estimates.Count);
        Assert.All(fit.Estimates.ToArray(), estimate => Expect.Close(Ed50, estimate.Value, 1e-6));
        Assert.InRange(fit.Candidates[0].Parameter("ed50").StandardError.Present(), 1e-7, 1e-5);
    }

    [Fact]
    public void An_exact_fit_is_explained() =>
        Assert.Contains("fits the data exactly", Trials.Fit(Trials.Sigmoid, Trials.Rows(Trials.Emax, 0)).Ok().Said());

    [Fact]
    public void A_straight_line_takes_an_Emax_curve_to_its_bound_and_says_so()
    {
        var fit = Trials.Fit(new() { Curve = "emax" }, Trials.Rows(x => x / 100, 0.01)).Ok();
        Assert.True(fit.Candidates[0].Parameter("ed50").IsOnBound);
        Assert.Contains("ed50 lies on its bound at 225", fit.Said());
    }

    [Fact]
    public void A_straight_line_leaves_an_unbounded_Emax_formula_without_standard_errors() =>
        Assert.Contains(
            "Give [bounds]",
            Trials.Fit(new() { Curve = "a + b * x / (c + x)" }, Trials.Rows(x => x / 100, 0)).Ok().Said()
        );

    [Theory]
    [InlineData(ResponseFamily.Normal, 3)]
    [InlineData(ResponseFamily.Normal, 0)]
    [InlineData(ResponseFamily.Binomial, 0)]
    [InlineData(ResponseFamily.Poisson, 2)]
    public void A_flat_response_has_no_effective_dose(ResponseFamily family, double level)
    {
        var fit = Trials.Fit(Trials.Sigmoid with { Family = family }, Trials.Rows(_ => level, 0)).Ok();
        Assert.Equal(0, fit.Estimates.Count);
        Assert.Contains("give no ED50", fit.Said());
        Assert.All(fit.Candidates.ToArray(), candidate => Assert.True(double.IsFinite(candidate.Aic)));
    }

    [Fact]
    public void Noise_alone_does_not_locate_the_target() =>
        Assert.Contains("do not locate the target", Trials.Fit(Trials.Sigmoid, Trials.Rows(_ => 3, 1)).Ok().Said());

    [Fact]
    public void A_group_without_responders_is_fitted_and_named()
    {
        var fit = Trials.Fit(Trials.Sigmoid with { Family = ResponseFamily.Binomial }, Trials.Totals(0, 3, 8, 11, 14, 15));
        Assert.Contains("At dose 0 nobody or everybody responded", fit.Said());
        Assert.Equal(3, fit.Estimates.Count);
    }

    /// <summary>The best curve runs from probability 0 to probability 1, and is as straight as its bound allows.</summary>
    [Fact]
    public void An_identity_link_reaches_a_maximum_on_the_edge_of_the_probabilities()
    {
        var definition = new StudyDefinition
        {
            Curve = "emax",
            Family = ResponseFamily.Binomial,
            Link = Link.Identity,
        };
        var fit = Trials.Fit(definition, Trials.Totals(0, 1, 1, 9, 20, 20)).Candidates[0];
        Assert.Equal(0, fit.Parameter("e0").Value, 1e-8);
        Assert.Equal(225, fit.Parameter("ed50").Value, 1e-8);
        Assert.Equal((225 + 150) / 150.0, fit.Parameter("emax").Value, 1e-8);
    }

    [Theory]
    [InlineData(-60.1, true)]
    [InlineData(60.1, false)]
    public void A_pole_between_the_doses_is_named(double c, bool hasPole)
    {
        var definition = new StudyDefinition
        {
            Curve = "b * x / (c + x)",
            Prior = new Dictionary<string, Marginal> { ["c"] = Marginal.Point(c) },
        };
        Assert.Equal(
            hasPole,
            Trials
                .Fit(definition, Trials.Rows(x => x / (c + x), 0.01))
                .Ok()
                .Said()
                .Contains("a pole near dose 60", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Fewer_doses_than_parameters_are_refused_with_the_reason() =>
        Assert.Contains(
            "has 4 parameters in its curve, but the data have only 3 doses",
            Trials.Fit(Trials.Sigmoid, Trials.Rows(Trials.Emax, 0.1, doses: [0, 10, 100])).Messages()
        );

    [Fact]
    public void A_dose_at_which_the_curve_is_undefined_is_named() =>
        Assert.Contains(
            "dose -1",
            Trials.Fit(new() { Curve = "a + b * log(x)" }, Trials.Rows(Trials.Emax, 0.1, doses: [-1, 10, 100])).Messages()
        );

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e4)]
    public void A_formula_without_starting_values_is_fitted_in_any_unit_of_dose(double unit)
    {
        var rows = Trials.Rows(x => 2 + Math.Exp(-x / (30 * unit)), 0, doses: [.. Trials.Doses.Select(dose => dose * unit)]);
        Expect.Close(
            -1 / (30 * unit),
            Trials.Fit(new() { Curve = "a + b * exp(c * x)" }, rows).Ok().Candidates[0].Parameter("c").Value,
            1e-8
        );
    }
}
