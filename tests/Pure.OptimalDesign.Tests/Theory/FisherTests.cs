using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R02")]
public class FisherTests
{
    [Fact]
    public void The_information_of_a_line_holds_the_moments_of_the_design() =>
        Near.All(
            new[] { 1, Mean, Mean, Spread + (Mean * Mean) }.Select(moment => moment / Sigma2),
            Fisher.OfDesign(Line.Study.Model, [1, 0], Design).Ok().Enumerate()
        );

    [Fact]
    public void Each_family_and_link_has_its_textbook_weight()
    {
        const double Eta = -0.6;
        var (e, phi) = (Math.Exp(Eta), Normal.CDF(0, 1, Eta));
        (ResponseFamily Family, Link Link, double Weight)[] cases =
        [
            (ResponseFamily.Binomial, Link.Logit, e / (1 + e) / (1 + e)),
            (ResponseFamily.Binomial, Link.Probit, Math.Pow(Normal.PDF(0, 1, Eta), 2) / phi / (1 - phi)),
            (ResponseFamily.Binomial, Link.Cloglog, e * e / (Math.Exp(e) - 1)),
            (ResponseFamily.Binomial, Link.Log, e / (1 - e)),
            (ResponseFamily.Poisson, Link.Log, e),
            (ResponseFamily.NegativeBinomial, Link.Log, e / (1 + (e / 4))),
        ];
        foreach (var (family, link, weight) in cases)
            Expect.Close(4 * weight, Fisher.AtDose(Model("a * x", family, link), [Eta / 2], 2).Ok()[0, 0], 1e-12);
        Expect.Close(
            4 / (0.2 * 0.8),
            Fisher.AtDose(Model("a * x", ResponseFamily.Binomial, Link.Identity), [0.1], 2).Ok()[0, 0],
            1e-12
        );
    }

    /// <summary>For p = 1 − exp(−a), the information is (1 − p) / p. At a = 50, p rounds to 1; at a = 1e-20, 1 − p does.</summary>
    [Theory, Trait("Requirement", "R50")]
    [InlineData(50, 1)]
    [InlineData(1e-20, 1e-20)]
    public void A_probability_next_to_an_edge_keeps_its_digits(double a, double p)
    {
        var model = Model("1 - exp(-a * x)", ResponseFamily.Binomial, Link.Identity);
        Expect.Close(p, new ModelCurve(model, [a]).MeanAt(new Arm(1)), 1e-15);
        Expect.Close(Math.Exp(-a) / p, Fisher.AtDose(model, [a], 1).Ok()[0, 0], 1e-12);
    }

    [Fact, Trait("Requirement", "R51")]
    public void An_infinite_curve_under_a_link_gives_no_information() =>
        Assert.Equal(0, Fisher.AtDose(Model("a * log(x)", ResponseFamily.Binomial, Link.Logit), [1], 0).Ok()[0, 0]);

    [Fact]
    public void A_modelled_variance_adds_information_of_its_own()
    {
        // At x = 2 the mean is 6 and V = s·x·mean = 60, with gradients (2, 0) and (20, 12).
        var model = Model("a * x", variance: "s * x * mean");
        Near.All(
            [(4 / 60.0) + (400 / 7200.0), 240 / 7200.0, 240 / 7200.0, 144 / 7200.0],
            Fisher.AtDose(model, [3, 5], 2).Ok().Enumerate()
        );
    }

    [Fact]
    public void A_response_that_is_all_but_certain_carries_no_information()
    {
        Assert.Equal(0, Fisher.AtDose(Model("a * x", ResponseFamily.Binomial, Link.Probit), [50], 1).Ok()[0, 0]);
        Assert.Equal(0, Fisher.AtDose(Model("a * x", ResponseFamily.Poisson, Link.Log), [-800], 1).Ok()[0, 0]);
    }

    [Fact]
    public void A_normal_response_with_a_tiny_variance_is_not_taken_for_certain() =>
        Expect.Close(
            1e-8 / 1e-305,
            Fisher.AtDose((Definition with { Link = Link.Log, Variance = 1e-305 }).Build().Model, [Math.Log(1e-4), 0], 0).Ok()[
                0,
                0
            ],
            1e-12
        );

    [Theory]
    [InlineData("log(a - x)", ResponseFamily.Normal, Link.Identity, 2, "the curve is undefined")]
    [InlineData("sqrt(a - x)", ResponseFamily.Normal, Link.Identity, 1, "the curve has no derivative in its parameters")]
    [InlineData("a * x", ResponseFamily.Binomial, Link.Identity, 2, "the mean 2 is outside the range of the binomial family")]
    [InlineData("a * x", ResponseFamily.Binomial, Link.Identity, 1, "the mean 1 is outside the range of the binomial family")]
    [InlineData("a - 1 + x", ResponseFamily.Binomial, Link.Log, 0, "the mean 1 is outside the range of the binomial family")]
    [InlineData("a - 1 + x", ResponseFamily.Poisson, Link.Identity, 0, "the mean 0 is outside the range of the poisson family")]
    [InlineData(
        "a * x",
        ResponseFamily.NegativeBinomial,
        Link.Identity,
        -9,
        "the mean -9 is outside the range of the negative-binomial family"
    )]
    [InlineData("a * x * 1e200", ResponseFamily.Normal, Link.Identity, 1, "the information overflows")]
    public void A_response_that_does_not_exist_is_named(string curve, ResponseFamily family, Link link, int dose, string cause) =>
        Assert.Equal(
            $"prior: at a = 1 and dose {dose}, {cause}",
            Fisher.AtDose(Model(curve, family, link), [1], dose).Messages()
        );

    /// <summary>For a Poisson mean of a x, the information is x / a.</summary>
    [Theory, Trait("Requirement", "R51")]
    [InlineData("a * x", ResponseFamily.Poisson, Link.Identity)]
    [InlineData("-a * x", ResponseFamily.Binomial, Link.Log)]
    public void A_response_that_is_certain_whatever_the_parameters_has_no_information(
        string curve,
        ResponseFamily family,
        Link link
    ) => Assert.Equal(0, Fisher.AtDose(Model(curve, family, link), [1], 0).Ok()[0, 0]);

    [Theory]
    [InlineData("x - 2", "-1")]
    [InlineData("x - 1", "0")]
    [InlineData("1 + sqrt(a - x)", "1")]
    public void A_variance_must_be_positive_and_smooth(string variance, string value) =>
        Assert.Equal(
            $"prior: at a = 1 and dose 1, the variance is {value}, not a positive number with a derivative",
            Fisher.AtDose(Model("a * x", variance: variance), [1], 1).Messages()
        );

    [Fact]
    public void The_wrong_number_of_parameters_is_the_callers_bug() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Fisher.AtDose(Line.Study.Model, [1, 2, 3], 0));

    [Fact]
    public void A_binomial_variance_has_the_slope_of_p_times_its_complement()
    {
        var p = 1 / (1 + Math.Exp(-0.6));
        var response = Response.At(Model("a * x", ResponseFamily.Binomial, Link.Logit), Response.Variables([0.6]), new(Dose: 1));
        Expect.Close(p * (1 - p) * (1 - (2 * p)), response.Variance.Slope(0), 1e-12);
    }

    private static ResponseModel Model(
        string curve,
        ResponseFamily family = default,
        Link link = default,
        string? variance = null
    ) =>
        new StudyDefinition
        {
            Curve = curve,
            Family = family,
            Link = link,
            VarianceFormula = variance,
            Dispersion = family == ResponseFamily.NegativeBinomial ? 4 : null,
        }
            .Build()
            .Model;
}
