using System.Text.RegularExpressions;

namespace Pure.OptimalDesign.Tests.Manual;

[Trait("Requirement", "R34")]
public sealed partial class ManualTests
{
    private static readonly string[] Pages =
    [
        Repository.PathOf("README.md"),
        .. Directory.GetFiles(Repository.PathOf("specs"), "*.md"),
    ];

    [Fact]
    public void Every_CSharp_example_in_the_manual_is_one_that_is_compiled_and_run()
    {
        var compiled = Spaces()
            .Replace(
                File.ReadAllText(Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Manual", "LibraryExamples.cs")),
                ""
            );
        string[] examples =
        [
            .. Pages
                .SelectMany(page => CSharpBlock().Matches(File.ReadAllText(page)))
                .Select(block => Spaces().Replace(block.Groups[1].Value, "")),
        ];
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Contains(example, compiled, StringComparison.Ordinal));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file() =>
        Assert.Empty(
            from page in Pages
            from link in LocalLink().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Value}"
        );

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex("```csharp\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex CSharpBlock();

    [GeneratedRegex(@"\]\((?!http)([\w./-]+)")]
    private static partial Regex LocalLink();
}
