using System.Text;
using Pure.OptimalDesign.Cli.Output;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Tests.Cli;

/// <summary>What Windows, its shells and Excel do, imitated on any platform.</summary>
[Trait("Requirement", "R109")]
public sealed class WindowsTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    private static string Data => Repository.PathOf("specs", "examples", "curves-data.csv");

    private string Study => sandbox.Write("study.toml", Examples.Edited("curves", "(mg)", "(µg 😀)"));

    [Fact]
    public void JSON_is_ASCII_whether_it_is_printed_or_saved_and_verifies_after_PowerShell()
    {
        var printed = Sandbox.Run("fit", Study, Data, "--json");
        var beside = Sandbox.Run("fit", Study, Data, "--output", sandbox.PathOf("fit.json"));

        Assert.True(Ascii.IsValid(printed.Output));
        Assert.Equal("Dose (µg 😀)", (string?)printed.Json["study"]!["labels"]!["dose"]);
        Assert.Equal(Encoding.ASCII.GetBytes(printed.Output), File.ReadAllBytes(sandbox.PathOf("fit.json")));
        Assert.StartsWith("Model fit", beside.Output, StringComparison.Ordinal);
        File.WriteAllText(sandbox.PathOf("recoded.json"), printed.Output.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Assert.Equal(0, Sandbox.Run("verify", sandbox.PathOf("recoded.json")).ExitCode);
        Assert.Contains("also an input", Sandbox.Run("fit", Study, Data, "--output", Study).Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void For_Excel_the_same_CSV_starts_with_a_byte_order_mark()
    {
        Sandbox.Run("fit", Study, Data, "--csv", sandbox.PathOf("plain.csv"));
        Sandbox.Run("fit", Study, Data, "--csv", sandbox.PathOf("excel.csv"), "--excel");

        Assert.Equal(
            [0xEF, 0xBB, 0xBF, .. File.ReadAllBytes(sandbox.PathOf("plain.csv"))],
            File.ReadAllBytes(sandbox.PathOf("excel.csv"))
        );
        Assert.Equal(
            "error: --excel: changes the file of --csv, but none is given",
            Sandbox.Run("fit", Study, Data, "--excel").Messages.Trim()
        );
    }

    [Theory]
    [InlineData("\n", "\r\n", true)]
    [InlineData("\r\n", "\n", true)]
    [InlineData("\n", " \r\n", false)]
    public void Data_that_differ_only_in_their_line_ends_fail_and_are_said_to(string fitted, string given, bool isSaid)
    {
        string With(string end) => sandbox.Write("data.csv", File.ReadAllText(Data).ReplaceLineEndings(end));
        var result = sandbox.Write("fit.json", Sandbox.Run("fit", Study, With(fitted), "--json").Output);

        var ran = Sandbox.Run("verify", result, "--data", With(given), "--json");

        Assert.Equal((1, isSaid), (ran.ExitCode, ran.Output.Contains("differs only in its line ends", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_replacement_that_fails_as_on_a_network_share_is_made_by_renaming(bool hasMovedTheOld)
    {
        void Failing(string temporary, string place, string backup)
        {
            if (hasMovedTheOld)
                File.Move(place, backup);
            throw new IOException("Unable to move the replacement file.");
        }

        new PlainFile(sandbox.Write("page", "old")).Replace(sandbox.Write("new", "new"), Failing);

        Assert.Equal(["page"], sandbox.Files);
        Assert.Equal("new", File.ReadAllText(sandbox.PathOf("page")));
    }

    [Fact]
    public void If_the_place_cannot_be_had_at_all_both_files_are_kept_and_named()
    {
        static void Blocked(string temporary, string place, string backup)
        {
            File.Move(place, backup);
            Directory.CreateDirectory(place);
            throw new IOException("Unable to move the replacement file.");
        }

        var file = new PlainFile(sandbox.Write("page", "old"));
        var temporary = sandbox.Write("new", "new");

        var problem = OutputFiles.Completed("page", new(() => file.Replace(temporary, Blocked), temporary))!;

        Assert.EndsWith($"is now {temporary}.old; the new content is in {temporary}", problem.Message, StringComparison.Ordinal);
        Assert.Equal(("old", "new"), (File.ReadAllText($"{temporary}.old"), File.ReadAllText(temporary)));
    }

    [Theory]
    [InlineData(@"Volume{4c1b02c1-d990-11dc-99ae-806e6f6e6963}\", true)]
    [InlineData(@"Volume{4c1b02c1-d990-11dc-99ae-806e6f6e6963}\trials", true)]
    [InlineData(@"Volume 2\trials", false)]
    [InlineData(@"..\trials", false)]
    public void A_mounted_volume_is_told_from_a_relative_link(string target, bool isVolume) =>
        Assert.Equal(isVolume, RealPath.IsVolume(target));

    public void Dispose() => sandbox.Dispose();
}
