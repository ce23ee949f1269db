namespace Pure.OptimalDesign.Cli.Output;

/// <summary>
/// Makes empty stand-ins for files, in a temporary folder beside each. The file system so says itself whether a name can be
/// written and whether two paths are one, be it through a link, a mount or its own rules for letter case.
/// </summary>
internal sealed class Rehearsal : IDisposable
{
    private readonly string name = PlainFile.TemporaryName();
    private readonly List<string> stages = [];

    /// <summary>Whether a stand-in is already at this place.</summary>
    public bool Holds(string place) => File.Exists(StandIn(place).Path);

    /// <param name="place">A path without links.</param>
    /// <param name="makesFolder">Whether the command would make the file's folder.</param>
    public void Add(string place, bool makesFolder)
    {
        var (stage, path) = StandIn(place);
        stages.Add(stage);
        Directory.CreateDirectory(makesFolder ? Path.GetDirectoryName(path)! : stage);
        if (Directory.Exists(path))
            throw new IOException("this is a folder, not a file");
        File.Create(path).Dispose();
    }

    public void Dispose()
    {
        foreach (var stage in stages.Where(Directory.Exists))
            Directory.Delete(stage, recursive: true);
    }

    /// <summary>The stage lies in the nearest folder that exists, and the rest of the path is repeated within it.</summary>
    private (string Stage, string Path) StandIn(string place)
    {
        var folder = Path.GetDirectoryName(place) ?? place;
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } parent)
            folder = parent;
        if (File.Exists(folder))
            throw new IOException($"{folder} is a file, not a folder");
        var stage = Path.Combine(folder, name);
        return (stage, Path.Join(stage, place.AsSpan(folder.Length)));
    }
}
