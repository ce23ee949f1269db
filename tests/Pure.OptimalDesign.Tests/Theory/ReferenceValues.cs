using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Files;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>Theory alone, with no kernel to choose the prior's rule, against an independent implementation.</summary>
[Trait("Requirement", "R04"), Trait("Requirement", "R05"), Trait("Requirement", "R17")]
public class ReferenceValues
{
    /// <summary>Those with nested candidates. The values for separate curves come from differences of fits, and have a test of their own.</summary>
    public static TheoryData<string> Studies =>
        new(
            Directory
                .GetFiles(Path.GetDirectoryName(Repository.ReferenceStudy("paper-a"))!, "*.toml")
                .Where(path => StudyFile.Load(path).Ok().CurveSet is NestedCurves)
                .Select(path => Path.GetFileNameWithoutExtension(path))
        );

    [Theory]
    [MemberData(nameof(Studies))]
    public void The_listed_designs_have_their_expected_criterion(string name)
    {
        var study = StudyFile.Load(Repository.ReferenceStudy(name)).Ok();
        var product = study.Prior;
        var isExact =
            CompiledStudy.Of(study).Criterion is not AicCriterion
            && product.Factors.All(factor => !factor.Marginal.IsContinuous || factor.Marginal.Nodes is not null);
        var (prior, tolerance) = (product.Atoms(product.RuleWith(12)), isExact ? 1e-8 : 1e-4);
        Assert.NotEmpty(study.Definition.Designs);
        foreach (var (label, design) in study.Definition.Designs)
        {
            var (expected, criterion) = (
                Repository.Expected(name)["designs"]![label]!,
                Bayesian.Criterion(study, prior, design).Ok()
            );
            Expect.Close((double)expected["value"]!, criterion.Value, tolerance);
            if (expected["variance"] is null)
                continue;
            Expect.Close((double)expected["variance"]!, criterion.Variance.Present(), tolerance);
            Assert.Equal((double)expected["bias2"]!, criterion.Bias2.Present(), tolerance * criterion.Value);
        }
    }
}
