using System.Text.Json.Nodes;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Estimation;

/// <summary>A theory about the data sets in ../shared/data, which are not distributed with the project.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SharedDataTheoryAttribute : TheoryAttribute
{
    public SharedDataTheoryAttribute() => Skip = Directory.Exists(Folder) ? null : "The folder ../shared/data is absent.";

    public static string Folder => Repository.PathOf("..", "shared", "data");
}

[Trait("Requirement", "R20")]
public class ReferenceFitTests
{
    public static TheoryData<string> Nist =>
        ["nist-boxbod", "nist-eckerle4", "nist-mgh09", "nist-misra1d", "nist-rat42", "nist-thurber"];

    /// <summary>The trials' likelihoods are flat near their maximum, so the references hold only three digits.</summary>
    [SharedDataTheory]
    [InlineData("biom")]
    [InlineData("migraine")]
    [Trait("Requirement", "R21")]
    public void Real_trials_meet_the_fits_of_DoseFinding_and_glm(string name)
    {
        var (fit, expected) = Compare(name, Load(name), 1e-3);
        foreach (var (candidate, reference) in fit.Candidates.ToArray().Zip(expected["candidates"]!.AsArray()))
        {
            Assert.Equal((double)reference!["aic"]!, candidate.Aic, 1e-5);
            Expect.Close((double)reference["estimate"]!, candidate.Estimate.Present(), 1e-3);
        }

        Assert.Equal(3, fit.Estimates.Count);
        foreach (var estimate in fit.Estimates)
            Expect.Close(
                (double)expected["estimates"]![Words.Spell(estimate.Estimator).Replace('-', '_')]!,
                estimate.Value,
                1e-3
            );
    }

    [SharedDataTheory]
    [MemberData(nameof(Nist))]
    public void The_NIST_sets_meet_their_certified_values(string name) => Compare(name, Load(name), 1e-6);

    [SharedDataTheory]
    [MemberData(nameof(Nist))]
    public void The_NIST_sets_need_no_starting_values(string name) =>
        Compare(name, Study.Create(Load(name).Definition with { Prior = new Dictionary<string, Marginal>() }).Ok(), 1e-6);

    private static string PathOf(string file) => Path.Combine(SharedDataTheoryAttribute.Folder, file);

    private static Study Load(string name) => StudyFile.Load(PathOf($"{name}.toml")).Ok();

    private static (ModelFit Fit, JsonNode Expected) Compare(string name, Study study, double tolerance)
    {
        var fit = ModelAveraging.Fit(study, DataFile.Load(PathOf($"{name}.csv"), study.Model).Ok()).Ok();
        var expected = JsonNode.Parse(File.ReadAllText(PathOf($"{name}.expected.json")))!;
        Assert.Equal(expected["candidates"]!.AsArray().Count, fit.Candidates.Count);
        foreach (var (candidate, reference) in fit.Candidates.ToArray().Zip(expected["candidates"]!.AsArray()))
        {
            Assert.Equal((double)reference!["log_likelihood"]!, candidate.LogLikelihood, 1e-6);
            foreach (var (parameter, value) in reference["parameters"]!.AsObject())
                Expect.Close((double)value!, candidate.Parameter(parameter).Value, tolerance);
        }

        return (fit, expected);
    }
}
