using System.Text;

namespace Pure.OptimalDesign.Files;

/// <summary>The one place where users' files become bytes, and bytes become text.</summary>
internal static class InputFile
{
    /// <summary>
    /// The whole file, or why it cannot be had. Reading stops at the limit, so an endless stream is refused too.
    /// </summary>
    public static Either<Error, byte[]> Read(string path, int limitInMegabytes)
    {
        try
        {
            var opened = RealPath.ForOpening(path);
            if (Directory.Exists(opened))
                return new Problem("", "this is a folder, not a file", path);

            // Excel holds a file open for writing, and Windows then admits only readers that allow for that.
            using var stream = new FileStream(opened, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(stream, path, limitInMegabytes);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            var cause = failure is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "there is no such file"
                : failure.Message;
            return new Problem("", $"cannot be read: {cause}", path);
        }
    }

    /// <summary>The rest of a stream, which messages call by this name.</summary>
    public static Either<Error, byte[]> Read(Stream stream, string name, int limitInMegabytes)
    {
        var limit = limitInMegabytes * 1_000_000;
        var tooLarge = TooLarge(name, limitInMegabytes);
        try
        {
            var length = stream.CanSeek ? stream.Length - stream.Position : 0;
            if (length > limit)
                return tooLarge;
            var bytes = new byte[length > 0 ? length : limit + 1];
            var read = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            if (read > limit)
                return tooLarge;
            return read == bytes.Length ? bytes : bytes[..read];
        }
        catch (Exception failure)
            when (failure is IOException or NotSupportedException or ObjectDisposedException or InvalidDataException)
        {
            return new Problem("", $"cannot be read: {failure.Message}", name);
        }
    }

    public static Problem TooLarge(string name, int limitInMegabytes) =>
        new("", $"the file is larger than the limit of {limitInMegabytes} MB", name);

    /// <summary>The encoding that a file marks or shows: UTF-16 or UTF-8, and Windows-1252 for what is neither.</summary>
    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when System.Text.Unicode.Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

    /// <summary>The text, without a byte-order mark, and with every line ending in a line feed alone.</summary>
    public static string Text(byte[] bytes) => Tidy(EncodingOf(bytes).GetString(bytes));

    public static string Tidy(string text) =>
        text.TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
}
