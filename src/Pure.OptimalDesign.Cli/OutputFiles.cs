namespace Pure.OptimalDesign.Cli;

/// <summary>Writes files whole or not at all: each goes to a temporary name beside its place, and is then renamed.</summary>
internal static class OutputFiles
{
    /// <summary>Finds out before any long work whether the files can be written, and that none would replace another or an input.</summary>
    public static IEnumerable<Problem> Check(string[] paths, string[] inputs)
    {
        for (var i = 0; i < paths.Length; i++)
        {
            var (path, others) = (paths[i], inputs.Concat(paths.Take(i)));
            if (Attempt(path, () => Probe(path, others)) is { } problem)
                yield return problem;
        }
    }

    /// <summary>As <see cref="Check"/>, for a folder that may not exist yet. It is not made until there is something to put in it.</summary>
    public static Problem? CheckFolder(string folder) =>
        Attempt(
            folder,
            () =>
            {
                var existing = Path.GetFullPath(folder);
                while (!Path.Exists(existing) && Path.GetDirectoryName(existing) is { } parent)
                    existing = parent;
                if (!Directory.Exists(existing))
                    throw new IOException($"{existing} is a file, not a folder");
                Probe(Path.Combine(existing, Path.GetRandomFileName()), []);
            }
        );

    public static Problem? Write(IReadOnlyList<(string Path, string Content)> files)
    {
        var temporary = files.Select(file => Beside(file.Path)).ToArray();
        var problem = files
            .Select(
                (file, i) =>
                    Attempt(
                        file.Path,
                        () =>
                        {
                            Directory.CreateDirectory(Path.GetDirectoryName(temporary[i])!);
                            RefuseFolder(file.Path);
                            File.WriteAllText(temporary[i], file.Content);
                        }
                    )
            )
            .Concat(
                files.Select((file, i) => Attempt(file.Path, () => File.Move(temporary[i], Resolved(file.Path), overwrite: true)))
            )
            .FirstOrDefault(failure => failure is not null);
        foreach (var left in temporary.Where(File.Exists))
            File.Delete(left);
        return problem;
    }

    private static string Resolved(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);

    private static string Beside(string path) =>
        Path.Combine(Path.GetDirectoryName(Resolved(path))!, $".{Path.GetRandomFileName()}.tmp");

    private static void RefuseFolder(string path)
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new IOException("this is a folder, not a file");
    }

    private static void Probe(string path, IEnumerable<string> others)
    {
        RefuseFolder(path);

        // Renaming onto a device would replace the device.
        if (
            Resolved(path).StartsWith("/dev/", StringComparison.Ordinal)
            && !Resolved(path).StartsWith("/dev/shm/", StringComparison.Ordinal)
        )
            throw new IOException("this is a device, not a file");
        if (others.Any(other => Resolved(other) == Resolved(path)))
            throw new IOException("it is also an input or another output of this command");
        File.Create(Beside(path), 1, FileOptions.DeleteOnClose).Dispose();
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
            return new(
                "",
                "cannot be written: "
                    + failure switch
                    {
                        DirectoryNotFoundException or FileNotFoundException => "its folder does not exist, or takes no files",
                        UnauthorizedAccessException => "permission denied",
                        ArgumentException => "this is not a valid path",
                        _ => failure.Message,
                    },
                path
            );
        }
    }
}
