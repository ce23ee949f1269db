using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Tests.Cli;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R85")]
public sealed class SavedPlanTests
{
    [Theory]
    [InlineData("curves", "planned.toml")]
    [InlineData("ed", "planned.JSON")]
    public void The_saved_study_has_the_plan_and_is_ready_for_a_fit(string example, string name)
    {
        using var sandbox = new Sandbox();
        var path = sandbox.PathOf(name);
        var plan = Sandbox.Run("plan", Examples.PathOf(example), "--runs", "20", "--save", path, "--json").Json;
        Assert.Equal(name.EndsWith("JSON", StringComparison.Ordinal), File.ReadAllText(path).StartsWith('{'));
        var saved = StudyFile.Load(path).Ok();
        var counts = saved.Designs.Single(listed => listed.Name == "planned").Design.Round(saved.NewSubjects).Ok();
        Assert.Equal(plan["design"]!["counts"]!.AsArray().Select(count => (int)count!), counts.Counts.ToArray());
        Assert.Equal(plan["analysis"]!["weights"]!.AsArray().Select(weight => (double)weight!), saved.Candidates.Weights);
        Assert.Equal((double)plan["analysis"]!["tempering"]!, saved.Tempering);
        var fit = Sandbox.Run("fit", path, Repository.PathOf("specs", "examples", $"{example}-data.csv"), "--json").Json;
        Assert.InRange((double)fit["estimates"]!["tempered"]!, saved.Space.Range.Low, saved.Space.Range.High);
    }

    [Fact]
    public void It_does_not_replace_the_study_that_it_came_from()
    {
        using var sandbox = new Sandbox();
        var path = sandbox.Write("study.toml", Samples.Line);
        var ran = Sandbox.Run("plan", path, "--save", path);
        Assert.Equal((2, Samples.Line), (ran.ExitCode, File.ReadAllText(path)));
    }

    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    public void Every_example_comes_back_whole_from_its_TOML(string example) =>
        AssertComesBack(StudyFile.ToJson(Examples.Load(example)));

    [Fact]
    public void So_do_odd_names_texts_and_numbers()
    {
        var study = Examples
            .Load("three-curves")
            .Changed(d =>
                d with
                {
                    Title = "\"a\" \\ \t \n \u007f µg 💊 ''",
                    Curves = [.. d.Curves.Select((curve, s) => curve with { Name = $"E.max {s} = [\"]" })],
                    Variance = 1.5e-21,
                    Effect = new(-1e21, 3e22),
                    Seed = long.MinValue,
                    MaxBlock = 12,
                    Surprise = 0,
                }
            );
        AssertComesBack(StudyFile.ToJson(study));
    }

    private static void AssertComesBack(string json) =>
        Assert.Equal(json, StudyFile.ToJson(Samples.Parse(TomlWriter.Write(JsonText.Parse(json, "").Ok()))));
}
