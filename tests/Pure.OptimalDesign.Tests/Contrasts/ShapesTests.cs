using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Tests.Reports;
using Pure.OptimalDesign.Tests.Theory;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R60")]
public sealed class ShapesTests
{
    private const string Nested = "model.curve = 'emax'\nprior = { e0 = 0, emax = 1, ed50 = ED50 }",
        Separate = "curves.emax = { curve = 'emax', prior = { e0 = 0, emax = 1, ed50 = ED50 } }";

    [Fact]
    public void Listed_truths_are_named_by_position_and_the_flat_one_is_left_out() =>
        Assert.Equal(
            [("truth 1", 0.1), ("truth 2", 1), ("truth 3", 4)],
            Shapes.Of(TestStudies.Emax(TestStudies.Normal)).Ok().Select(shape => (shape.Name, shape.Curve.Values[2]))
        );

    [Fact]
    public void Atoms_are_named_by_what_varies_weighted_by_their_probability_and_scaled_to_the_effect()
    {
        var shapes = Of(
                """
                effect = { placebo = 1, max = 2 }
                curves.line = { curve = 'linear', prior = {}, probability = 0.2 }
                curves.emax = { curve = 'emax', prior.ed50 = { values = [1, 4], weights = [0.25, 0.75] }, probability = 0.8 }
                """
            )
            .Ok();
        Assert.Equal(["line", "emax (ed50 = 1)", "emax (ed50 = 4)"], shapes.Select(shape => shape.Name));
        Near.All([0.2, 0.2, 0.6], shapes.Select(shape => shape.Weight));
        Near.All([1, 0.5, 1, 2.5, 1, 1, 4, 4], shapes.SelectMany(shape => shape.Curve.Values));
    }

    [Theory]
    [InlineData("{ uniform = [1, 3] }", "the prior's curve", 2)]
    [InlineData("{ values = [3, 4] }", "ed50 = 3", 3)]
    public void A_nested_study_takes_its_shapes_from_the_prior_at_any_medians(string ed50, string name, double value)
    {
        var first = Of(Nested.Replace("ED50", ed50)).Ok()[0];
        Assert.Equal((name, value), (first.Name, first.Curve.Values[2]));
    }

    [Theory]
    [InlineData(Nested, 32, 32)]
    [InlineData(Nested, 400, 32)]
    [InlineData(Separate, 100, 100)]
    [InlineData(Separate, 101, 32)]
    [InlineData(Separate + "\ncurves.line = { curve = 'linear', prior = { e0 = 0, delta = 1 } }", 100, 17)]
    public void About_32_atoms_stand_for_a_large_prior(string study, int atoms, int shapes) =>
        Assert.Equal(shapes, Of(study.Replace("ED50", ValuesUpTo(atoms))).Ok().Length);

    [Fact]
    public void Nested_candidates_keep_fewer_atoms_than_separate_curves() =>
        Assert.InRange(Of(Nested.Replace("ED50", ValuesUpTo(60))).Ok().Length, 24, 32);

    [Theory]
    [InlineData("model.curve = 'emax'", "test: the test takes its shapes from the true curves, so they need a prior")]
    [InlineData(
        "model.curve = 'emax'\nprior.ed50 = 1",
        "test: the test takes its shapes from the true curves, so they need a prior"
    )]
    [InlineData("curves.line.curve = 'linear'", "test: the test takes its shapes from the true curves, so they need a prior")]
    [InlineData(
        "model.curve = 'linear'\nprior = { e0 = 1, delta = 0 }",
        "test: every true curve is flat, so the test has no shape to look for; add one that rises or falls"
    )]
    public void A_study_without_a_shape_is_refused(string study, string message) =>
        Assert.StartsWith(message, Of(study).Messages());

    [Fact]
    public void Too_many_listed_truths_are_refused() =>
        Assert.Equal(
            "test: the test would have 101 contrasts, one for each true curve; the limit is 100",
            Of(
                    $"model.curve = 'linear'\nsimulation.truths = [{string.Join(", ", Enumerable.Repeat("{ e0 = 0, delta = 1 }", 101))}]"
                )
                .Messages()
        );

    [Theory]
    [InlineData("x * (4 - x) * k", "range = [0, 4]", false)]
    [InlineData("x * (4 - x) * k", "levels = [0, 4]", true)]
    [InlineData("k * log(x)", "range = [0, 4]", false)]
    [InlineData("1e6 + x * k * 1e-7", "range = [0, 4]", true)]
    [InlineData("1e6 + x * k * 1e-6", "range = [0, 4]", false)]
    public void A_curve_is_flat_if_it_differs_only_by_rounding_at_the_doses_that_can_be_given(
        string curve,
        string doses,
        bool isFlat
    )
    {
        var study = Samples.Parse($"model = {{ curve = '{curve}', family = 'binomial' }}\ndoses.{doses}");
        Assert.Equal(isFlat, Shapes.IsFlat(new(study.Model, [1]), study));
    }

    private static string ValuesUpTo(int count) => $"{{ values = [{string.Join(", ", Enumerable.Range(1, count))}] }}";

    private static Either<Error, Shape[]> Of(string study) => Shapes.Of(TestStudies.OnRange(study));
}
