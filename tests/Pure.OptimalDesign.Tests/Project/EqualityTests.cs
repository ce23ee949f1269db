using System.Collections;
using System.Reflection;
using System.Xml.Linq;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Project;

/// <summary>Each public record says whether it has value equality, and what it says is true.</summary>
[Trait("Requirement", "R01")]
public sealed class EqualityTests
{
    private static readonly Type[] Records =
    [
        .. typeof(Study).Assembly.GetExportedTypes().Where(type => type.GetMethod("op_Equality", [type, type]) is not null),
    ];

    private static readonly XDocument Documentation = XDocument.Load(
        Path.ChangeExtension(typeof(Study).Assembly.Location, "xml")
    );

    [Fact]
    public void Every_public_record_says_whether_it_has_value_equality() =>
        Assert.Empty(
            Records.Where(type => !SummaryOf(type).Contains("value equality", StringComparison.Ordinal)).Select(type => type.Name)
        );

    [Fact]
    public void Two_runs_give_equal_records_exactly_where_their_documentation_says_so()
    {
        var pairs = Results().Zip(Results(), Pairs).SelectMany(found => found).ToArray();
        Assert.InRange(pairs.DistinctBy(pair => pair.First.GetType()).Count(), 25, Records.Length);
        var wrong = pairs.Where(pair =>
            pair.First.Equals(pair.Second)
            == SummaryOf(pair.First.GetType()).Contains("no value equality", StringComparison.Ordinal)
        );
        Assert.Empty(wrong.Select(pair => pair.First.GetType().Name).Distinct());
    }

    private static object[] Results()
    {
        var study = Study.Create(Examples.Load("ed").Definition with { Runs = 10 }).Ok();
        var data = Observations
            .FromGroups(study.Model, [new(0, 9, 0, 1), new(1, 9, 0.7, 1), new(3, 9, 1.2, 1), new(8, 9, 1.4, 1)])
            .Ok();
        return
        [
            ModelAveraging.Optimize(Examples.Load("maximin")).Ok(),
            ModelAveraging.Evaluate(study).Ok(),
            ModelAveraging.Simulate(study).Ok(),
            ModelAveraging.Fit(study, data).Ok(),
        ];
    }

    /// <summary>The records that can be reached from two results by the same path.</summary>
    private static IEnumerable<(object First, object Second)> Pairs(object? first, object? second)
    {
        if (first is null or string || second is null)
            return [];
        if (first is IEnumerable items)
            return items.Cast<object>().Zip(((IEnumerable)second).Cast<object>(), Pairs).SelectMany(found => found);
        if (!Records.Contains(first.GetType()))
            return [];
        var within = first
            .GetType()
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .SelectMany(property => Pairs(property.GetValue(first), property.GetValue(second)));
        return within.Prepend((first, second));
    }

    private static string SummaryOf(Type type)
    {
        var member = Documentation.Descendants("member").Single(one => (string?)one.Attribute("name") == $"T:{type.FullName}");
        return string.Join(' ', member.Element("summary")!.Value.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
