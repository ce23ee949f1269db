using System.Text;

namespace Pure.OptimalDesign.Cli.Output;

/// <summary>Keeps the first failure of a stream and writes no more to it, so that the command can still save its files.</summary>
internal sealed class GuardedWriter(TextWriter writer) : TextWriter
{
    public string? Failure { get; private set; }

    public override Encoding Encoding => writer.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Write(string? value)
    {
        try
        {
            if (Failure is null)
                writer.Write(value);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            Failure = failure.Message;
        }
    }
}
