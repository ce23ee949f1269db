using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Simulation;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using static Pure.OptimalDesign.Verification.Cases.ReferenceStudies;

namespace Pure.OptimalDesign.Tests.Estimation;

[Trait("Requirement", "R52")]
public sealed class BoundsTests
{
    private static StudyDefinition Emax =>
        Local("emax", 0, 100, ("e0", 0), ("emax", 5), ("ed50", 20)) with
        {
            Target = new EffectiveDose(0.5),
            Runs = 10,
        };

    [Theory]
    [InlineData("emax", "ed50", new[] { 0, 0.05, 0.2, 0.6, 1 }, 0.001, 1.5)]
    [InlineData("emax", "ed50", new[] { 0, 1.0, 10, 100 }, 0.1, 150)]
    [InlineData("logistic", "delta", new[] { 10, 20.0, 50, 100 }, 1, 50)]
    [InlineData("exponential", "delta", new[] { 0, 1e-4, 1, 100 }, 10, 200)]
    [InlineData("emax", "ed50", new[] { 0, 1e-9, 1e-7, 1e-5 }, 1e-10, 1.5e-5)]
    [InlineData("logistic", "delta", new[] { 1e-9, 1e-7, 1e-5 }, 1e-10, 5e-6)]
    [InlineData("logistic", "ed50", new[] { -9.0, -7, -5 }, -11, -3)]
    [InlineData("logistic", "ed50", new[] { -3, -1, 0.5 }, -4.75, 2.25)]
    [InlineData("logistic", "delta", new[] { -3, -1, 0.5 }, 0.035, 1.75)]
    [InlineData("logistic", "delta", new[] { 5.0, 7, 9 }, 0.04, 4.5)]
    public void Default_bounds_follow_the_doses_of_a_study_and_of_its_data(
        string curve,
        string name,
        double[] doses,
        double low,
        double high
    )
    {
        var ranged = new StudyDefinition { Curve = curve, DoseRange = new(doses[0], doses[^1]) };
        Study[] studies =
        [
            new StudyDefinition { Curve = curve, DoseLevels = doses }.Build(),
            (ranged with { Designs = [new("own", new(Arm.At(doses), [.. doses.Select(_ => 1.0 / doses.Length)]))] }).Build(),
            ranged.Build().WithBoundsFor(doses),
        ];
        foreach (var bounds in studies.Select(study => study.Model.Bounds[study.Model.IndexOf(name)]!))
        {
            Expect.Close(low, bounds.Low, 1e-14);
            Expect.Close(high, bounds.High, 1e-14);
        }
    }

    [Fact]
    public void A_prior_far_below_the_top_dose_lowers_the_default_bound()
    {
        var study = Emax.Build().WithPrior("ed50", Marginal.Discrete([0.02, 5]));
        Assert.Equal(0.002, study.Model.Bounds[2]!.Low);
        Assert.Empty(BoundDiagnostics.Of(study));
    }

    [Fact]
    public void A_fit_on_a_bound_says_where_to_change_it() =>
        Assert.Contains("under [bounds]", Trials.Fit(new() { Curve = "emax" }, Trials.Rows(dose => dose, 0.01)).Ok().Said());

    [Fact]
    public void Every_command_that_simulates_names_a_prior_outside_the_bounds()
    {
        var study = Emax.Build().WithPrior("ed50", Marginal.Discrete([20, 200], [0.75, 0.25]));
        var optimal = study.Optimized();
        string[][] said =
        [
            ModelAveraging.Simulate(study).Ok().Warnings.ToArray(),
            ModelAveraging.Refine(study).Ok().Warnings.ToArray(),
            ModelAveraging.CheckFiniteSample(optimal).Ok().Warnings.ToArray(),
        ];
        var warning = Assert.Single(BoundDiagnostics.Of(study)).Text;
        Assert.Matches(@"25(\.0)?%, the prior puts ed50 outside its default bounds \[0.1, 150\].*\[bounds\]", warning);
        Assert.All(said, warnings => Assert.Contains(warning, warnings));
        Assert.DoesNotContain(warning, optimal.Warnings.ToArray());
    }

    [Fact]
    public void A_deviation_counts_and_a_far_tail_does_not()
    {
        var steep = Emax with { Curve = "sigmoid-emax", Optional = [new("h", 1, Marginal.Uniform(0, 12))] };
        Assert.Matches(@"25(\.0)?%, the prior puts h outside", Assert.Single(BoundDiagnostics.Of(steep.Build())).Text);
        Assert.Empty(BoundDiagnostics.Of(Emax.Build().WithPrior("ed50", Marginal.Lognormal(3, 1))));
        Assert.Single(BoundDiagnostics.Of(Emax.Build().WithPrior("ed50", Marginal.Lognormal(4, 1))));
    }
}
