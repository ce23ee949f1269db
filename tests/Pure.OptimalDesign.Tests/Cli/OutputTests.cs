using System.Diagnostics;
using System.Runtime.Versioning;
using Pure.OptimalDesign.Reports.Paper;

namespace Pure.OptimalDesign.Tests.Cli;

/// <summary>A test that needs links, pipes, permissions or a shell.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "It needs Unix." : null;
}

[Trait("Requirement", "R37")]
[UnsupportedOSPlatform("windows")]
public sealed class OutputTests : IDisposable
{
    private const string Data = "dose,response\n0,1\n1,2.5\n2,3\n4,5.5\n";
    private const string CsvStart = "Candidate,Log-likelihood";
    private readonly Sandbox sandbox = new();

    public OutputTests()
    {
        Directory.CreateDirectory(sandbox.PathOf("real/sub"));
        sandbox.Write("study.toml", "[model]\ncurve = 'linear'\n");
        sandbox.Write("real/data.csv", Data);
    }

    public void Dispose() => sandbox.Dispose();

    [UnixFact]
    public void An_input_is_not_replaced_under_any_other_name()
    {
        Shell("ln -s real link; ln -s real/sub deep; ln -s ../data.csv real/sub/up.csv; ln real/data.csv hard.csv");
        Assert.All(
            ["link/data.csv", "deep/up.csv", "deep/../data.csv", "hard.csv", "./real//data.csv"],
            path => Assert.Contains("also an input", Fit("--csv", sandbox.PathOf(path)).Messages)
        );
        Assert.Equal(Data, Content("real/data.csv"));
    }

    [Fact]
    public void A_name_in_another_letter_case_is_the_input_just_if_the_file_system_says_so()
    {
        var isSame = File.Exists(sandbox.PathOf("real/DATA.csv"));
        Assert.Equal(isSame ? 2 : 0, Fit("--csv", sandbox.PathOf("real/DATA.csv")).ExitCode);
        Assert.Equal(Data, Content("real/data.csv"));
    }

    [UnixFact]
    public void Two_new_outputs_cannot_be_one_file()
    {
        Shell("ln -s real link");
        Assert.Contains(
            "another output",
            Fit("--csv", sandbox.PathOf("link/new"), "--report", sandbox.PathOf("real/new")).Messages
        );
        Assert.Equal("data.csv\nsub\n", Shell("ls -A real"));
    }

    [UnixFact]
    public void A_relative_link_in_a_linked_folder_leads_where_the_system_says()
    {
        Shell("ln -s real/sub deep; ln -s ../out.csv real/sub/up.csv; printf unrelated > out.csv");
        Assert.Equal(0, Fit("--csv", sandbox.PathOf("deep/up.csv")).ExitCode);
        Assert.StartsWith(CsvStart, Content("real/out.csv"));
        Assert.Equal("unrelated", Content("out.csv"));
        Assert.NotNull(new FileInfo(sandbox.PathOf("real/sub/up.csv")).LinkTarget);
        Assert.Equal(0, Sandbox.Run("fit", sandbox.PathOf("study.toml"), sandbox.PathOf("deep/../data.csv")).ExitCode);
    }

    [UnixFact]
    public void A_circle_of_links_is_refused()
    {
        Shell("ln -s a b; ln -s b a");
        Assert.Contains("in a circle", Fit("--csv", sandbox.PathOf("a")).Messages);
    }

    [UnixFact]
    public void A_replaced_file_keeps_its_permissions()
    {
        Shell("touch private shared; chmod 600 private; chmod 666 shared");
        Assert.Equal(0, Fit("--csv", sandbox.PathOf("private"), "--report", sandbox.PathOf("shared")).ExitCode);
        Assert.StartsWith(CsvStart, Content("private"));
        Assert.Equal("-rw-------\n-rw-rw-rw-\n", Shell("ls -l private shared | cut -c1-10"));
    }

    [UnixFact]
    public async Task A_pipe_is_written_to_and_stays_a_pipe()
    {
        Shell("mkfifo pipe");
        var reader = Task.Run(() => Shell("cat pipe"));
        Assert.Equal(0, Fit("--csv", sandbox.PathOf("pipe")).ExitCode);
        Assert.StartsWith(CsvStart, await reader);
        Assert.StartsWith("p", Shell("ls -l pipe"));
    }

    [UnixFact]
    public void An_open_descriptor_gets_the_output_after_what_it_holds()
    {
        Shell("(echo before; fit --csv /dev/fd/1; echo after) > log; echo kept > other; fit --csv /dev/fd/3 3>> other");
        Assert.Matches($"(?s)^before\nModel fit.*\n{CsvStart}.*\nafter\n$", Content("log"));
        Assert.StartsWith($"kept\n{CsvStart}", Content("other"));
    }

    [UnixFact]
    public void Standard_output_cannot_share_a_file_with_an_input_or_another_output()
    {
        Assert.Contains("also an input", Shell("fit --csv /dev/fd/1 2>&1 >> real/data.csv"));
        Assert.Equal(Data, Content("real/data.csv"));
        Assert.Contains("goes there too", Shell("fit --csv both 2>&1 > both"));
    }

    [UnixFact]
    public void A_closed_output_ends_quietly_with_2_and_the_files_are_still_saved()
    {
        Assert.Equal("2\n", Shell("fit --csv first 2>&1 >&-; echo $?"));

        // Descriptor 4 is a pipe whose only reader has gone.
        Assert.Equal("2\n", Shell("mkfifo pipe; exec 3<> pipe 4> pipe 3<&-; fit --csv second 2>&1 >&4; echo $?"));
        Assert.All(["first", "second"], file => Assert.StartsWith(CsvStart, Content(file)));
    }

    [Fact]
    public void A_full_output_ends_quietly_with_2()
    {
        using var full = new FullDisk();
        using var messages = new StringWriter();
        Assert.Equal(2, Pure.OptimalDesign.Cli.CommandLine.Run(["init"], new(full, messages, ShowsProgress: false, default)));
        Assert.Equal("", messages.ToString());
    }

    [UnixFact]
    public void An_input_that_another_program_has_open_is_read()
    {
        using var held = new FileStream(sandbox.PathOf("real/data.csv"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        Assert.StartsWith("Model fit", Shell("fit"));
    }

    [Fact]
    public void Reproduce_checks_its_own_files_against_the_report()
    {
        Ran Reproduce(string report) =>
            Sandbox.Run("reproduce", "--runs", "2", "--out", sandbox.PathOf("paper"), "--report", sandbox.PathOf(report));
        Assert.Contains("another output", Reproduce("paper/table-3.csv").Messages);
        Assert.Equal(["real", "study.toml"], sandbox.Files);
        Assert.Equal(0, Reproduce("paper/page.html").ExitCode);
        Assert.Equal(
            PaperReport.FileNames.Append("page.html").Order(),
            Directory.GetFileSystemEntries(sandbox.PathOf("paper")).Select(Path.GetFileName).Order()
        );
    }

    private Ran Fit(params string[] options) =>
        Sandbox.Run(["fit", sandbox.PathOf("study.toml"), sandbox.PathOf("real/data.csv"), .. options]);

    private string Content(string name) => File.ReadAllText(sandbox.PathOf(name));

    /// <summary>What a script prints. It runs in the sandbox, where "fit" fits the data in a process of its own.</summary>
    private string Shell(string script)
    {
        var command = Path.Combine(AppContext.BaseDirectory, "puredesign.dll");
        var start = new ProcessStartInfo(
            "sh",
            ["-c", $"fit() {{ dotnet \"$0\" fit study.toml real/data.csv \"$@\"; }}; {script}", command]
        )
        {
            WorkingDirectory = sandbox.PathOf(""),
            RedirectStandardOutput = true,
        };
        using var shell = Process.Start(start)!;
        var output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return output;
    }

    private sealed class FullDisk : StringWriter
    {
        public override void Write(string? value) => throw new IOException("No space left on device");
    }
}
