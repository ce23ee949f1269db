using Pure.OptimalDesign.Reports;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R29")]
public sealed class DesignTextTests
{
    private static string Text(string study) => Flat(Report.Text(Optimize(study)));

    [Fact]
    public void A_convex_design_is_called_optimal_with_its_error_and_its_rivals()
    {
        // The doses 0.25 and 0.75 have a quarter of the spread, so a quarter of the efficiency.
        var text = Text(Line + "[designs.inner]\ndoses = [0.25, 0.75]\n[designs.single]\ndoses = [1]");
        Assert.Contains(" 0 50.0% 50 1 50.0% 50 ", text);
        Assert.Contains("root mean squared error is 0.2.", text);
        Assert.Contains("The design is optimal", text);
        Assert.DoesNotContain("not sufficient", text);
        Assert.Contains(" inner 16 0.4 25.0% 400 single cannot fit ", text);
        Assert.Contains("\"single\" has no criterion", text);
    }

    [Fact]
    public void The_papers_design_has_a_condition_that_is_necessary_and_not_sufficient()
    {
        var text = Text(Reference("paper-a"));
        var root = Math.Sqrt((double)Repository.Expected("paper-a")["optimum"]!["value"]! / 150);
        Assert.Contains($"root mean squared error is {Words.Fixed(root, 4)}.", text);
        Assert.Contains("The necessary condition holds", text);
        Assert.Contains("necessary and not sufficient", text);
        Assert.DoesNotContain("The design is optimal", text);
    }

    [Fact]
    public void Allocated_subjects_count_in_the_error_and_stand_beside_the_new_ones()
    {
        var text = Text(Line + "allocated = { doses = [0], counts = [100] }");
        Assert.Contains(" 0 0.0% 0 100 100 1 100.0% 100 0 100 ", text);
        Assert.Contains("root mean squared error is 0.1414.", text);
    }

    [Fact]
    public void A_D_optimal_design_shows_its_criterion_instead_of_an_error()
    {
        // det J = 1/4 and p = 2.
        var text = Text(Line + "[criterion]\nkind = \"d\"");
        Assert.Contains("/ p), is 2.", text);
        Assert.DoesNotContain("squared error", text);
    }

    [Theory]
    [InlineData("med-emax", "delta = 0.2", "delta = 0.3", "The optimum is singular")]
    [InlineData("paper-a", "range = [0, 8]", "range = [0, 8]\nmax_points = 4", "The cap of 4 doses binds")]
    [InlineData("paper-a", "range = [0, 8]", "range = [0, 8]\nmax_points = 4", "\"uniform9\" breaks the study's constraints")]
    [InlineData("paper-a", "[prior]", "[criterion]\nover_prior = \"maximin\"\n[prior]", "The least favourable prior")]
    [InlineData("paper-a", "[prior]", "[criterion]\nestimator = \"optimal-weights\"\n[prior]", "Candidate Optimal weight")]
    [InlineData("paper-a", "deviation = 1 }", "deviation = 100 }", "no n is enough for \"")]
    [InlineData("enzyme", "n = 60", "n = 60", "estimated relative error")]
    public void Each_special_case_is_explained(string study, string before, string after, string explanation) =>
        Assert.Contains(explanation, Text(Reference(study).Replace(before, after, StringComparison.Ordinal)));

    [Theory]
    [InlineData(StopReason.Stalled, "no step improved")]
    [InlineData(StopReason.RoundLimit, "still improving")]
    public void A_search_that_missed_its_condition_says_why_and_is_not_titled_optimal(StopReason reason, string why)
    {
        var result = Optimize(Line);
        var text = Flat(Report.Text(result with { Optimum = result.Optimum with { StopReason = reason } }));
        Assert.StartsWith("Best design found", text);
        Assert.Contains(why, text);
    }

    [Fact]
    public void An_evaluation_gives_each_design_its_condition_and_its_bound()
    {
        // For the inner design d(0) / Φ = 4 − 1, so the equivalence theorem gives 1 / (1 + 3).
        var study = Parse(Line + "[designs.inner]\ndoses = [0.25, 0.75]\n[designs.ends]\ndoses = [0, 1]");
        var text = Flat(Report.Text(ModelAveraging.Evaluate(study).Ok()));
        Assert.Contains("The best of them is \"ends\"", text);
        Assert.Matches(@" inner does not hold 3 [01] (25\.0|24\.9)% ends holds: optimal ", text);
    }
}
