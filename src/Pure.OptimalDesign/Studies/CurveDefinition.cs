using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary>One of a study's separate curves, <c>curves.NAME</c>. It has no value equality.</summary>
/// <param name="Name">Any text.</param>
/// <param name="Curve"><c>curve</c>: a catalogue name or a formula in x.</param>
public sealed record CurveDefinition(string Name, string Curve)
{
    /// <summary><c>constants</c>: names that are not estimated.</summary>
    public IReadOnlyDictionary<string, double> Constants { get; init; } = new Dictionary<string, double>();

    /// <summary><c>by</c>: for a parameter, the factor at each of whose levels it has a value of its own.</summary>
    public IReadOnlyDictionary<string, string> By { get; init; } = new Dictionary<string, string>();

    /// <summary><c>bounds</c>, for fitting.</summary>
    public IReadOnlyDictionary<string, Interval> Bounds { get; init; } = new Dictionary<string, Interval>();

    /// <summary><c>weight</c> in the fixed average; 0 if it is never fitted, and null for equal weights.</summary>
    public double? Weight { get; init; }

    /// <summary><c>prior</c>: its parameters if it is the truth; null if it never is.</summary>
    public IReadOnlyDictionary<string, Marginal>? Prior { get; init; }

    /// <summary><c>prior.draws</c>: joint draws, a column for each parameter.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Draws { get; init; } =
        new Dictionary<string, IReadOnlyList<double>>();

    /// <summary><c>guess</c>, in place of <see cref="Prior"/>: one for each parameter of a catalogue curve's shape; null if there is none.</summary>
    public IReadOnlyList<Guess>? Guesses { get; init; }

    /// <summary><c>probability</c> that it is the truth; null for equal ones.</summary>
    public double? Probability { get; init; }

    internal bool IsFitted => Weight != 0;

    internal bool HasPrior => Prior is not null || Draws.Count > 0 || Guesses is not null;

    internal string Key => $"curves.{Name}";
}

/// <summary>What a curve is thought to reach at one dose. It has value equality.</summary>
/// <param name="Dose">The dose.</param>
/// <param name="Share">The share of its largest effect within the range, on the scale of the link. Inside the range, 1 is a peak.</param>
public sealed record Guess(double Dose, double Share);

/// <summary>One of <c>simulation.truths</c> in a study with separate curves. It has no value equality.</summary>
/// <param name="Curve">The name of its curve.</param>
/// <param name="Parameters">A value for each parameter of that curve.</param>
public sealed record CurveTruth(string Curve, IReadOnlyDictionary<string, double> Parameters);
