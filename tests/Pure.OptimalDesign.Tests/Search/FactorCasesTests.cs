using System.Text.Json.Nodes;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Reports;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Files;

namespace Pure.OptimalDesign.Tests.Search;

/// <summary>The studies of Reference/cases/arms, whose values come from an independent program, ICAOD's examples and R's nls.</summary>
[Trait("Requirement", "R101")]
public sealed class FactorCasesTests
{
    public static readonly TheoryData<string> Runs = Cases.Runs;

    public static readonly TheoryData<string> Studies =
    [
        .. Directory.GetFiles(Cases.Folder, "*.expected.json").Select(path => Path.GetFileName(path).Split('.')[0]).Order(),
    ];

    internal static CaseFolder Cases => new("cases", "arms");

    [Theory, MemberData(nameof(Runs)), Trait("Requirement", "R103")]
    public void A_fit_gives_the_values_of_R(string run) => Expect.Verifies(Cases.Check(run, 1e-5).Output);

    [Theory, MemberData(nameof(Studies))]
    public async Task A_study_meets_its_values_in_a_result_that_verifies(string name)
    {
        var expected = JsonNode.Parse(await File.ReadAllTextAsync(Cases.PathOf($"{name}.expected.json")))!;
        var ran = Cases.Run($"optimize {name}.toml --no-check --json");
        foreach (var (key, value) in expected["designs"]!.AsObject().Single().Value!.AsObject())
            Expect.Close((double)value!, ran.Json.At($"designs.0.criterion.{key}"), 1e-9);
        if (expected["optimum"] is { } optimum)
            Expect.Close((double)optimum["value"]!, ran.Json.At("criterion.value"), 1e-8);
        else
            Assert.Equal("singular-optimum", (string?)ran.Json["stop_reason"]);
        Assert.Empty((await SchemaTests.Schema("result")).Validate(ran.Output));
        Expect.Verifies(ran.Output);
    }

    /// <summary>The search could leave out the other regimen, or keep to y = 5, and so cannot beat the study of that line alone.</summary>
    [Fact]
    public void A_singular_optimum_on_one_line_has_the_infimum_of_that_line()
    {
        const string Head =
            "n = 400\nmodel.variance = 9\ndoses.range = [0, 150]\nprior = { e0 = 0, emax = 4, ed50.values = [8, 45] }\nmodel.curve = 'emax'\n";
        var alone = StudyFile.Parse($"{Head}target = {{ kind = 'target-dose', delta = 2 }}").Ok().Optimized();
        var beside = StudyFile
            .Parse(
                $"{Head}model.by.emax = 'r'\nfactors.r.levels = ['a', 'b']\ntarget = {{ kind = 'target-dose', delta = 2, where.r = 'b' }}"
            )
            .Ok()
            .Optimized();
        Expect.Close(alone.Criterion.Value, beside.Infimum.Present(), 1e-4);
    }

    [Fact]
    public void Only_listed_arms_are_used_and_floors_and_a_cap_hold()
    {
        var result = Examples
            .Parsed(
                "regimens",
                "levels = [0, 10, 20, 40, 80]",
                """
                arms = [{ dose = 0 }, { dose = 20, regimen = "once" }, { dose = 80, regimen = "once" }, { dose = 10, regimen = "twice" },
                        { dose = 20, regimen = "twice" }, { dose = 40, regimen = "twice" }]
                min_weight = [{ dose = 80, weight = 0.2, where = { regimen = "once" } }]
                max_points = 4
                """
            )
            .Optimized();
        Assert.Equal(4, result.Design.Points);
        Assert.Equal((80, "once"), (result.Design.Doses[3], result.Design.Factors[3].WordOf("regimen").Present()));
        Assert.InRange(result.Design.Weights[3], 0.2 - 1e-9, 1);
        Assert.Empty(result.Study.Space.Violations(result.Design));
        Expect.Verifies(ResultFile.ToJson(result));
    }

    [Theory, Trait("Requirement", "R104")]
    [InlineData("regimens", 9)]
    [InlineData("comparator", 6)]
    [InlineData("combination", 12)]
    public void A_plan_beats_equal_groups_on_the_allowed_arms_or_on_a_grid(string example, int arms)
    {
        var plan = ModelAveraging.Plan(Examples.Load(example).Changed(d => d with { Runs = 200 })).Ok();
        Assert.Equal(arms, plan.Practice.Doses.Count);
        Assert.InRange(plan.Practice.Counts.ToArray().Max() - plan.Practice.Counts.ToArray().Min(), 0, 1);
        Assert.True(plan.BeatsPractice);
        Assert.InRange(plan.Listed.Coverage.Present(), 0.91, 0.99);
        Expect.Verifies(ResultFile.ToJson(plan));
    }

    [Theory, Trait("Requirement", "R104")]
    [InlineData("regimens", ">regimen = once<", ">regimen = twice<", ">26.14 (twice)<")]
    [InlineData("comparator", ">Marketed drug<", "The comparator, Marketed drug, has a mean of its own", ">arms of the design<")]
    [InlineData("inhibition", "Dots mark the arms", "values of each range", ">d_π / criterion<")]
    public void A_page_draws_each_regimen_the_comparator_or_a_map(string name, params string[] passages)
    {
        var page = Report.Html(StudyFile.Load(Cases.PathOf($"{name}.toml")).Ok().Optimized(), null).Ok();
        Assert.All(passages, passage => Assert.Contains(passage, page, StringComparison.Ordinal));
    }
}
