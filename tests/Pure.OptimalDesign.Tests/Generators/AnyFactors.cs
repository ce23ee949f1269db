using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>Factors for a drawn study: two regimens, and beside a formula a second compound too.</summary>
internal static class AnyFactors
{
    private static readonly FactorDefinition Regimen = new("regimen") { Categories = ["once", "twice"] };

    private static readonly FactorDefinition Compound = new("y") { Range = new(0, 2) };

    /// <summary>A catalogue curve gets a parameter for each regimen, and a formula a term in both factors.</summary>
    public static Gen<StudyDraft> Added(StudyDraft draft) =>
        draft.Ripple is { } ripple
            ? Gen.Constant(
                draft
                    .WithCurve(new SmoothFormula("{0} + v * y + twice / 2", ripple))
                    .With(d => d with { Factors = [Regimen, Compound] })
            )
            : Gen.Elements(draft.Parameters())
                .Select(name =>
                    draft.With(d =>
                        d with
                        {
                            Factors = [Regimen],
                            By = new Dictionary<string, string> { [name] = Regimen.Name },
                        }
                    )
                );

    /// <summary>A value for each of a study's factors.</summary>
    public static Gen<FactorValues> Values(StudyDefinition d) =>
        d.Factors.Count == 0
            ? Gen.Constant(FactorValues.None)
            : (
                from regimen in Gen.Elements("once", "twice")
                from y in Any.Number(0, 2).Generator
                let values = FactorValues.None.With(Regimen.Name, regimen)
                select d.Factors.Count == 1 ? values : values.With(Compound.Name, y)
            );

    /// <summary>The design with values for each of its doses, which are all different.</summary>
    public static Gen<ApproximateDesign> Added(ApproximateDesign design, StudyDefinition d) =>
        d.Factors.Count == 0
            ? Gen.Constant(design)
            : Values(d)
                .ArrayOf(design.Points)
                .Select(factors => ApproximateDesign.OfArms(design.Doses, factors, design.Weights).Ok());
}
