using System.Text;
using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>What the path of an output leads to. Only a plain file is ever replaced.</summary>
internal abstract record Destination
{
    public static Destination Of(string path, Terminal terminal)
    {
        if (OperatingSystem.IsWindows() && Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal))
            return new Device(path, FileMode.Open);
        string[] steps = [.. RealPath.Steps(path)];
        if (Directory.Exists(steps[^1]) || Path.EndsInDirectorySeparator(path))
            throw new IOException("this is a folder, not a file");
        var namesDevice = Array.Exists(steps, IsDescriptor) || Path.GetDirectoryName(steps[^1]) == "/dev";
        if (Unix.StatusOf(path) is not { } status)
            return namesDevice ? throw new IOException("there is no such device") : new PlainFile(steps[^1]);
        var own =
            status.IsSameFile(Unix.StatusOf(Unix.StandardOutput)) ? terminal.Output
            : status.IsSameFile(Unix.StatusOf(Unix.StandardError)) ? terminal.Messages
            : null;
        if (status.IsRegular && !namesDevice)
            return own is null ? new PlainFile(steps[^1]) : throw new IOException("standard output or error goes there too");
        return own is null
            ? new Device(RealPath.ForOpening(path), status.IsRegular ? FileMode.Append : FileMode.Open)
            : new OwnStream(own);
    }

    /// <summary>Does all that can be undone.</summary>
    public abstract Delivery Prepare(string content);

    /// <summary>A file that the caller has opened for the command, as in /dev/fd/3.</summary>
    private static bool IsDescriptor(string path) =>
        Path.GetDirectoryName(path) is { } folder
        && Path.GetFileName(folder) == "fd"
        && (folder == "/dev/fd" || folder.StartsWith("/proc/", StringComparison.Ordinal));
}

/// <summary>An output that is ready.</summary>
/// <param name="Complete">Puts it in its place.</param>
/// <param name="Temporary">The file that holds it until then, if any.</param>
internal sealed record Delivery(Action Complete, string? Temporary = null);

/// <summary>The command's own standard output or error. Opening it a second time would write over what is in it.</summary>
internal sealed record OwnStream(TextWriter Writer) : Destination
{
    public override Delivery Prepare(string content) => new(() => Writer.Write(content));
}

/// <summary>A pipe, a device or an open descriptor, which is written to as it is.</summary>
internal sealed record Device(string Path, FileMode Mode) : Destination
{
    public override Delivery Prepare(string content) =>
        new(() =>
        {
            using var stream = new FileStream(Path, Mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
            stream.Write(Encoding.UTF8.GetBytes(content));
        });
}
