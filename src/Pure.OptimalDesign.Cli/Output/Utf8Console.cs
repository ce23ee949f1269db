using System.Text;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>The Windows console in UTF-8. Its code page outlives the process, so it is put back for the programs that follow.</summary>
internal sealed class Utf8Console : IDisposable
{
    private readonly Encoding before;

    public Utf8Console()
    {
        // Without these, .NET would take a code page that it does not know for UTF-8, and restore that.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        before = Console.OutputEncoding;
        Use(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false));
    }

    public void Dispose() => Use(before);

    private static void Use(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
        }
        catch (IOException)
        {
            // A process without a console has no code page to set.
        }
    }
}
