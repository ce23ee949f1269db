using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;
using static Pure.OptimalDesign.Tests.Theory.Line;

namespace Pure.OptimalDesign.Tests.Theory;

[Trait("Requirement", "R33")]
public class RoundingErrorTests
{
    [Fact]
    public void A_well_conditioned_design_keeps_eleven_digits() =>
        Assert.Equal(11, Bayesian.Criterion(Line.Study, Deviations(0.5, 0), Design).Ok().Digits);

    [Fact]
    public void The_error_of_the_bias_grows_with_the_scaled_sizes_of_c_and_delta()
    {
        // |c| = 6/2 + 8/4 and |δ| = 0.5 · 4, so the bias is good to 0.01 · 5 · 2.
        LocalTerms terms = new(
            Information.Create(Matrix([4, 1], [1, 16]), Line.Study.Candidates).Ok(),
            Vector(6, -8),
            Vector(-0.5)
        );
        Expect.Close(0.01 + (((3.1 * 3.1) - 9) / 20), RoundingError.OfRisk(0.01, terms, -3, 20), 1e-13);
    }

    [Fact]
    public void An_atom_costs_digits_only_as_far_as_it_contributes_to_the_mean()
    {
        // A huge deviation leaves the wide model's zero bias, and so Φ, without a sure digit.
        var study = (Definition with { Candidates = [new("wide", ["b"], 1)] }).Build();
        int Digits(double weight) =>
            Bayesian.Criterion(study, new([new([1, 0], [0], 1 - weight), new([1, 0], [2e12], weight)]), Design).Ok().Digits;
        Assert.Equal(4, Digits(1e-5) - Digits(0.1));
        Assert.Equal(0, RoundingError.Digits(300));
    }

    [Fact]
    public void Neither_repeating_an_atom_nor_one_without_any_risk_changes_the_digits()
    {
        var study = (Definition with { Target = new TargetFormula("a * b") }).Build();
        PriorAtom atom = new([1, 0], [1], 1),
            riskless = new([0, 0], [1], 1);
        int Digits(params PriorAtom[] atoms) =>
            Bayesian.Criterion(study, new(atoms), new(Arm.At([1, 1.001]), [1, 1])).Ok().Digits;
        Assert.InRange(Digits(atom), 5, 9);
        Assert.Equal(Digits(atom), Digits([riskless, .. Enumerable.Repeat(atom, 20)]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_large_baseline_costs_a_dose_target_its_digits(bool isEffectiveDose)
    {
        var study = (
            Definition with
            {
                Curve = "emax",
                Optional = [],
                Candidates = [],
                DoseRange = new(1, 4),
                Target = isEffectiveDose ? new EffectiveDose(0.9) : new TargetDose(0.03),
            }
        ).Build();
        CriterionValue At(double e0) => Bayesian.Criterion(study, Point(e0, 1, 1), new(Arm.At([1, 2, 4]), [1, 1, 1])).Ok();
        Assert.Equal(6, At(1e6).Digits);
        Expect.Close(At(0).Value, At(1e6).Value, 1e-6);
    }

    /// <summary>Only the second deviation is not 0, and its parameter has the scale 8.</summary>
    [Fact]
    public void Each_deviation_is_scaled_by_the_information_on_its_own_parameter()
    {
        var candidates = CandidateSet.Create(["u", "v"], [new("narrow", [], 1)]).Ok();
        LocalTerms terms = new(
            Information.Create(Matrix([1, 0, 0], [0, 4, 0], [0, 0, 64]), candidates).Ok(),
            Vector(1, 0, 0),
            Vector(0, 1)
        );
        Expect.Close(0.01 + (0.08 * 0.08), RoundingError.OfRisk(0.01, terms, bias: 0, risk: 1), 1e-13);
    }
}
