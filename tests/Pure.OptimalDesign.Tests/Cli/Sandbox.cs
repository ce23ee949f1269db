using System.Text.Json.Nodes;
using Pure.OptimalDesign.Cli;

namespace Pure.OptimalDesign.Tests.Cli;

/// <summary>What a run of the command left on its streams.</summary>
internal sealed record Ran(int ExitCode, string Output, string Messages)
{
    public JsonNode Json => ExitCode == 0 ? JsonNode.Parse(Output)! : throw new InvalidOperationException(Messages);
}

/// <summary>An empty folder, and the command run in this process.</summary>
internal sealed class Sandbox : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("puredesign-");

    public string[] Files => [.. folder.EnumerateFileSystemInfos().Select(file => file.Name).Order()];

    public static Ran Run(params string[] arguments) => RunUntil(CancellationToken.None, arguments);

    public static Ran RunUntil(CancellationToken cancellation, params string[] arguments)
    {
        using StringWriter output = new(),
            messages = new();
        return new(
            CommandLine.Run(arguments, new(output, messages, ShowsProgress: false, cancellation)),
            output.ToString(),
            messages.ToString()
        );
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string content)
    {
        File.WriteAllText(PathOf(name), content);
        return PathOf(name);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
