using System.Reflection;
using System.Text.RegularExpressions;
using FsCheck.Xunit;
using Pure.OptimalDesign.Tests.Generators;
using Xunit.Sdk;

namespace Pure.OptimalDesign.Tests.Project;

/// <summary>The manual's command for fresh seeds reaches every property.</summary>
public sealed partial class PropertySwitchTests
{
    private const BindingFlags Own =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    /// <summary>A test that returns a property counts too: under a plain fact, nothing would check it.</summary>
    private static readonly MethodInfo[] Properties =
    [
        .. from type in typeof(PropertySwitchTests).Assembly.GetTypes()
        from test in type.GetMethods(Own)
        where test.IsDefined(typeof(FactAttribute))
        where test.IsDefined(typeof(PropertyAttribute)) || test.ReturnType == typeof(FsCheck.Property)
        select test,
    ];

    [Fact]
    public void Every_property_takes_its_seed_and_its_cases_from_the_switch()
    {
        Assert.NotEmpty(Properties);
        Assert.Empty(Properties.Where(test => !FollowsSwitch(test)).Select(NameOf));
    }

    [Fact]
    public void The_command_in_the_manual_sets_the_switch_and_selects_every_property()
    {
        var command = Assert.Single(Command().Matches(File.ReadAllText(Repository.PathOf("specs", "architecture.md"))));
        var trait = KeyValuePair.Create(command.Groups["trait"].Value, command.Groups["value"].Value);
        Assert.Equal(SeededAttribute.Switch, command.Groups["variable"].Value);
        Assert.Empty(Properties.Where(test => !TraitHelper.GetTraits(test).Contains(trait)).Select(NameOf));
    }

    /// <summary>A named argument overrides the switch. With fresh seeds, so does a seed on the class or the assembly.</summary>
    private static bool FollowsSwitch(MethodInfo test)
    {
        string[] settings = [nameof(SeededAttribute.Replay), nameof(SeededAttribute.MaxTest)];
        var own = test.GetCustomAttributesData();
        var overrides =
            from attribute in own.Concat(test.DeclaringType!.CustomAttributes).Concat(test.Module.Assembly.CustomAttributes)
            from argument in attribute.NamedArguments
            where settings.Contains(argument.MemberName)
            select argument;
        return test.IsDefined(typeof(SeededAttribute)) && !overrides.Any();
    }

    private static string NameOf(MethodInfo test) => $"{test.DeclaringType!.Name}.{test.Name}";

    [GeneratedRegex(@"^(?<variable>\w+)=\d+ dotnet test .*--filter (?<trait>\w+)=(?<value>\w+)$", RegexOptions.Multiline)]
    private static partial Regex Command();
}
