using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Studies;

/// <summary><c>factors.NAME</c>: what an arm has beside its dose. Give it a range, numeric levels or words. It has no value equality.</summary>
/// <param name="Name">Its name. With numbers, that is a variable of the formulas.</param>
public sealed record FactorDefinition(string Name)
{
    /// <summary><c>range</c>.</summary>
    public Interval? Range { get; init; }

    /// <summary><c>levels</c>, as numbers.</summary>
    public IReadOnlyList<double>? Levels { get; init; }

    /// <summary><c>levels</c>, as words. Each is a variable of the formulas that is 1 in its own arms, and 0 in the others.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    internal string Key => $"factors.{Name}";
}

/// <summary><c>comparator</c>: one more arm, whose mean is the parameter <c>comparator_mean</c>. It has value equality.</summary>
/// <param name="Name">What pages call it, and what its rows in a data file have for their dose.</param>
/// <param name="Mean">The prior of its mean, on the scale of the curve; a fit needs none.</param>
public sealed record Comparator(string Name, Marginal? Mean = null);

/// <summary>One of <c>doses.arms</c>. It has value equality.</summary>
/// <param name="Dose">Its dose.</param>
/// <param name="Factors">Its value of each factor that makes a difference at that dose.</param>
public sealed record AllowedArm(double Dose, FactorValues Factors);
