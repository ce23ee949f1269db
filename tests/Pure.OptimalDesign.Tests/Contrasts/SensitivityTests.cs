using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Contrasts;

/// <summary>Two groups of 50 and a straight line, so that each power is that of a test of two groups.</summary>
[Trait("Requirement", "R99")]
public sealed class SensitivityTests
{
    private const string Line = "curves.line = { curve = 'linear', prior = {} }\n";

    private static readonly ExactDesign Ends = new(Arm.At([0, 1]), [50, 50]);

    [Fact]
    public void Each_row_has_the_power_of_the_study_with_that_effect_and_that_standard_deviation()
    {
        static string With(double max, double sd) =>
            FormattableString.Invariant($"{Line}effect = {{ placebo = 3, max = {max} }}\nmodel.sd = {sd}");
        var rows = RowsOf(With(0.6, 1));
        Assert.Equal(
            (24, (1, 1.1), (0.5, 1.3)),
            (rows.Length, (rows[1].Effect, rows[1].StandardDeviation), (rows[^1].Effect, rows[^1].StandardDeviation))
        );
        Assert.All(
            rows.Where((_, i) => i % 5 == 0),
            row => Assert.Equal(PowerOf(With(0.6 * row.Effect, row.StandardDeviation)), row.Power, 1e-9)
        );
    }

    [Theory]
    [InlineData("effect = { scale = 'response', placebo = 0.2, max = SIZE }\n" + Line)]
    [InlineData("curves.line = { curve = 'linear', prior = { e0 = -1, delta = SIZE } }\n")]
    public void A_binary_effect_shrinks_on_its_own_scale_and_has_no_standard_deviation(string keys)
    {
        string With(string size) => $"model.family = 'binomial'\n{keys.Replace("SIZE", size, StringComparison.Ordinal)}";
        var rows = RowsOf(With("0.4"));
        Assert.Equal([1, 0.9, 0.8, 0.7, 0.6, 0.5], rows.Select(row => row.Effect));
        Assert.Equal(PowerOf(With("0.2")), rows[^1].Power, 1e-9);
    }

    [Fact]
    public void A_curve_without_a_baseline_has_no_rows() =>
        Assert.Empty(RowsOf("model = { curve = 'a + log(x)', family = 'binomial' }\nprior.a = 0"));

    [Fact]
    public void Nor_has_a_study_without_a_test_or_a_size_without_a_design()
    {
        var study = StudyOf($"{Line}effect.max = 1\nmodel.sd = 1");
        Assert.Empty(Sensitivity.Of(study, test: null, Ends, new()));
        Assert.Empty(Sensitivity.Of(study, study.Planned(), design: null, new()));
    }

    private static Study StudyOf(string keys) => Samples.Parse($"doses.levels = [0, 1]\ntest = {{}}\n{keys}");

    private static double PowerOf(string keys) => StudyOf(keys).Planned().Figure(Ends);

    private static PowerSensitivity[] RowsOf(string keys)
    {
        var study = StudyOf(keys);
        return Sensitivity.Of(study, study.Planned(), Ends, new());
    }
}
