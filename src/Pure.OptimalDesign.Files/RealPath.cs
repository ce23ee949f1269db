namespace Pure.OptimalDesign.Files;

/// <summary>
/// Follows a path as the operating system does, one name at a time. .NET joins and shortens paths as text, which leads to
/// another file where ".." or a relative link comes after a linked folder.
/// </summary>
internal static class RealPath
{
    /// <summary>As many as Linux follows before it gives up on a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>The path without links or dots. Its last names need not exist.</summary>
    public static string Of(string path) => Steps(path).Last();

    /// <summary>A path that .NET cannot mistake. Most stay as they are, since /dev/stdin may lead to no name.</summary>
    public static string ForOpening(string path) => path.Split('/').Contains("..") ? Of(path) : path;

    /// <summary>Each place that the path passes through, links included, and last where it ends.</summary>
    public static IEnumerable<string> Steps(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);

        // Windows itself shortens a path as text before it follows any link.
        var full =
            OperatingSystem.IsWindows() ? Path.GetFullPath(path)
            : Path.IsPathRooted(path) ? path
            : Path.Combine(Directory.GetCurrentDirectory(), path);
        var ahead = new Stack<string>();
        var here = Enter(full, "", ahead);
        var links = 0;
        while (ahead.TryPop(out var name))
        {
            var next = name == ".." ? Path.GetDirectoryName(here) ?? here : Path.Combine(here, name);
            yield return next;
            var target = LinkAt(next);
            links += target is null ? 0 : 1;
            if (links > MostLinks)
                throw new IOException("its links lead in a circle");
            here = target is null ? next : Enter(target, here, ahead);
        }

        yield return here;
    }

    /// <summary>.NET gives the target of a folder at which Windows has mounted a volume as "Volume{GUID}\", which looks relative.</summary>
    public static bool IsVolume(string target) =>
        target.Split('\\') is [var root, ..]
        && root.StartsWith("Volume", StringComparison.OrdinalIgnoreCase)
        && Guid.TryParseExact(root["Volume".Length..], "B", out _);

    /// <summary>Where a link leads; null for anything else. A mounted volume is a folder like any other.</summary>
    private static string? LinkAt(string path) =>
        Path.Exists(path) && new FileInfo(path).LinkTarget is { } target && !(OperatingSystem.IsWindows() && IsVolume(target))
            ? target
            : null;

    /// <summary>Puts a path's names ahead of the others, and returns the folder that they start from.</summary>
    private static string Enter(string path, string folder, Stack<string> ahead)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var names = path[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]);
        foreach (var name in Enumerable.Reverse(names).Where(name => name is not ("" or ".")))
            ahead.Push(name);
        return root.Length > 0 ? root : folder;
    }
}
