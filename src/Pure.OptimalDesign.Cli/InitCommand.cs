namespace Pure.OptimalDesign.Cli;

// Inside the namespace, so that Option is a command-line option and not LanguageExt's.
using System.CommandLine;

/// <summary>Prints one of the manual's example studies, which are built into the command.</summary>
internal static class InitCommand
{
    private const string Default = "curves";

    public static string[] Examples =>
        [
            .. typeof(InitCommand)
                .Assembly.GetManifestResourceNames()
                .Select(name => Path.ChangeExtension(name, null))
                .OrderBy(name => name != Default)
                .ThenBy(name => name, StringComparer.Ordinal),
        ];

    public static Command Create(Terminal terminal)
    {
        var example = new Argument<string>("EXAMPLE")
        {
            Description = "The example to print; --list describes them all.",
            DefaultValueFactory = _ => Default,
        };
        var list = new Option<bool>("--list") { Description = "List the examples." };
        var command = new Command("init", "Print a commented study to start from: puredesign init > study.toml")
        {
            example,
            list,
        };
        command.SetAction(parsed =>
        {
            var name = parsed.GetValue(example)!;
            if (!Examples.Contains(name))
                return terminal.Fail(
                    new Problem("", $"there is no example {Words.Quote(name)}; {Words.Suggest(name, Examples)}")
                );

            // An example's first line is a comment that says what it shows.
            terminal.Output.Write(
                parsed.GetValue(list)
                    ? string.Concat(Examples.Select(one => $"{one,-17}{Text(one).Split('\n')[0][2..]}\n"))
                    : Text(name)
            );
            return ExitCode.Done;
        });
        return command;
    }

    public static string Text(string example)
    {
        using var reader = new StreamReader(typeof(InitCommand).Assembly.GetManifestResourceStream($"{example}.toml")!);
        return reader.ReadToEnd();
    }
}
