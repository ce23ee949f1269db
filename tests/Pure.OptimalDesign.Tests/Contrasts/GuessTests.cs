using Pure.OptimalDesign.Contrasts;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Contrasts;

[Trait("Requirement", "R96")]
public sealed class GuessTests
{
    private const int Grid = 20_000;

    /// <summary>The largest effect is read off a fine grid, and so owes nothing to the solver's formula for a peak.</summary>
    [Theory]
    [InlineData("emax", 0, 10, 0.5)]
    [InlineData("emax", 5, 20, 0.7)]
    [InlineData("michaelis-menten", 0, 30, 0.7)]
    [InlineData("exponential", 0, 50, 0.2)]
    [InlineData("exponential", -40, 50, 0.3)]
    [InlineData("quadratic", 0, 70, 1)]
    [InlineData("quadratic", 10, 30, 0.5)]
    [InlineData("quadratic", 0, 100, 0.6)]
    [InlineData("sigmoid-emax", 0, 20, 0.3, 50, 0.9)]
    [InlineData("sigmoid-emax", 2, 60, 0.1, 80, 0.5)]
    [InlineData("logistic", 0, 30, 0.1, 70, 0.95)]
    [InlineData("logistic", -20, 10, 0.2, 50, 0.8)]
    [InlineData("beta", 0, 30, 1, 100, 0.3)]
    [InlineData("beta", 0, 10, 0.4, 60, 1)]
    [InlineData("beta", 0, 10, 0.3, 40, 0.8)]
    public void A_curve_meets_its_guesses_and_the_effect(
        string curve,
        double low,
        double dose,
        double share,
        double otherDose = 0,
        double otherShare = 0
    )
    {
        Guess[] guesses = otherShare == 0 ? [new(dose, share)] : [new(dose, share), new(otherDose, otherShare)];
        var placebo = curve == "michaelis-menten" ? 0 : 3;
        var shape = OnlyShape(Study.Create(Definition(curve, low, guesses) with { Effect = new(placebo, Max: -2) }).Ok());
        double EffectAt(double x) => shape.Curve.MeanAt(new(x)) - placebo;
        var largest = Enumerable.Range(0, Grid + 1).Select(i => EffectAt(low + ((100 - low) * i / Grid))).MaxBy(Math.Abs);

        Assert.Equal(0, EffectAt(low), 1e-9);
        Assert.Equal(-2, largest, 1e-6);
        Assert.All(guesses, guess => Assert.Equal(guess.Share, EffectAt(guess.Dose) / largest, 1e-6));
    }

    /// <summary>Half of the effect at 10 of 100 means 10 (100 + e) / (100 (10 + e)) = 1/2.</summary>
    [Fact]
    public void A_share_is_of_the_effect_within_the_range_and_not_of_the_asymptote() =>
        Assert.Equal(12.5, OnlyShape(Study.Create(Definition("emax", 0, [new(10, 0.5)])).Ok()).Curve.Values[2], 1e-9);

    [Theory]
    [InlineData("emax", "{ dose = 50, share = 0.3 }", "at dose 50 it can have a share between 50% and 100%")]
    [InlineData("exponential", "{ dose = 50, share = 0.7 }", "between 0% and 50%")]
    [InlineData("quadratic", "{ dose = 30, share = 1 }", "Its peak cannot lie below 41.4")]
    [InlineData("emax", "{ dose = 50, share = 1 }", "has no peak")]
    [InlineData("emax", "{ dose = 100, share = 0.9 }", "whole effect at the top dose")]
    [InlineData("emax", "{ dose = 0, share = 0.5 }", "guess[0].dose: must be above 0")]
    [InlineData("emax", "{ dose = 20, share = 50 }", "as 0.5 is for half")]
    [InlineData("emax", "", "needs 1 guess")]
    [InlineData("sigmoid-emax", "{ dose = 20, share = 0.3 }", "with 30% at dose 20, at dose 60 it can have a share between")]
    [InlineData("sigmoid-emax", "{ dose = 20, share = 0.6 }, { dose = 50, share = 0.4 }", "cannot have 40%")]
    [InlineData("linear", "{ dose = 20, share = 0.5 }", "write guess = []")]
    [InlineData("a + b * x", "{ dose = 20, share = 0.5 }", "needs a catalogue curve")]
    public void A_guess_that_cannot_be_met_says_what_could(string curve, string guesses, string message)
    {
        var text = $"doses.range = [0, 100]\neffect.max = 1\ncurves.own = {{ curve = '{curve}', guess = [{guesses}] }}";
        var said = StudyFile.Parse(text).Messages();
        Assert.Contains("curves.own.guess", said, StringComparison.Ordinal);
        Assert.Contains(message, said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sd = 1.5", "sd = 1.5\nvariance = 2", "give sd or variance, not both")]
    [InlineData("sd = 1.5", "sd = -1", "model.sd: must be a positive number")]
    [InlineData("curve = \"emax\"", "curve = \"emax\"\nprior.ed50 = 3", "takes the place of a prior")]
    [InlineData("[effect]\nplacebo = 0\nmax = 0.8", "", "give its size under [effect]")]
    public void Keys_that_clash_are_refused(string before, string after, string message) =>
        Assert.Contains(message, StudyFile.Parse(Examples.Edited("curves", before, after)).Messages(), StringComparison.Ordinal);

    private static Shape OnlyShape(Study study) => Assert.Single(Shapes.Of(study).Ok());

    private static StudyDefinition Definition(string curve, double low, Guess[] guesses) =>
        new()
        {
            StandardDeviation = 1,
            DoseRange = new(low, 100),
            Effect = new(Placebo: 0, Max: 1),
            Curves = [new("own", curve) { Guesses = guesses }],
        };
}
