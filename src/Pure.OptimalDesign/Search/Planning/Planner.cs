using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>
/// Makes a study's plans: its prior becomes finite, and any data update it. A command has one planner, which does nothing until
/// it is asked, and nothing twice.
/// </summary>
internal sealed class Planner
{
    /// <summary>Above this relative error, more nodes have not helped, and the integral itself is in doubt.</summary>
    private const double DoubtfulError = 0.01;

    private readonly Observations? data;
    private readonly RunOptions options;
    private readonly Lazy<Either<Error, Stage>> stage;
    private readonly Lazy<Either<Error, Plan>> own;

    /// <param name="compiled">The study.</param>
    /// <param name="data">The data of earlier stages, or null.</param>
    /// <param name="options">Threads and cancellation.</param>
    public Planner(CompiledStudy compiled, Observations? data, RunOptions options)
    {
        Compiled = compiled;
        this.data = data;
        this.options = options;
        stage = new(StageOf);
        own = new(() => Choose(pilots: [], least: null));
    }

    public CompiledStudy Compiled { get; }

    public Study Study => Compiled.Study;

    /// <summary>The plan with a rule of integration that is accurate on the study's designs.</summary>
    public Either<Error, Plan> Own => own.Value;

    /// <summary>The planner of a study without data, if that study can serve the purpose.</summary>
    public static Either<Error, Planner> For(Study study, Purpose purpose, RunOptions options) =>
        CompiledStudy.For(study, purpose).Map(compiled => new Planner(compiled, data: null, options));

    /// <param name="pilots">Further designs on which the rule must be accurate.</param>
    /// <param name="least">A rule to grow from, or null.</param>
    public Either<Error, Plan> Choose(ApproximateDesign[] pilots, IntegrationRule? least) =>
        from ready in stage.Value.AsQuery()
        let choice = new IntegrationRuleChoice(ready.Compiled, ready.Atoms, options)
        from rule in choice.Choose([.. pilots, .. Study.Designs.Select(listed => listed.Design)], least)
        from plan in WithRule(rule)
        select plan;

    /// <summary>The plan for a known rule of integration.</summary>
    public Either<Error, Plan> WithRule(IntegrationRule rule) =>
        from ready in stage.Value.AsQuery()
        from before in Problem.Unless(CheckRule(rule), () => rule).Bind(sound => ready.Atoms.Before(sound))
        from after in ready.Atoms.Updated(before)
        from screened in ready.Atoms.Screen.Screen(after)
        let experiment = ready.Compiled.Study.Experiment
        from kept in Problem.Unless(screened.Absent.Check(experiment, data is not null), () => screened.Kept)
        let ofData = data is null ? [] : NextStage.Notices(Study, before, after, data)
        let ofAbsent = screened.Absent.Notices(experiment, isAfterData: data is not null, isIntegrated: rule.Split is not null)
        let ofShape = Compiled.Criterion.HasTarget ? FixedShape.Notices(Study) : []
        select new Plan(Study, data, rule, ready.Compiled.Under(kept), [.. Notices(rule), .. ofData, .. ofAbsent, .. ofShape])
        {
            Absent = screened.Absent,
        };

    /// <summary>A curve of the prior, scaled to any effect; null if it has no target, or cannot be scaled.</summary>
    public Prior? Alone(PriorAtom atom) =>
        stage.Value.Bind(ready => ready.Atoms.Scaled(new([atom])).Bind(ready.Atoms.Screen.Screen)).OrNull()?.Kept;

    private Either<Error, Stage> StageOf() =>
        from compiled in data is null ? Compiled.For(Purpose.Design) : NextStage.Of(Study, data).Map(CompiledStudy.Of)
        select new Stage(compiled, new(compiled, data));

    private IEnumerable<Problem> CheckRule(IntegrationRule rule)
    {
        var product = Study.Prior;
        var matches =
            rule.Nodes.Length == product.Factors.Length
            && Array.TrueForAll(rule.Nodes, nodes => nodes is >= 1 and <= Limits.Nodes)
            && (rule.Split is not { } split || (split >= 0 && product.IsSplittable(split) && rule.LatticePoints == 0))
            && (rule.Added.Length == 0 || (rule.HasEnds && product.Allows(rule)));
        return matches
            ? Compiled.Rule.CheckSize(product.Size(rule))
            : [new("prior", "the rule of integration does not match the prior")];
    }

    private IEnumerable<Notice> Notices(IntegrationRule rule)
    {
        if (Compiled.Rule.FixedNodes is not null && Study.Methods.CoversIntervals)
        {
            foreach (
                var (factor, nodes) in Enumerable
                    .Zip(Study.Prior.Factors, rule.Nodes)
                    .Where(pair => pair.First.Marginal is { IsContinuous: true, IsInterval: false })
                    .DistinctBy(pair => pair.First.Key)
            )
                yield return PlanNotices.MaximinAtNodes(factor.Key, factor.Marginal.Rule(nodes).Nodes, factor.Marginal.HasTails);
        }

        if (rule.Error is > IntegrationRuleChoice.Goal and var error)
            yield return PlanNotices.PriorError(
                Study.CurveSet.PriorKey,
                error,
                IntegrationRuleChoice.Goal,
                isDoubtful: error > DoubtfulError
            );
    }

    /// <summary>The study in which any data count as allocated, and the atoms of its prior.</summary>
    private sealed record Stage(CompiledStudy Compiled, PriorAtoms Atoms);
}
