using Pure.OptimalDesign.Cli;

namespace Pure.OptimalDesign.Tests.Cli;

[Trait("Requirement", "R78")]
public class WarmUpTests
{
    [Fact]
    public void The_toy_study_runs_to_its_text() => Assert.Contains("toy", WarmUp.Perform().Ok(), StringComparison.Ordinal);

    [Theory]
    [InlineData("optimize study.toml", true)]
    [InlineData("optimize study.toml --threads 1", false)]
    [InlineData("optimize --threads=2 study.toml", false)]
    [InlineData("init", false)]
    public void Only_a_design_command_with_no_limit_on_threads_warms_up(string line, bool warmsUp) =>
        Assert.Equal(warmsUp, WarmUp.Helps(line.Split(' ')));
}
