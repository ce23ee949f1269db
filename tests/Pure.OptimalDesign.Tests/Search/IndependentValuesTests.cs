using Pure.OptimalDesign.Search;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The reference studies against the values of an independent implementation.</summary>
[Trait("Requirement", "R08")]
[Trait("Requirement", "R09")]
[Trait("Requirement", "R14")]
public sealed class IndependentValuesTests
{
    /// <summary>Both sides are exact up to rounding, except where they integrate over a prior or over AIC weights.</summary>
    public static TheoryData<string, double> Studies =>
        new()
        {
            { "paper-a", 1e-8 },
            { "paper-b", 1e-8 },
            { "paper-c", 1e-8 },
            { "paper-d", 1e-8 },
            { "tablets", 1e-8 },
            { "responders", 1e-8 },
            { "second-stage", 1e-8 },
            { "med-emax", 1e-8 },
            { "d-compartment", 1e-8 },
            { "enzyme", 1e-4 },
            { "aic-smooth", 1e-4 },
            { "aic-selection", 1e-4 },
        };

    [Theory]
    [MemberData(nameof(Studies))]
    public void Listed_designs_have_the_independent_criterion_and_condition(string name, double tolerance)
    {
        var expected = Repository.Expected(name)["designs"]!.AsObject();
        var designs = ModelAveraging.Evaluate(Examples.Reference(name)).Ok().Designs.ToArray();
        Assert.Equal(expected.Select(design => design.Key), designs.Select(design => design.Name));
        foreach (var design in designs)
        {
            Expect.Close((double)expected[design.Name]!["value"]!, design.Criterion.Present().Value, tolerance);

            // The reference differences the criterion, which leaves it three digits.
            if ((double?)expected[design.Name]!["condition_max"] is { } max)
                Assert.Equal(max, design.Condition.Present().Max, Math.Max(5e-6, 1e-3 * max));
        }
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void The_search_does_as_well_as_the_independent_optimum(string name, double tolerance)
    {
        var (result, expected) = (Examples.Reference(name).Optimized(), Repository.Expected(name)["optimum"]);
        Assert.Equal(StopReason.ConditionMet, result.StopReason);
        Assert.InRange(Math.Max(result.Condition.Max, result.Condition.SupportGap), 0, 1e-5);
        Assert.Equal(result.Study.Definition.SampleSize, result.Counts.Total);
        Assert.All(result.Comparisons.ToArray(), listed => Assert.InRange(listed.Efficiency.Present(), 0, 1));
        if (expected is null)
            return;
        Expect.Close((double)expected["value"]!, result.Criterion.Value, 1e-6 + tolerance);
        Assert.Equal(
            expected["weights"]!.AsArray().Select(weight => (double)weight!),
            result.Design.Weights.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-4
        );
        Assert.Equal(
            expected["doses"]!.AsArray().Select(dose => (double)dose!),
            result.Design.Doses.ToArray(),
            (a, b) => Math.Abs(a - b) <= 1e-4 * a
        );
    }

    [Fact]
    [Trait("Requirement", "R10")]
    public void The_first_design_rounds_as_the_errata_say() =>
        Assert.Equal([16, 21, 30, 41, 42], Examples.Reference("paper-a").Optimized().Counts.Counts.ToArray());

    [Theory]
    [InlineData("paper-a")]
    [InlineData("second-stage")]
    [InlineData("aic-smooth")]
    public void At_its_matching_sample_size_a_design_first_does_as_well(string name)
    {
        var (study, result) = (Examples.Reference(name), Examples.Reference(name).Optimized());
        var listed = result.Comparisons[result.Comparisons.Count - 1];
        double Mse(long n) =>
            study.Changed(d => d with { SampleSize = (int)n }) is var other
                ? ModelAveraging.Evaluate(other).Ok().Designs.ToArray()[^1].Criterion.Present().Value / other.AllSubjects
                : 0;
        var size = listed.MatchingSampleSize.Present();
        Assert.InRange(result.Criterion.Value / study.AllSubjects, Mse(size), Mse(size - 1));
    }

    [Fact]
    public void No_sample_size_matches_when_the_bias_alone_is_too_large()
    {
        var study = Examples.Reference("paper-a").Changed(d => d with { SampleSize = 1_000_000 });
        Assert.True(
            Array.Find(study.Optimized().Comparisons.ToArray(), listed => listed.Name == "uniform5")!.MatchingSampleSize.IsNone
        );
    }

    [Fact]
    public void A_design_that_cannot_fit_a_candidate_is_named_and_the_others_are_evaluated()
    {
        var study = Examples.Parsed("ed", "doses = [0, 2, 4, 6, 8]", "doses = [0, 4, 8]");
        EvaluatedDesign[] designs = [.. ModelAveraging.Evaluate(study).Ok().Designs];
        Assert.Contains("\"free h\"", designs[0].Fault.Present(), StringComparison.Ordinal);
        Assert.True(designs[0].Criterion.IsNone && designs[1].Criterion.IsSome);
    }
}
