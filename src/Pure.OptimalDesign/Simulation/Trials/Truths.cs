using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation.Trials;

/// <summary>All the truths of a study, and the plan whose atoms they are; null if the study lists them.</summary>
internal sealed record TruthSet(Truth[] Truths, Plan? Plan)
{
    public Truth[] WithTarget => Array.FindAll(Truths, truth => truth.HasTarget);

    public Truth[] Flat => Array.FindAll(Truths, truth => !truth.HasTarget);
}

/// <summary>The truths of a study: those that it lists, or else atoms of its prior with their deviations added.</summary>
internal static class Truths
{
    /// <summary>So many atoms stand for a prior: enough to spread over it, and few enough to read as a table.</summary>
    private const int FromPrior = 32;

    /// <summary>So many more stand for the part of a prior that has no target.</summary>
    private const int FromAbsent = 4;

    /// <summary>A smaller part is not worth their rows in the table.</summary>
    private const double LeastAbsentShare = 0.01;

    /// <summary>The truths that have a target, which must be defined on these designs, and on any that a search might add.</summary>
    public static Either<Error, Truth[]> Of(Planner planner, IEnumerable<ApproximateDesign> designs) =>
        All(planner, designs).Bind(all => WithTarget(planner.Study, all.Truths));

    /// <summary>The same where the prior has its atoms already, and any data have updated them.</summary>
    public static Either<Error, Truth[]> Of(Plan plan, IEnumerable<ApproximateDesign> designs) =>
        All(plan, designs).Bind(truths => WithTarget(plan.Study, truths));

    /// <summary>Those truths, and the ones without a target, which have no weight.</summary>
    public static Either<Error, TruthSet> All(Planner planner, IEnumerable<ApproximateDesign> designs) =>
        planner.Study.ListsTruths
            ? Listed(planner.Study, ArmsOf(planner.Study.Space, designs))
                .Map(listed => new TruthSet(Numbered(planner.Study, listed), Plan: null))
            : planner.Own.Bind(plan => All(plan, designs).Map(atoms => new TruthSet(atoms, plan)));

    private static Either<Error, Truth[]> All(Plan plan, IEnumerable<ApproximateDesign> designs)
    {
        var arms = ArmsOf(plan.Experiment.Space, designs);
        var truths = plan.Study.ListsTruths
            ? Listed(plan.Study, arms)
            : OfPrior(plan.Study, plan.Prior, arms).Map(Truth[] (kept) => [.. kept, .. OfAbsent(plan, arms)]);
        return truths.Map(all => Numbered(plan.Study, all));
    }

    private static Truth[] Numbered(Study study, Truth[] truths)
    {
        var total = Array.TrueForAll(truths, truth => truth.HasTarget)
            ? 1
            : truths.Sum(truth => truth.HasTarget ? truth.Weight : 0);
        var titles = CurveTitles.Of(study, Array.ConvertAll(truths, truth => truth.Curve), areOfPrior: !study.ListsTruths);
        return
        [
            .. truths.Select(
                (truth, t) => truth with { Position = t, Title = titles[t], Weight = truth.HasTarget ? truth.Weight / total : 0 }
            ),
        ];
    }

    private static Either<Error, Truth[]> WithTarget(Study study, Truth[] truths) =>
        Array.FindAll(truths, truth => truth.HasTarget) is [_, ..] kept
            ? kept
            : new Problem(
                study.ListsTruths ? "simulation.truths" : "prior",
                $"no truth has a target by which to rank designs; {Estimand.WhyAbsent(study.CurveOf(truths[0].Curve.Model).Target!, truths[0].Curve.Values)}"
            );

    /// <summary>An atom that the criterion leaves out ranks no design here either, even if its deviation gives it a target.</summary>
    private static IEnumerable<Truth> OfAbsent(Plan plan, Arm[] arms) =>
        from atom in plan.Absent.Share < LeastAbsentShare ? [] : new Prior(plan.Absent.Atoms).Summary(FromAbsent).Atoms.ToArray()
        let truth = OfAtom(plan.Study, atom, weight: 0, arms).OrNull()
        where truth is { HasTarget: false }
        select truth;

    private static Arm[] ArmsOf(DoseSpace space, IEnumerable<ApproximateDesign> designs) =>
        Arm.Distinct([.. space.Region.Landmarks, .. space.Allocated?.Arms ?? [], .. designs.SelectMany(design => design.Arms)]);

    private static Either<Error, Truth[]> Listed(Study study, Arm[] arms)
    {
        var listed = study.Truths;
        Either<Error, Truth> Of(ListedTruth truth, int t) =>
            Checked(truth.Curve, truth.Values, 1.0 / listed.Length, arms, $"simulation.truths[{t}]");

        return listed.Select(Of).AllOrEveryError();
    }

    private static Either<Error, Truth[]> OfPrior(Study study, Prior prior, Arm[] arms) =>
        prior.Summary(FromPrior).Atoms.ToArray().Select(atom => OfAtom(study, atom, atom.Weight, arms)).AllOrEveryError();

    private static Either<Error, Truth> OfAtom(Study study, PriorAtom atom, double weight, Arm[] arms)
    {
        var own = study.CurveOf(atom);
        return Checked(own, own.Nesting.TruthAt(atom), weight, arms, own.Model.PriorKey);
    }

    private static Either<Error, Truth> Checked(StudyCurve own, double[] values, double weight, Arm[] arms, string key)
    {
        var curve = new ModelCurve(own.Model, values);
        var truth = Fisher
            .AtArms(own.Model, values, arms)
            .Bind(_ =>
                Estimand.IsAbsent(own.Target!, values)
                    ? new Truth(curve, target: null, weight)
                    : Estimand.Of(own.Target!, values).Map(target => new Truth(curve, target.Value, weight))
            );
        return truth.MapLeft(Error (error) => new Problem(key, Problem.In(error)[0].Cause));
    }
}
