using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>The truths of a study: those that it lists, or else atoms of its prior with their deviations added.</summary>
internal static class Truths
{
    /// <summary>So many atoms stand for a prior: enough to spread over it, and few enough to read as a table.</summary>
    private const int FromPrior = 32;

    /// <summary>The truths, which must be defined on these designs, and on any that a search might add.</summary>
    public static Either<Error, Truth[]> Of(Study study, IEnumerable<ApproximateDesign> designs, RunOptions options) =>
        study.Definition.Truths.Count > 0
            ? Listed(study, DosesOf(study.Space, designs))
            : Planner.Choose(study, options).Bind(plan => Of(plan, designs));

    /// <summary>The same where the prior has its atoms already, and any data have updated them.</summary>
    public static Either<Error, Truth[]> Of(Plan plan, IEnumerable<ApproximateDesign> designs)
    {
        var doses = DosesOf(plan.Experiment.Space, designs);
        return plan.Study.Definition.Truths.Count > 0 ? Listed(plan.Study, doses) : OfPrior(plan.Study, plan.Prior, doses);
    }

    private static double[] DosesOf(DoseSpace space, IEnumerable<ApproximateDesign> designs) =>
        Grids.Merge([
            space.Levels ?? [space.Range.Low, space.Range.High],
            space.Allocated?.Doses.ToArray() ?? [],
            .. designs.Select(design => design.Doses.ToArray()),
        ]);

    private static Either<Error, Truth[]> Listed(Study study, double[] doses)
    {
        var listed = study.Definition.Truths;
        Either<Error, Truth> Of(IReadOnlyDictionary<string, double> truth, int t) =>
            Checked(
                study,
                Array.ConvertAll(study.Model.Names, name => truth[name]),
                1.0 / listed.Count,
                doses,
                $"simulation.truths[{t}]"
            );
        return listed.Select(Of).AllOrEveryError();
    }

    private static Either<Error, Truth[]> OfPrior(Study study, Prior prior, double[] doses) =>
        prior
            .Summary(FromPrior)
            .Atoms.ToArray()
            .Select(atom => Checked(study, study.Nesting.TruthAt(atom), atom.Weight, doses, "prior"))
            .AllOrEveryError();

    private static Either<Error, Truth> Checked(Study study, double[] values, double weight, double[] doses, string key)
    {
        var truth =
            from information in Fisher.AtDoses(study.Model, values, doses)
            from target in Estimand.Value(study, values)
            select new Truth(new(study.Model, values), target, weight);
        return truth.MapLeft(Error (error) => new Problem(key, Problem.In(error)[0].Cause));
    }
}
