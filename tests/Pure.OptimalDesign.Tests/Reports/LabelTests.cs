using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using static Pure.OptimalDesign.Tests.Reports.Samples;

namespace Pure.OptimalDesign.Tests.Reports;

[Trait("Requirement", "R41")]
public sealed class LabelTests
{
    private const string Labelled =
        Line + "[labels]\ndose = \"Dose <mg>\"\nresponse = \"FEV1 (L)\"\nsubjects = \"wells\"\ntarget = \"slope\"";

    [Fact]
    public void Labels_name_the_axes_the_subjects_and_the_target_and_stay_text()
    {
        var page = Body(Report.Html(Optimize(Labelled), null).Ok());
        var drawn = page.All("text").Select(text => text.Value).ToArray();
        Assert.Contains("Dose <mg>", drawn);
        Assert.Contains("FEV1 (L)", drawn);
        Assert.Contains("Allocate the 100 wells", page.Value);
        Assert.Contains("estimating the slope", page.Value);
    }

    [Fact]
    public void Labels_are_saved_with_the_study() =>
        Assert.Equal(Parse(Labelled).Definition.Labels, Parse(StudyFile.ToJson(Parse(Labelled))).Definition.Labels);

    [Fact]
    public void A_blank_label_is_refused() =>
        Assert.Contains("labels.dose", StudyFile.Parse(Line + "[labels]\ndose = \" \"").Messages());

    [Fact]
    public void Candidates_without_names_are_called_by_their_curves() =>
        Assert.Equal(
            ["michaelis-menten (narrow)", "emax (free e0)", "sigmoid-emax, e0 = 0 (free h)", "sigmoid-emax (wide)"],
            Examples.Load("ed").CurveSet.Titles
        );

    [Theory]
    [InlineData("ed")]
    [InlineData("maximin")]
    [InlineData("singular")]
    public void The_part_for_a_clinician_has_no_jargon(string example)
    {
        var page = Body(Report.Html(Examples.Load(example).Optimized(), null).Ok()).Value;
        Assert.DoesNotMatch(@"\batoms?\b|infimum|d_π", page[..page.IndexOf("For the statistician", StringComparison.Ordinal)]);
    }

    /// <summary>Every design is optimal for a constant, so its derivative is rounding noise.</summary>
    [Fact]
    public void A_condition_that_is_zero_everywhere_is_drawn_flat()
    {
        var study = """
            n = 10
            model = { curve = "a * x / x", variance = 1 }
            doses = { range = [1, 3] }
            target = { kind = "formula", formula = "a" }
            prior = { a = 0.7 }
            """;
        Assert.DoesNotContain(
            Body(Report.Html(Optimize(study), null).Ok()).All("text"),
            tick => tick.Value.Contains("e-1", StringComparison.Ordinal)
        );
    }
}
