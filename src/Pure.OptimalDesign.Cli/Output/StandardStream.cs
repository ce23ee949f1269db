using System.Text;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>Standard output or standard error on Unix. The console's own writer takes a closed pipe for a success.</summary>
internal sealed class StandardStream(int descriptor) : TextWriter
{
    private readonly bool isOpen = Unix.IsInherited(descriptor);

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(string? value)
    {
        if (!isOpen)
            throw new IOException("it is closed");
        Unix.WriteAll(descriptor, Encoding.GetBytes(value ?? ""));
    }
}
