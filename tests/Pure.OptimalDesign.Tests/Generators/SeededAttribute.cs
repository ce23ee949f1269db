using System.Globalization;
using FsCheck.Xunit;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// A property that meets the same cases on every run, unless <see cref="Switch"/> is set. A whole number there asks for that
/// many times the cases, from fresh seeds. A seed there, as a failure prints it, replays that failure. It carries the
/// trait by which a filter finds every property, whatever its class is called.
/// </summary>
[AttributeUsage(AttributeTargets.Method)]
[TraitDiscoverer("Pure.OptimalDesign.Tests.Generators.PropertyTrait", "Pure.OptimalDesign.Tests")]
public sealed class SeededAttribute : PropertyAttribute, ITraitAttribute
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

/// <summary>The trait of <see cref="SeededAttribute"/>. xUnit finds this class by its name.</summary>
public sealed class PropertyTrait : ITraitDiscoverer
{
    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Category", "Property")];
}
