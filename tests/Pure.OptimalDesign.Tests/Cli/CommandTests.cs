using System.Xml.Linq;
using Pure.OptimalDesign.Cli;

namespace Pure.OptimalDesign.Tests.Cli;

public sealed class CommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void Init_prints_each_example_of_the_manual()
    {
        Assert.Equivalent(Examples.Names.Cast<string>(), InitCommand.Examples, strict: true);
        Assert.Equal(File.ReadAllText(Examples.PathOf("curves")), Sandbox.Run("init").Output);
        Assert.All(
            InitCommand.Examples,
            name => Assert.Equal(File.ReadAllText(Examples.PathOf(name)), Sandbox.Run("init", name).Output)
        );
        Assert.Equal(InitCommand.Examples.Length, Sandbox.Run("init", "--list").Output.Count(c => c == '\n'));
    }

    [Fact]
    [Trait("Requirement", "R09")]
    public void A_new_user_gets_from_init_to_a_checked_design()
    {
        var ran = Sandbox.Run("optimize", sandbox.Write("study.toml", Sandbox.Run("init", "ed").Output));
        Assert.Equal((0, ""), (ran.ExitCode, ran.Messages));
        Assert.Matches(@"0\.8195 +13\.8% +21", ran.Output);
        Assert.Contains("necessary and not sufficient", ran.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("optimise x.toml", "Did you mean optimize?")]
    [InlineData("optimize", "'STUDY' missing")]
    [InlineData("optimize absent.toml", "absent.toml: cannot be read")]
    [InlineData("optimize STUDY --jsno", "Did you mean --json?")]
    [InlineData("optimize --jsno STUDY", "\"--jsno\" is not an option of optimize. Did you mean --json?")]
    [InlineData("optimize STUDY --rep=page.html", "Did you mean --report?")]
    [InlineData("optimize STUDY -json", "Did you mean --json?")]
    [InlineData("optimize STUDY --csv --json", "--csv needs FILE.csv, but is followed by the option --json")]
    [InlineData("optimize STUDY --report --cvs", "is followed by the option --cvs")]
    [InlineData("optimize STUDY --where a=b", "--where picks a part of a data file, but none is given")]
    [InlineData("fit STUDY STUDY --where compound", "must be NAME=VALUE")]
    [InlineData("optimize STUDY --threads 0", "--threads")]
    [InlineData("optimize STUDY --threads many", "--threads")]
    [InlineData("optimize STUDY --dose d", "none is given")]
    [InlineData("optimize STUDY --report STUDY", "also an input")]
    [InlineData("optimize STUDY --report STUDY/page.html", "cannot be written")]
    [InlineData("simulate STUDY --runs 1", "runs must be from 2")]
    [InlineData("reproduce --out STUDY/tables", "is a file, not a folder")]
    [InlineData("verify STUDY", "not valid JSON")]
    [InlineData("init enzime", "did you mean \"enzyme\"")]
    [Trait("Requirement", "R27")]
    public void Bad_arguments_exit_with_2_and_change_nothing(string arguments, string message)
    {
        var study = sandbox.Write("study.toml", Examples.Edited("ed"));
        var ran = Sandbox.Run([.. arguments.Split(' ').Select(word => word.Replace("STUDY", study, StringComparison.Ordinal))]);
        Assert.Equal((2, ""), (ran.ExitCode, ran.Output));
        Assert.Contains(message, ran.Messages, StringComparison.Ordinal);
        Assert.Equal(["study.toml"], sandbox.Files);
        Assert.Equal(Examples.Edited("ed"), File.ReadAllText(study));
    }

    [Fact]
    [Trait("Requirement", "R26")]
    public void An_interrupted_run_exits_with_130_and_leaves_an_earlier_report_alone()
    {
        var report = sandbox.Write("page.html", "earlier");
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(300));
        var ran = Sandbox.RunUntil(source.Token, "simulate", Examples.PathOf("ed"), "--runs", "100000000", "--report", report);
        Assert.Equal((130, ""), (ran.ExitCode, ran.Output));
        Assert.Equal("earlier", File.ReadAllText(report));
        Assert.Equal(["page.html"], sandbox.Files);
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void Verify_exits_with_1_for_a_false_claim_and_saves_its_checks()
    {
        var result = Sandbox.Run("optimize", Examples.PathOf("auc"), "--json").Json;
        Assert.Equal(0, Sandbox.Run("verify", sandbox.Write("good.json", result.ToJsonString())).ExitCode);
        result["criterion"]!["value"] = 1.0001 * (double)result["criterion"]!["value"]!;
        var ran = Sandbox.Run(
            "verify",
            sandbox.Write("bad.json", result.ToJsonString()),
            "--junit",
            sandbox.PathOf("checks.xml"),
            "--csv",
            sandbox.PathOf("checks.csv")
        );
        Assert.Equal(1, ran.ExitCode);
        Assert.Single(XDocument.Load(sandbox.PathOf("checks.xml")).Descendants("failure"));
        Assert.Equal(["bad.json", "checks.csv", "checks.xml", "good.json"], sandbox.Files);
    }

    [Fact]
    [Trait("Requirement", "R31")]
    public void A_fit_verifies_against_its_own_data_and_no_other()
    {
        var data = Repository.PathOf("specs", "examples", "ed-data.csv");
        var result = sandbox.Write("fit.json", Sandbox.Run("fit", Examples.PathOf("ed"), data, "--json").Output);
        Assert.Equal(0, Sandbox.Run("verify", result, "--data", data).ExitCode);
        Assert.Equal(
            1,
            Sandbox.Run("verify", result, "--data", sandbox.Write("other.csv", File.ReadAllText(data) + "8,2.5\n")).ExitCode
        );
    }

    [Fact]
    [Trait("Requirement", "R30")]
    public void A_result_holds_its_draws_and_their_digest_but_no_path()
    {
        sandbox.Write("posterior.csv", "chain,ed50\n1,0.79\n1,1.79\n2,2.79\n");
        var study = sandbox.Write(
            "study.toml",
            Examples.Edited("ed", "ed50 = { values = [0.79, 1.79, 2.79] }", "draws = \"posterior.csv\"")
        );
        var ran = Sandbox.Run("optimize", study, "--json");
        Expect.Close(145.36231093699809, (double)ran.Json["criterion"]!["value"]!, 1e-9);
        Assert.Equal(["study", "draws"], ran.Json["inputs"]!.AsArray().Select(input => (string)input!["role"]!));
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(study))),
            (string)ran.Json["inputs"]![0]!["sha256"]!
        );
        Assert.DoesNotContain("posterior.csv", ran.Output, StringComparison.Ordinal);
        File.Delete(sandbox.PathOf("posterior.csv"));
        Assert.Equal(0, Sandbox.Run("verify", sandbox.Write("result.json", ran.Output)).ExitCode);
    }
}
