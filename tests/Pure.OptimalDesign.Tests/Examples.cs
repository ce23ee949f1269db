using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests;

/// <summary>The studies that many tests start from.</summary>
internal static class Examples
{
    public static TheoryData<string> Names =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("specs", "examples"), "*.toml")
                .Select(path => Path.GetFileNameWithoutExtension(path))
                .Order(),
        ];

    /// <summary>One of the manual's examples, or else one that only the tests keep.</summary>
    public static string PathOf(string name) =>
        Repository.PathOf("specs", "examples", $"{name}.toml") is var path && File.Exists(path)
            ? path
            : Repository.PathOf("tests", "Pure.OptimalDesign.Tests", "Reference", "examples", $"{name}.toml");

    public static Study Load(string name) => StudyFile.Load(PathOf(name)).Ok();

    /// <summary>One of the studies with independent values.</summary>
    public static Study Reference(string name) => StudyFile.Load(Repository.ReferenceStudy(name)).Ok();

    /// <summary>The text of an example, with each of some passages replaced by the one after it.</summary>
    public static string Edited(string name, params string[] replacements) =>
        replacements
            .Chunk(2)
            .Aggregate(
                File.ReadAllText(PathOf(name)),
                (text, pair) =>
                {
                    Assert.Contains(pair[0], text, StringComparison.Ordinal);
                    return text.Replace(pair[0], pair[1], StringComparison.Ordinal);
                }
            );

    public static Study Parsed(string name, params string[] replacements) => StudyFile.Parse(Edited(name, replacements)).Ok();

    public static Study Changed(this Study study, Func<StudyDefinition, StudyDefinition> change) =>
        Study.Create(change(study.Definition)).Ok();

    public static Study WithPrior(this Study study, string name, Marginal marginal) =>
        study.Changed(d => d with { Prior = new Dictionary<string, Marginal>(d.Prior) { [name] = marginal } });

    public static OptimalDesign Optimized(this Study study) => ModelAveraging.Optimize(study).Ok();
}
