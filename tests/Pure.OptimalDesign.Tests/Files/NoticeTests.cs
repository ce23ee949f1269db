using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R79")]
public sealed class NoticeTests
{
    private const string Underpowered = """
        n = 12
        model = { curve = 'emax', variance = 4 }
        doses.range = [0, 4]
        target = { kind = 'formula', formula = 'ed50' }
        prior = { e0 = 0, emax = 1, ed50 = 1 }
        test.power = 0.9
        """;

    private static readonly OptimalDesign Design = StudyFile.Parse(Underpowered).Ok().Optimized();

    [Fact]
    public void The_manual_lists_every_code_and_no_other()
    {
        var manual = File.ReadAllText(Repository.PathOf("specs", "notices.md"));
        var listed = Regex
            .Matches(manual, @"^\| `([a-z-]+)` \|.*\|.*\|.*\|.*\|$", RegexOptions.Multiline)
            .Select(row => row.Groups[1].Value);

        Assert.Equal(Enum.GetValues<NoticeCode>().Select(code => Words.Spell(code)).Order(), listed.Order());
    }

    [Fact]
    public void A_notice_has_the_figures_of_the_result_and_the_key_that_it_concerns()
    {
        var notice = Assert.Single(Design.Notices.ToArray(), notice => notice.Code == "low-power");

        Assert.Equal("test.power", notice.Key.Present());
        Assert.Equal(0.9, notice.Figures["wanted"]);
        Assert.Equal(Design.Power.Present().Min, notice.Figures["power"]);
        Assert.Equal(Design.Warnings.ToArray(), Design.Notices.ToArray().Select(each => each.Text));
    }

    [Fact]
    public void The_subject_is_the_name_as_the_result_has_it()
    {
        var study = StudyFile.Parse(Underpowered).Ok();
        var straight = Observations.FromRows(study.Model, [0, 0, 1, 1, 2, 2, 4, 4], [0, 0.1, 1, 1.1, 2, 2.1, 4, 4.1]).Ok();
        var fit = ModelAveraging.Fit(study, straight).Ok();

        var notice = Assert.Single(fit.Notices.ToArray(), notice => notice.Code == "on-bound");

        Assert.Equal(fit.Candidates[0].Candidate.Name, notice.Subject.Present());
    }

    [Fact]
    public void A_caller_reads_of_the_library_and_a_saved_result_of_the_command()
    {
        var saved = JsonNode.Parse(ResultFile.ToJson(Design))!;
        string[] warnings = [.. saved["warnings"]!.AsArray().Select(warning => (string)warning!)];

        Assert.Equal(warnings, saved["notices"]!.AsArray().Select(notice => (string)notice!["text"]!));
        Assert.Contains(warnings, warning => warning.Contains("puredesign size", StringComparison.Ordinal));
        Assert.DoesNotContain(Design.Warnings.ToArray(), warning => warning.Contains("puredesign", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("99", "install a newer release")]
    [InlineData("0", "must be a whole number from 1")]
    [InlineData("2.5", "must be a whole number from 1")]
    [InlineData("\"3\"", "must be a whole number from 1")]
    public void Methods_that_this_release_lacks_are_refused(string methods, string message)
    {
        var saved = JsonNode.Parse(ResultFile.ToJson(Design))!;
        saved["product"]!["methods"] = JsonNode.Parse(methods);

        Assert.Contains(message, ResultFile.Verify(saved.ToJsonString()).Messages(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_result_cannot_be_passed_off_as_one_of_earlier_methods()
    {
        var saved = JsonNode.Parse(ResultFile.ToJson(Design))!;
        saved["product"]!["methods"] = 2;

        var failed = ResultFile.Verify(saved.ToJsonString()).Ok().ToArray().Where(check => !check.Passed);

        Assert.Contains("notices_checksum", failed.Select(check => check.Name));
    }
}
