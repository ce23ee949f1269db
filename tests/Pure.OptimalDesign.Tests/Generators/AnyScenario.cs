using FsCheck;
using FsCheck.Fluent;
using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>
/// Scenarios that are conditioned well enough for the tolerances of the properties. So is every shrink, or it would trade the
/// failure for one of rounding.
/// </summary>
internal static class AnyScenario
{
    /// <summary>The largest variance inflation factor. It costs four digits, which the tolerances allow for.</summary>
    private const double MostInflation = 1e4;

    /// <summary>A target whose gradient is smaller or larger by this factor than 1 is flat, or about to vanish.</summary>
    private const double GradientRange = 1e3;

    /// <summary>
    /// A good share of the attempts succeed. If this many fail, the product is at fault, and the run must not hang.
    /// </summary>
    private const int MostAttempts = 200;

    /// <summary>
    /// The draws for each atom that is wanted, since those at which the design is ill conditioned are passed over.
    /// </summary>
    private const int DrawsPerAtom = 2;

    /// <summary>A dose at which every model is defined.</summary>
    public static Arbitrary<double> Dose => Any.Number(Typical.LowDose, Typical.TopDose, simplest: 1);

    public static Arbitrary<Scenario> Of(ScenarioKind kind) => InTurn([kind], kind);

    /// <summary>The criteria take turns, so that even a few cases leave none out.</summary>
    public static Arbitrary<Scenario> OfEachCriterion(ScenarioKind kind) =>
        InTurn([.. kind.Criteria.Distinct().Select(criterion => kind with { Criteria = [criterion] })], kind);

    /// <summary>The families and links take turns.</summary>
    public static Arbitrary<Scenario> OfEachResponse(ScenarioKind kind) =>
        InTurn([.. kind.Responses.Distinct().Select(response => kind with { Responses = [response] })], kind);

    /// <summary>Under <see cref="SeededAttribute"/>, FsCheck's size is the number of the case.</summary>
    private static Arbitrary<Scenario> InTurn(ScenarioKind[] turns, ScenarioKind kind) =>
        Arb.From(
            Gen.Sized(size => kind.Atoms.SelectMany(atoms => Generate(turns[size % turns.Length], atoms, MostAttempts))),
            scenario => Shrink(scenario, kind)
        );

    private static Gen<Scenario> Generate(ScenarioKind kind, int atoms, int attempts) =>
        attempts == 0
            ? throw new InvalidOperationException("No well conditioned scenario was drawn.")
            : Attempt(kind, atoms).SelectMany(drawn => drawn is null ? Generate(kind, atoms, attempts - 1) : Gen.Constant(drawn));

    private static Gen<Scenario?> Attempt(ScenarioKind kind, int atoms) =>
        from draft in AnyStudy.Generate(kind)
        let study = draft.Definition.Build()
        from doses in AnyDesign.Generate(draft.Definition.DoseRange!, study.Model.Parameters.Count)
        from design in AnyFactors.Added(doses, draft.Definition)
        from drawn in AnyPrior.Atom(study).ArrayOf(DrawsPerAtom * atoms)
        let isPromising = (!kind.HasRivals || study.Candidates.Candidates.Count > 1) && IsSound(study, design, drawn[0])
        let sound = isPromising ? drawn.Where(atom => IsSound(study, design, atom)).Take(atoms).ToArray() : []
        select sound.Length < atoms ? null : new Scenario(study, AnyPrior.Of(sound), design) { Draft = draft };

    /// <summary>
    /// One atom is tried first, which makes every later try cheap. A fault that needs many atoms refuses most shorter priors, so
    /// those wait until the study and the design are small. With factors, only the prior shrinks.
    /// </summary>
    private static IEnumerable<Scenario> Shrink(Scenario scenario, ScenarioKind kind)
    {
        var (study, prior, design) = scenario;
        var studies =
            from draft in SimplerStudies.Of(scenario.Draft!, kind)
            let simpler = draft.Definition.Build()
            select new Scenario(simpler, AnyPrior.Carried(prior, study, simpler), design) { Draft = draft };
        var designs = AnyDesign.Shrink(design, study.Definition.DoseRange!).Select(simpler => scenario with { Design = simpler });
        var priors = AnyPrior.WithSimplerAtoms(study, prior).Select(simpler => scenario with { Prior = simpler });
        var fewer = AnyPrior.WithFewerAtoms(prior).Select(shorter => scenario with { Prior = shorter });
        IEnumerable<Scenario>[] stages =
        [
            fewer.Take(1),
            study.Factors.IsEmpty ? studies.Concat(designs).Where(IsSound) : [],
            fewer.Skip(1),
            priors.Where(IsSound),
        ];
        return stages.SelectMany(stage => stage);
    }

    private static bool IsSound(Scenario scenario) =>
        scenario.Prior.Atoms.ToArray().All(atom => IsSound(scenario.Study, scenario.Design, atom));

    /// <summary>
    /// Only the conditioning and the target's existence are filtered, so that a wrong formula cannot hide here.
    /// </summary>
    private static bool IsSound(Study study, ApproximateDesign design, PriorAtom atom) =>
        IsWellConditioned(Fisher.OfDesign(study.Model, atom.Parameters, design).Ok())
        && Estimand.Gradient(study, atom.Parameters).OrNull()?.L1Norm() is > 1 / GradientRange and < GradientRange;

    /// <summary>
    /// Rounding can give a singular matrix an inverse, but then with a factor that is huge, negative or not a number.
    /// </summary>
    private static bool IsWellConditioned(Matrix<double> j) =>
        j.Inverse().Diagonal().PointwiseMultiply(j.Diagonal()).All(inflation => inflation is > 0 and < MostInflation);
}
