using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>
/// What the file system says of a file. The layout is that of the runtime's own wrapper around stat, which unlike the C
/// library's is the same on every Unix and processor.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct FileStatus
{
    private const int TypeMask = 0xF000;
    private const int RegularType = 0x8000;

    [FieldOffset(4)]
    private readonly int mode;

    [FieldOffset(8)]
    private readonly uint owner;

    [FieldOffset(12)]
    private readonly uint group;

    [FieldOffset(88)]
    private readonly long device;

    [FieldOffset(104)]
    private readonly long inode;

    public bool IsRegular => (mode & TypeMask) == RegularType;

    public uint Owner => owner;

    public uint Group => group;

    /// <summary>Some network file systems number every file 0.</summary>
    public bool IsSameFile(FileStatus? other) => other is { } that && inode != 0 && inode == that.inode && device == that.device;
}

/// <summary>The calls to the operating system for which .NET has no method. On Windows, a file has no status.</summary>
internal static partial class Unix
{
    public const int StandardOutput = 1;
    public const int StandardError = 2;
    private const int GetDescriptorFlags = 1;
    private const int Interrupted = 4;
    private const uint Unchanged = uint.MaxValue;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>The file that a path leads to, through any links; null if there is none.</summary>
    public static FileStatus? StatusOf(string path) =>
        !OperatingSystem.IsWindows() && Stat(path, out var status) == 0 ? status : null;

    public static FileStatus? StatusOf(int descriptor) =>
        !OperatingSystem.IsWindows() && FStat(descriptor, out var status) == 0 ? status : null;

    /// <summary>The number of a closed stream may have gone to a file of the runtime, which is marked close-on-exec.</summary>
    public static bool IsInherited(int descriptor) => Fcntl(descriptor, GetDescriptorFlags) == 0;

    /// <summary>Gives a new file the group and the owner of an old one, as far as this user may.</summary>
    public static void CopyOwner(FileStatus from, SafeFileHandle to)
    {
        var descriptor = (int)to.DangerousGetHandle();
        _ = FChown(descriptor, Unchanged, from.Group);
        _ = FChown(descriptor, from.Owner, Unchanged);
    }

    public static void WriteAll(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            var written = (int)Write(descriptor, bytes, bytes.Length);
            var error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                bytes = bytes[written..];
            else if (error == WouldBlock || error == Interrupted)
                Thread.Sleep(1);
            else
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_Stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, out FileStatus status);

    [LibraryImport("libSystem.Native", EntryPoint = "SystemNative_FStat")]
    private static partial int FStat(nint descriptor, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "fcntl")]
    private static partial int Fcntl(int descriptor, int command);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int FChown(int descriptor, uint owner, uint group);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nint count);
}
