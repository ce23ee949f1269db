using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Pure.OptimalDesign.Tests.Project;

[Trait("Requirement", "R34")]
public sealed partial class ArchitectureTests
{
    private const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic;
    private static readonly Type[] Core = typeof(ModelAveraging).Assembly.GetTypes();

    /// <summary>The order is read from the manual, so that the page stays true.</summary>
    [Fact]
    public void A_folder_of_the_core_uses_only_the_folders_listed_above_it()
    {
        var root = Repository.PathOf("src", "Pure.OptimalDesign");
        string[] layers =
        [
            .. LayerRow()
                .Matches(File.ReadAllText(Repository.PathOf("specs", "architecture.md")))
                .Select(row => row.Groups[1].Value),
        ];
        Assert.Equal(Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order(), layers.Order());
        var upward =
            from index in Enumerable.Range(0, layers.Length)
            from file in Directory.GetFiles(Path.Combine(root, layers[index]), "*.cs")
            from later in layers.Skip(index + 1).Append(nameof(ModelAveraging))
            where Regex.IsMatch(File.ReadAllText(file), $@"OptimalDesign\.{later}\b|(?<![\w.""]){later}\.[A-Z]")
            select $"{Path.GetFileName(file)} uses {later}";
        Assert.Empty(upward);
    }

    [Fact]
    [Trait("Requirement", "R01")]
    public void Public_types_are_closed_and_immutable()
    {
        var types = Core.Where(type => type.IsPublic && !type.IsEnum).ToArray();
        Assert.Equal([nameof(Pure.OptimalDesign.Models.Target)], types.Where(type => !type.IsSealed).Select(type => type.Name));
        Assert.Empty(
            types.SelectMany(type => type.GetFields(Own | BindingFlags.Instance)).Where(field => !field.IsInitOnly).Select(Name)
        );
        Assert.Empty(
            types.SelectMany(type => type.GetProperties()).Where(property => property.PropertyType.IsArray).Select(Name)
        );
    }

    [Fact]
    public void The_core_has_no_static_field_that_can_be_set() =>
        Assert.Empty(
            Core.Where(type => !type.IsDefined(typeof(CompilerGeneratedAttribute)))
                .SelectMany(type => type.GetFields(Own | BindingFlags.Static))
                .Where(field => !field.IsInitOnly && !field.IsLiteral)
                .Select(Name)
        );

    private static string Name(MemberInfo member) => $"{member.DeclaringType!.Name}.{member.Name}";

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();
}
