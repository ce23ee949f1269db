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
            from file in Directory.GetFiles(Path.Combine(root, layers[index]), "*.cs", SearchOption.AllDirectories)
            from later in layers.Skip(index + 1).Append(nameof(ModelAveraging))
            where Regex.IsMatch(File.ReadAllText(file), $@"OptimalDesign\.{later}\b|(?<![\w.""]){later}\.[A-Z]")
            select $"{Path.GetFileName(file)} uses {later}";
        Assert.Empty(upward);
    }

    /// <summary>The core's work is done by its static classes and its kernels; its records only hold the results.</summary>
    [Theory]
    [InlineData("Pure.OptimalDesign.Files")]
    [InlineData("Pure.OptimalDesign.Reports")]
    public void Readers_and_renderers_reach_the_mathematics_only_through_the_front_door(string project)
    {
        string[] computing =
        [
            "Theory",
            "Kernels",
            "LimitKernels",
            "Criteria",
            "Estimation",
            "Search",
            "Contrasts",
            "Simulation",
            "Sizing",
            "Assembling",
            "Verification",
        ];
        string[] allowed =
        [
            "Needs",
            "CovariateRules",
            "CountRules",
            "SuppliedEstimates",
            "TrialData",
            "GroupDifference",
            "Responses",
            "PrintedErrors",
        ];
        var workers = Core.Where(type => type is { IsNested: false, IsClass: true } && type.GetMethod("<Clone>$") is null)
            .Where(type => computing.Contains(type.Namespace?.Split('.').ElementAtOrDefault(2)))
            .Select(type => type.Name)
            .Concat(["Objective", "CompiledObjective", "CompiledPlan", "DesignKernel"])
            .Except(allowed);
        var call = new Regex(
            $@"(?<![\w.""])(?:new (?:{string.Join('|', workers)})\(|(?:{string.Join('|', workers)})\.[A-Z]\w*\()|\.Objective\b"
        );
        var calls =
            from file in Directory.GetFiles(Repository.PathOf("src", project), "*.cs", SearchOption.AllDirectories)
            from match in call.Matches(File.ReadAllText(file))
            select $"{Path.GetFileName(file)}: {match.Value}";
        Assert.Matches(call, "Simulator.Run(study)");
        Assert.Empty(calls);
    }

    /// <summary>Outside Studies, the definition is read only to check it for a purpose, or to write it out.</summary>
    [Fact]
    public void Later_stages_neither_read_nor_edit_the_definition()
    {
        string[] readers = ["Needs", "Criterion", "CompiledStudy", "AssumptionText"];
        Assert.Equal(readers.Order(), FilesWith(@"(?:[sS]tudy|draft)\.(?:Definition|Draft)\b", outside: "Studies"));
    }

    [Fact]
    public void Only_the_places_that_register_a_part_ask_for_its_kind()
    {
        Assert.Equal(
            ["Criterion", "CurveSetText"],
            FilesWith(@"Form\.Match|is (?:not )?(?:Nested|Separate)Curves\b", outside: "Studies")
        );
        Assert.Equal(["PriorRule", "PriorRuleText"], FilesWith(@"== OverPrior\.|Maximin\.Is(?:Some|None)", outside: "Studies"));
    }

    [Fact]
    public void A_result_is_made_in_one_place()
    {
        Assert.Equal(["DesignAssembly"], FilesWith(@"\bOwnNotices =\s"));
        Assert.Equal(["EvaluationAssembly"], FilesWith(@"new Evaluation\("));
        Assert.Equal(["FitSummary"], FilesWith(@"new ModelFit\("));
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

    private static string[] FilesWith(string pattern, string outside = "obj") =>
        [
            .. from file in Directory.GetFiles(Repository.PathOf("src"), "*.cs", SearchOption.AllDirectories)
            where !file.Split(Path.DirectorySeparatorChar).Intersect(["obj", outside]).Any()
            where Regex.IsMatch(File.ReadAllText(file), pattern)
            let name = Path.GetFileNameWithoutExtension(file)
            orderby name
            select name,
        ];

    [GeneratedRegex(@"^\| `(\w+)/` \|", RegexOptions.Multiline)]
    private static partial Regex LayerRow();
}
