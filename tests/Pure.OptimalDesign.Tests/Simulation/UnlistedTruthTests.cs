using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Simulation.Plans;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Simulation;

[Trait("Requirement", "R83")]
public sealed class UnlistedTruthTests
{
    private const string Emax = """
        n = 100
        model = { curve = "emax", variance = 1 }
        doses.range = [0, 100]
        target = { kind = "ed", alpha = 0.5 }
        prior = { e0 = 2, emax = -3, ed50 = 10 }
        """;

    private static readonly Interval Range = new(0, 100);

    /// <summary>The log odds of a sigmoid Emax curve's share of its plateau are a line in log dose, whose slope is the Hill slope.</summary>
    [Fact]
    public void An_Emax_curve_becomes_a_sigmoid_one_with_the_drawn_slope_potency_and_effect()
    {
        var listed = SettingOf(Samples.Parse(Emax)).Trials.Truths[0];
        var outline = TruthOutline.Of(listed, Range);
        var curve = new Straying(Surprise: 1, Potency: 2, Slope: 3, Effect: 0.8).OfDoses(listed.Curve, outline, Range);
        double Effect(double dose) => curve.MeanAt(new(dose)) - 2;
        Assert.Equal(0, Effect(0));
        Assert.Equal(0.8 * -3 / 1.1, Effect(100), 1e-12);

        // 1/effect is a line in dose^−h.
        double Slope(double low, double high) =>
            ((1 / Effect(low)) - (1 / Effect(high))) / (Math.Pow(low, -3) - Math.Pow(high, -3));
        Expect.Close(Slope(5, 12), Slope(30, 100), 1e-8);

        var odds = 2 * outline.HalfShare / (1 - outline.HalfShare);
        Expect.Close(0.8 * (listed.Curve.MeanAt(new(100 * outline.HalfShare)) - 2), Effect(100 * odds / (1 + odds)), 1e-8);
    }

    [Fact]
    public void Each_has_the_target_of_its_own_curve_and_some_turn_down()
    {
        var truths = Unlisted(Samples.Parse(Emax), UnlistedSet.Fresh).All;
        double Effect(Truth truth, double dose) => truth.Curve.MeanAt(new(dose)) - 2;
        Assert.Equal(UnlistedTruths.Count, truths.Length);
        Assert.All(truths, truth => Assert.Equal(0.5, Effect(truth, truth.Target) / Effect(truth, 100), 1e-9));
        Assert.InRange(truths.Count(truth => Effect(truth, 100) > 0.9 * Effect(truth, 50)), 4, 12);
        Assert.InRange(truths.Max(truth => truth.Target) / truths.Min(truth => truth.Target), 10, 100);
    }

    [Fact]
    public void They_do_not_depend_on_the_seed_and_the_fresh_ones_are_not_those_of_the_tuning()
    {
        var study = Samples.Parse(Emax);
        double[] Targets(Study own, UnlistedSet set) => Array.ConvertAll(Unlisted(own, set).All, truth => truth.Target);
        Assert.Equal(Targets(study, UnlistedSet.Fresh), Targets(study.Changed(d => d with { Seed = 9 }), UnlistedSet.Fresh));
        Assert.Empty(Targets(study, UnlistedSet.Fresh).Intersect(Targets(study, UnlistedSet.ForTuning)));
    }

    [Theory]
    [InlineData("three-curves")]
    [InlineData("benchmark-dose")]
    [InlineData("enzyme")]
    public void A_slight_surprise_leaves_them_at_the_listed_truths_and_none_leaves_none(string example)
    {
        var study = Examples.Load(example);
        var listed = SettingOf(study).Trials.Truths;
        var near = Unlisted(study.Changed(d => d with { Surprise = 1e-6 }), UnlistedSet.Fresh).All;
        Assert.Equal(UnlistedTruths.Count, near.Length);
        Assert.All(near, truth => Assert.InRange(listed.Min(own => Math.Abs((truth.Target / own.Target) - 1)), 0, 1e-4));
        Assert.Empty(Unlisted(study.Changed(d => d with { Surprise = 0 }), UnlistedSet.Fresh).All);
    }

    [Fact]
    public void One_that_never_reaches_the_target_is_left_out()
    {
        var truths = Unlisted(Samples.Parse(Emax).Changed(d => d with { Target = new TargetDose(-2.6) }), UnlistedSet.Fresh).All;
        Assert.InRange(truths.Length, 40, 75);
        Assert.Equal(1, truths.Sum(truth => truth.Weight), 1e-12);
    }

    private static PlanSetting SettingOf(Study study) => PlanSetting.Of(study, study.NewSubjects, new()).Ok();

    private static UnlistedTruths Unlisted(Study study, UnlistedSet set) => SettingOf(study).Unlisted(set, new());
}
