using NJsonSchema;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Documents;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.Files;

[Trait("Requirement", "R30")]
public sealed class SchemaTests
{
    [Theory]
    [MemberData(nameof(Examples.Names), MemberType = typeof(Examples))]
    public async Task Every_example_and_its_design_follow_the_schemas(string example)
    {
        var (study, result) = (await Schema("study"), await Schema("result"));
        Assert.Empty(study.Validate(JsonText.Node(TomlText.Parse(Examples.Edited(example), "").Ok())!.ToJsonString()));
        Assert.Empty(study.Validate(StudyFile.ToJson(Examples.Load(example))));

        // The check by simulation has the same keys for all, and takes most of the time.
        string[] check = example is "ed" or "binary" or "regimens" ? [] : ["--no-check"];
        Assert.Empty(result.Validate(Sandbox.Run(["optimize", Examples.PathOf(example), "--json", .. check]).Output));
    }

    [Fact]
    public async Task A_fixed_choice_may_be_in_any_letter_case_as_for_the_command()
    {
        var text = Examples.Edited(
            "binary",
            "\"response\"",
            "\"Response\"",
            "direction = \"increase\"",
            "direction = \"INCREASE\"\nover = \"Mean\""
        );
        Assert.True(StudyFile.Parse(text).IsRight);
        Assert.Empty((await Schema("study")).Validate(JsonText.Node(TomlText.Parse(text, "").Ok())!.ToJsonString()));
    }

    [Fact]
    public async Task The_results_of_the_other_commands_follow_the_schema_and_repeat_to_the_byte()
    {
        using var sandbox = new Sandbox();
        var (study, data, foreign) = (
            Examples.PathOf("ed"),
            Repository.PathOf("specs", "examples", "ed-data.csv"),
            Repository.PathOf("specs", "examples", "foreign-result.json")
        );
        var schema = await Schema("result");
        string[][] commands =
        [
            ["evaluate", study],
            ["fit", study, data],
            ["optimize", study, "--data", data],
            ["simulate", study, "--runs", "20"],
            ["refine", Examples.PathOf("nested-counts"), "--runs", "10"],
            ["plan", Examples.PathOf("three-curves"), "--runs", "10", "--save", sandbox.PathOf("planned.toml")],
            ["simulate", sandbox.PathOf("planned.toml")],
            ["fit", sandbox.PathOf("planned.toml"), Repository.PathOf("specs", "examples", "curves-data.csv")],
            ["verify", foreign],
            ["reproduce", "--out", sandbox.PathOf("paper"), "--runs", "5"],
        ];
        Assert.Empty(schema.Validate(await File.ReadAllTextAsync(foreign)));
        Assert.All(
            commands,
            command =>
            {
                var json = Sandbox.Run([.. command, "--json"]).Output;
                Assert.Empty(schema.Validate(json));
                Assert.Equal(json, Sandbox.Run([.. command, "--json", "--threads", "1"]).Output);
            }
        );
    }

    [Fact]
    public async Task The_schemas_refuse_a_misspelt_key_and_a_missing_one()
    {
        Assert.NotEmpty(
            (await Schema("study")).Validate(
                StudyFile.ToJson(Examples.Load("ed")).Replace("\"alpha\"", "\"alpah\"", StringComparison.Ordinal)
            )
        );
        Assert.NotEmpty(
            (await Schema("result")).Validate(
                ResultFile.ToJson(Examples.Load("ed").Optimized()).Replace("\"holds\"", "\"hold\"", StringComparison.Ordinal)
            )
        );
    }

    internal static Task<JsonSchema> Schema(string name) =>
        JsonSchema.FromFileAsync(Repository.PathOf("specs", "schemas", $"{name}.schema.json"));
}
