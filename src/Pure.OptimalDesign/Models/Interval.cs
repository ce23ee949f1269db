namespace Pure.OptimalDesign.Models;

/// <summary>The numbers from one end to the other, both included. It has value equality.</summary>
/// <param name="Low">The lower end.</param>
/// <param name="High">The upper end.</param>
public sealed record Interval(double Low, double High)
{
    internal double Width => High - Low;

    internal string Text => $"[{Words.Number(Low)}, {Words.Number(High)}]";

    internal bool Contains(double value) => value >= Low && value <= High;

    internal IEnumerable<Problem> Check(string key)
    {
        if (!double.IsFinite(Width))
            yield return new(key, "both ends must be finite numbers");
        else if (Low >= High)
            yield return new(
                key,
                $"{Text} is {(Low > High ? "reversed" : "empty")}; the lower end must come first and lie below the upper one"
            );
    }
}
