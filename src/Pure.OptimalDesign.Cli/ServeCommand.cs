using System.ComponentModel;
using System.Diagnostics;
using System.Net;
using System.Text;
using Pure.OptimalDesign.App;
using Pure.OptimalDesign.App.Server;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Files.Studies;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>The command that opens the app.</summary>
internal static class ServeCommand
{
    public static Command Create(Terminal terminal)
    {
        var study = new Argument<string>("STUDY")
        {
            Description = "A study to open. The app never writes to it.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var port = new Option<int?>("--port") { Description = "The port to listen on; a free one by default.", HelpName = "P" };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var command = new Command(
            "serve",
            "Plan and analyse a trial in the browser. The app listens on this computer alone, until Ctrl+C."
        )
        {
            study,
            port,
            noBrowser,
        };
        command.SetAction(parsed =>
            parsed.GetValue(port) is < IPEndPoint.MinPort or > IPEndPoint.MaxPort
                ? terminal.Fail(new Problem("--port", $"must be from {IPEndPoint.MinPort} to {IPEndPoint.MaxPort}"))
            : Given(parsed.GetValue(study)).Succeeds(out var given, out var error)
                ? Serve(given, parsed.GetValue(port), !parsed.GetValue(noBrowser), terminal).GetAwaiter().GetResult()
            : terminal.Fail(error)
        );
        return command;
    }

    public static Workbench WorkbenchOf(Input[] given) =>
        new(
            Array.ConvertAll(
                InitCommand.Examples,
                name => new Input("study", $"{name}.toml", Encoding.UTF8.GetBytes(InitCommand.Text(name)))
            ),
            given
        );

    /// <summary>A study with faults opens too, so that they can be mended in the app.</summary>
    private static Either<Error, Input[]> Given(string? path) =>
        path is null
            ? Array.Empty<Input>()
            : InputFile
                .Read(path, StudySource.LimitInMegabytes)
                .Map(bytes => StudySource.Load(path, Purpose.Any).OrNull()?.Inputs ?? [new("study", path, bytes)]);

    private static async Task<int> Serve(Input[] given, int? port, bool opensBrowser, Terminal terminal)
    {
        if (!(await AppServer.Start(port, WorkbenchOf(given).Jobs)).Succeeds(out var server, out var error))
            return terminal.Fail(error);
        await using (server)
        {
            terminal.Output.WriteLine($"Open {server.Address}");
            terminal.Output.WriteLine("Press Ctrl+C to stop.");
            if (opensBrowser)
                OpenBrowser(server.Address, terminal);
            await Task.Delay(Timeout.Infinite, terminal.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return ExitCode.Done;
    }

    private static void OpenBrowser(Uri address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Messages.WriteLine("No browser could be started; open that address in one.");
        }
    }
}
