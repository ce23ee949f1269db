using Pure.OptimalDesign.Files;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>A file that a command is to write.</summary>
/// <param name="Path">As the user gave it.</param>
/// <param name="MakesFolder">Whether its folder is made if need be.</param>
internal sealed record OutputPath(string Path, bool MakesFolder = false);

/// <summary>Checks a command's outputs before its work, and writes them after it.</summary>
internal static class OutputFiles
{
    private const string Taken = "it is also an input or another output of this command";

    /// <summary>Why the files cannot be written, or would replace an input or each other.</summary>
    public static Problem[] Check(OutputPath[] outputs, string[] inputs, Terminal terminal)
    {
        using var rehearsal = new Rehearsal();
        var problems = outputs.Select(output => Attempt(output.Path, () => Rehearse(output, inputs, rehearsal, terminal)));

        // The files of one folder fail for one cause.
        return [.. problems.OfType<Problem>().DistinctBy(problem => problem.Cause)];
    }

    /// <summary>No file is replaced until all are ready. Pipes come last, since one may wait for ever for its reader.</summary>
    public static Problem? Write(IReadOnlyList<(string Path, string Content)> files, Terminal terminal)
    {
        var ready = new List<(string Path, Delivery Delivery)>();
        try
        {
            foreach (var (path, content) in files)
            {
                if (Attempt(path, () => ready.Add((path, Destination.Of(path, terminal).Prepare(content)))) is { } problem)
                    return problem;
            }

            Problem?[] faults =
            [
                .. ready.OrderBy(one => one.Delivery.Temporary is null).Select(one => Completed(one.Path, one.Delivery)),
            ];
            ready.Clear();
            return Array.Find(faults, fault => fault is not null);
        }
        finally
        {
            foreach (var left in ready.Select(one => one.Delivery.Temporary).Where(File.Exists))
                File.Delete(left!);
        }
    }

    /// <summary>A file that is ready, and cannot take its place, stays where it is. It may have taken long to compute.</summary>
    public static Problem? Completed(string path, Delivery delivery) =>
        Attempt(path, delivery.Complete) is not { } problem ? null
        : File.Exists(delivery.Temporary) ? new("", $"{problem.Cause}; the new content is in {delivery.Temporary}", path)
        : problem;

    private static void Rehearse(OutputPath output, string[] inputs, Rehearsal rehearsal, Terminal terminal)
    {
        var destination = Destination.Of(output.Path, terminal);

        // This finds hard links too, and an input that the caller has opened as the command's output.
        if (
            Unix.StatusOf(output.Path) is { IsRegular: true } status
            && inputs.Any(input => status.IsSameFile(Unix.StatusOf(input)))
        )
            throw new IOException(Taken);
        if (destination is not PlainFile file)
            return;
        if (rehearsal.Holds(file.Place))
            throw new IOException(Taken);
        var wasFree = Array.FindAll(inputs, input => !rehearsal.Holds(RealPath.Of(input)));
        rehearsal.Add(file.Place, output.MakesFolder);
        if (wasFree.Any(input => rehearsal.Holds(RealPath.Of(input))))
            throw new IOException(Taken);
        file.CheckNotProtected();
    }

    private static Problem? Attempt(string path, Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = failure switch
            {
                DirectoryNotFoundException or FileNotFoundException => "its folder does not exist, or takes no files",
                UnauthorizedAccessException => "permission denied",
                PathTooLongException => "its name is too long",
                ArgumentException => "this is not a valid path",

                // .NET appends the path, which may be a temporary one.
                _ => failure.Message.Split(" : '")[0],
            };
            return new("", $"cannot be written: {cause}", path);
        }
    }
}
