using System.Diagnostics;

namespace Pure.OptimalDesign.Cli;

/// <summary>One line that shows the current stage. Quick work never shows it, and it is wiped when the work ends.</summary>
internal sealed class ProgressLine(TextWriter writer) : IProgress<(string Stage, double Done)>, IDisposable
{
    private const int BarLength = 24;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long nextAt = 700;
    private int shown;

    public void Report((string Stage, double Done) value)
    {
        lock (clock)
        {
            if (clock.ElapsedMilliseconds < nextAt)
                return;
            var done = Math.Clamp(value.Done, 0, 1);
            var line = $"[{new string('#', (int)(done * BarLength)),-BarLength}] {Words.Percent(done, 0),4} {value.Stage}";
            writer.Write($"\r{line.PadRight(shown)}");
            (nextAt, shown) = (clock.ElapsedMilliseconds + 100, line.Length);
        }
    }

    public void Dispose() => writer.Write(shown > 0 ? $"\r{new string(' ', shown)}\r" : "");
}
