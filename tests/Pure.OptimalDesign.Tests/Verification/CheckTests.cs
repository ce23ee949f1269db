using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Verification;
using Pure.OptimalDesign.Verification.Claims;

namespace Pure.OptimalDesign.Tests.Verification;

[Trait("Requirement", "R31"), Trait("Requirement", "R32")]
public sealed class CheckTests
{
    [Theory]
    [InlineData(-10, true, false)]
    [InlineData(-6, true, false)]
    [InlineData(-10.01, false, false)]
    [InlineData(-5.99, false, false)]
    [InlineData(-7.75, true, true)]
    [InlineData(-8.25, true, true)]
    [InlineData(-7.74, true, false)]
    [InlineData(double.NaN, false, false)]
    [InlineData(double.NegativeInfinity, false, false)]
    public void A_tolerance_holds_up_to_its_edge_on_both_sides(double obtained, bool isWithinAShare, bool isWithinADistance)
    {
        Assert.Equal(isWithinAShare, Comparison.Relative("", -8, obtained, 0.25).Judge("", "").Passed);
        Assert.Equal(isWithinADistance, Comparison.Absolute("", -8, obtained, 0.25).Judge("", "").Passed);
    }

    [Fact]
    public void A_check_states_both_values_and_its_tolerance()
    {
        static Check Judged(Comparison comparison) => comparison.Judge("case", "(3.1)");
        static Check Stated(string expected, string obtained, string tolerance, bool passed) =>
            new("case: Φ", "(3.1)", expected, obtained, tolerance, passed);

        Assert.Equal(Stated("2", "2.5", "0.5 relative", true), Judged(Comparison.Relative("Φ", 2, 2.5, 0.5)));
        Assert.Equal(Stated("2", "no value", "0.5 absolute", false), Judged(Comparison.Absolute("Φ", 2, double.NaN, 0.5)));
        Assert.Equal(Stated("at most 2", "2", "none", true), Judged(Comparison.AtMost("Φ", 2, 2)));
        Assert.Equal(Stated("at most 2", "3", "none", false), Judged(Comparison.AtMost("Φ", 2, 3)));
        Assert.Equal(Stated("2", "2", "0 absolute", true), Judged(Comparison.Exact("Φ", 2, 2)));
        Assert.Equal(Stated("yes", "yes", "exact", true), Judged(Comparison.Holds("Φ", true)));
        Assert.Equal(Stated("yes", "no", "exact", false), Judged(Comparison.Holds("Φ", false)));
        Assert.Equal(Stated("yes", "yes", "exact", true), Check.Holds("case: Φ", "(3.1)", true));
        Assert.Equal(Stated("yes", "no", "exact", false), Check.Holds("case: Φ", "(3.1)", false));
    }

    [Fact]
    public void A_missing_number_agrees_with_nothing()
    {
        Assert.Equal(3, Comparison.OrMissing(3.0));
        Assert.False(Comparison.AtMost("", 1, Comparison.OrMissing(default)).Judge("", "").Passed);
    }

    [Fact]
    public void Findings_are_listed_as_one_value()
    {
        Assert.Equal("a; b", Check.Listed(["a", "b"]));
        Assert.Equal("none", Check.Listed([]));
    }

    [Fact]
    public void A_design_is_compared_in_its_size_and_in_each_dose_and_weight() =>
        Assert.Equal(
            [
                new("number of doses", 2, 3, Agreement.Exact, 0),
                new("dose 1", 0, 1, Agreement.Absolute, 0.1),
                new("dose 2", 5, 2, Agreement.Absolute, 0.1),
                new("weight 1", 0.4, 0.25, Agreement.Absolute, 0.01),
                new("weight 2", 0.6, 0.5, Agreement.Absolute, 0.01),
            ],
            Comparison.Design(
                [0, 5],
                [0.4, 0.6],
                new(Arm.At([1, 2, 3]), [0.25, 0.5, 0.25]),
                doseTolerance: 0.1,
                weightTolerance: 0.01
            )
        );
}
