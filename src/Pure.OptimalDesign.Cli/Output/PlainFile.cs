using System.Text;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>A file that is written whole or not at all: under a temporary name beside its place, and then renamed.</summary>
/// <param name="Place">Its path, without links. It need not exist.</param>
internal sealed record PlainFile(string Place) : Destination
{
    public string Folder => Path.GetDirectoryName(Place)!;

    public static string TemporaryName() => $".{Path.GetRandomFileName()}.tmp";

    /// <summary>Renaming asks only the folder for leave, so a file that is protected against writing is asked here.</summary>
    public void CheckNotProtected()
    {
        if (File.Exists(Place))
            File.OpenHandle(Place, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete).Dispose();
    }

    public override Delivery Prepare(string content)
    {
        Directory.CreateDirectory(Folder);
        var temporary = Path.Combine(Folder, TemporaryName());
        try
        {
            using var stream = Create(temporary);
            stream.Write(Encoding.UTF8.GetBytes(content));

            // Otherwise a crash soon after the renaming can leave an empty file in place of the old one.
            stream.Flush(flushToDisk: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }

        return new(() => Rename(temporary), temporary);
    }

    /// <summary>
    /// Windows replaces a file in several steps. On a network share one may fail, even after the old file has left its place, and only
    /// a backup's name then keeps it. A plain renaming is tried next, which gives the file its folder's access rights.
    /// </summary>
    /// <param name="temporary">The new file.</param>
    /// <param name="replace">The system's call, which takes the new file, its place and the backup.</param>
    public void Replace(string temporary, Action<string, string, string> replace)
    {
        var backup = $"{temporary}.old";
        try
        {
            replace(temporary, Place, backup);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(backup) && !File.Exists(Place))
                PutBack(backup);
            File.Move(temporary, Place, overwrite: true);
        }

        File.Delete(backup);
    }

    private void PutBack(string backup)
    {
        try
        {
            File.Move(backup, Place);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"the old file could not be put back, and is now {backup}", failure);
        }
    }

    /// <summary>The new file has the old one's permissions before it has any content, and never wider ones.</summary>
    private FileStream Create(string temporary)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            BufferSize = 0,
        };
        if (OperatingSystem.IsWindows() || Unix.StatusOf(Place) is not { } old)
            return new(temporary, options);
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var stream = new FileStream(temporary, options);
        Unix.CopyOwner(old, stream.SafeFileHandle);

        // A file system without permissions shows the same ones for every file, and may refuse to set any.
        var mode = File.GetUnixFileMode(Place);
        if (File.GetUnixFileMode(stream.SafeFileHandle) != mode)
            File.SetUnixFileMode(stream.SafeFileHandle, mode);
        return stream;
    }

    /// <summary>On Windows, it is Replace that keeps the old file's access rights.</summary>
    private void Rename(string temporary)
    {
        if (OperatingSystem.IsWindows() && File.Exists(Place))
            Replace(temporary, File.Replace);
        else
            File.Move(temporary, Place, overwrite: true);
    }
}
