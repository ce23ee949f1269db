using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Tests.Contrasts;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R41")]
public sealed class CurveTitlesTests
{
    private const string Effect = "effect = { placebo = 0, max = 2 }\n";

    [Theory]
    [InlineData("model.curve = 'linear'\nsimulation.truths = [{ e0 = 1, delta = 2 }]", "e0 = 1, delta = 2")]
    [InlineData(
        "model.curve = 'linear'\nsimulation.truths = [{ e0 = 1, delta = 2 }, { e0 = 1, delta = 3 }]",
        "delta = 2",
        "delta = 3"
    )]
    [InlineData("curves.line = { curve = 'linear', prior = { e0 = 1, delta = 2 } }", "line")]
    [InlineData(
        Effect + "curves.e = { curve = 'emax', prior.ed50 = 3 }\ncurves.line = { curve = 'linear', prior = {} }",
        "e (ed50 = 3)",
        "line"
    )]
    [InlineData(Effect + "curves.q = { curve = 'quadratic', prior.b2 = -0.25 }", "q")]
    [InlineData(
        Effect + "curves.q = { curve = 'quadratic', prior.b2 = { values = [-0.25, -0.125] } }",
        "q (b1 = 2, b2 = -0.5)",
        "q (b1 = 1, b2 = -0.125)"
    )]
    [InlineData(Effect + "curves.e = { curve = 'emax', guess = [{ dose = 1, share = 0.5 }] }", "e (50% at 1)")]
    public void A_true_curve_is_called_by_its_guess_or_by_what_tells_it_from_the_others(string curves, params string[] titles) =>
        Assert.Equal(titles, TitlesOf(curves));

    [Theory]
    [InlineData("effect.max = { values = [1, 2] }", "line (effect 1)", "line (effect 2)")]
    [InlineData(
        "model.family = 'binomial'\neffect = { placebo = -1, max = { values = [1, 2] } }",
        "line (effect 1)",
        "line (effect 2)"
    )]
    [InlineData(
        "model.family = 'binomial'\neffect = { scale = 'response', placebo = 0.2, max = { values = [0.1, 0.3] } }",
        "line (effect 10 percentage points)",
        "line (effect 30 percentage points)"
    )]
    [InlineData(Effect + "comparator = { name = 'Old', mean = { values = [1, 1.5] } }", "line")]
    public void An_uncertain_effect_is_named_on_its_own_scale(string keys, params string[] titles) =>
        Assert.Equal(titles, TitlesOf($"{keys}\ncurves.line = {{ curve = 'linear', prior = {{}} }}"));

    [Fact]
    public void Curves_that_differ_only_in_the_comparator_are_called_by_its_mean()
    {
        var study = TestStudies.OnRange(
            Effect + "comparator = { name = 'Old', mean = 1 }\ncurves.line = { curve = 'linear', prior = {} }"
        );
        var model = study.Curves[0].Model;
        ModelCurve With(double mean) =>
            new(model, [.. model.Names.Select(name => name == FactorSet.ComparatorMean ? mean : 0.5)]);
        Assert.Equal(
            ["line (comparator 1)", "line (comparator 1.5)"],
            CurveTitles.Of(study, [With(1), With(1.5)], areOfPrior: true)
        );
    }

    private static IEnumerable<string> TitlesOf(string keys) =>
        Shapes.Of(TestStudies.OnRange(keys)).Ok().Select(shape => shape.Title);
}
