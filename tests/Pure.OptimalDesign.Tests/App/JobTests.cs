using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Tests.Cli;

namespace Pure.OptimalDesign.Tests.App;

/// <summary>The app's answers against the command's.</summary>
public sealed class JobTests
{
    [Fact, Trait("Requirement", "R105")]
    public async Task A_plan_has_the_bytes_of_the_command()
    {
        using var sandbox = new Sandbox();
        var study = sandbox.Write("study.toml", $"{Examples.Edited("binary")}[simulation]\nruns = 50");
        var ran = Sandbox.Run(
            "plan",
            study,
            "--dropout",
            "0.1",
            "--json",
            "--report",
            sandbox.PathOf("page"),
            "--save",
            sandbox.PathOf("planned")
        );
        await using var app = await Served.Start();

        var answer = await app.Answer("plan", "{\"--dropout\":0.1}", Served.Read("study", study));

        Assert.Equal(ran.Output, (string?)answer["json"]);
        Assert.Equal(await File.ReadAllTextAsync(sandbox.PathOf("page")), (string?)answer["page"]);
        Assert.Equal(await File.ReadAllTextAsync(sandbox.PathOf("planned")), (string?)answer["planned"]);
        Assert.Equal(255, answer["arms"]!.AsArray().Sum(arm => (int)arm!["count"]!));
    }

    [Theory, Trait("Requirement", "R105")]
    [InlineData("curves")]
    [InlineData("binary")]
    [InlineData("regimens")]
    public async Task The_outlook_has_the_size_and_the_power_of_the_commands(string example)
    {
        var path = Examples.PathOf(example);
        var size = Sandbox.Run("size", path, "--listed", "--dropout", "0.2", "--json").Json;
        var power = Sandbox.Run("evaluate", path, "--json").Json.At("designs.0.power.min");
        await using var app = await Served.Start();

        var html = (string)(await app.Answer("outlook", "{\"--dropout\":0.2}", Served.Read("study", path)))["html"]!;

        var randomised = size["designs"]![0]!["blocks"]!["randomised"]!.AsArray().Sum(count => (int)count!);
        Assert.Contains($"<dd>{randomised}</dd>", html, StringComparison.Ordinal);
        Assert.Contains($"<dd>{Words.Percent(power)}</dd>", html, StringComparison.Ordinal);
    }

    [Theory, MemberData(nameof(Examples.Names), MemberType = typeof(Examples)), Trait("Requirement", "R107")]
    public async Task Every_example_opens_with_its_comments_and_has_curves_to_show(string example)
    {
        var study = Served.Read("study", Examples.PathOf(example));
        await using var app = await Served.Start();
        var opened = await app.Answer("open", "{}", study);
        Assert.Equal(
            Examples.Edited(example).Split('\n').Count(line => line.Contains('#', StringComparison.Ordinal)),
            opened["comments"]!.AsArray().Count
        );
        Assert.Contains("<svg", (string)(await app.Answer("outlook", "{}", study))["html"]!, StringComparison.Ordinal);
    }

    [Theory, Trait("Requirement", "R107")]
    [InlineData("simulation.seed = 9007199254740993")]
    [InlineData("n = nan")]
    [InlineData("title = 2024-01-01")]
    [InlineData("n = = 3")]
    public async Task A_study_that_the_form_would_change_opens_as_text_alone(string text)
    {
        await using var app = await Served.Start();
        var opened = await app.Answer("open", "{}", Served.Text("study", "study.toml", text));
        Assert.Equal((text, null), ((string?)opened["text"], opened["tree"]));
    }

    [Fact, Trait("Requirement", "R106")]
    public async Task A_fit_has_the_bytes_of_the_command_and_verifies_with_its_data()
    {
        using var sandbox = new Sandbox();
        var rows = Enumerable
            .Range(0, 48)
            .Select(i => $"{i % 4 * 50};{(i * 7 % 5) + (i % 4)};{i % 3};{i * 11 % 13};{(i < 40 ? "A" : "B")}\n");
        var path = sandbox.Write("data.csv", $"Made up\narm;score;site;age;part\n{string.Concat(rows)}");
        string[] flags =
        [
            "--dose",
            "arm",
            "--response",
            "score",
            "--covariates",
            "age",
            "--categorical",
            "site",
            "--where",
            "part=A",
        ];
        const string Options =
            """{"--dose":"arm","--response":"score","--covariates":["age"],"--categorical":["site"],"--where":["part=A"]}""";
        Input[] files = [Served.Read("study", Examples.PathOf("curves")), Served.Read("data", path)];
        await using var app = await Served.Start();

        var preview = await app.Answer("preview", "{}", files);
        var json = (string)(await app.Answer("fit", Options, files))["json"]!;
        var verdict = (string)(await app.Answer("verify", "{}", Served.Text("result", "fit.json", json), files[1]))["html"]!;

        Assert.Equal("""["arm","score","site","age","part"]""", preview["columns"]!.ToJsonString());
        Assert.Equal(Sandbox.Run(["fit", Examples.PathOf("curves"), path, "--json", .. flags]).Output, json);
        Assert.Matches("Passed:(.|\n)*digest of the data file", verdict);
    }

    [Theory]
    [InlineData("error: --port: must be from 0 to 65535", "--port", "70000")]
    [InlineData("error: absent.toml: cannot be read", "absent.toml")]
    public void Bad_arguments_start_no_server(string message, params string[] arguments) =>
        Assert.StartsWith(message, Sandbox.Run(["serve", .. arguments]).Messages, StringComparison.Ordinal);

    [Fact]
    public void The_command_prints_its_address_first_and_ends_well_when_it_is_stopped()
    {
        var ran = Sandbox.RunUntil(new(canceled: true), "serve", Examples.PathOf("curves"), "--no-browser");
        Assert.Equal(0, ran.ExitCode);
        Assert.Matches(@"^Open http://127\.0\.0\.1:\d+/\?token=[0-9a-f]{40}\s", ran.Output);
    }
}
