using System.Globalization;
using FsCheck.Xunit;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// A property that meets the same cases on every run, unless <see cref="Switch"/> is set. A whole number there asks for that
/// many times the cases, from fresh seeds. A seed there, as a failure prints it, replays that failure.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededAttribute : PropertyAttribute
{
    public const string Switch = "PUREDESIGN_PROPERTIES";

    /// <summary>Any seed would do; FsCheck needs the second number to be odd.</summary>
    private const string UsualSeed = "(2018,7)";

    public SeededAttribute(int cases)
        : this(cases, Environment.GetEnvironmentVariable(Switch)) { }

    internal SeededAttribute(int cases, string? setting)
    {
        var isFresh = int.TryParse(setting, CultureInfo.InvariantCulture, out var factor) && factor > 0;
        MaxTest = isFresh ? checked(cases * factor) : cases;
        if (!isFresh)
            Replay = string.IsNullOrEmpty(setting) ? UsualSeed : setting;
        QuietOnSuccess = true;

        // No generator grows with the size, so it can count the cases, for those that take turns.
        StartSize = 0;
        EndSize = MaxTest;
    }
}
