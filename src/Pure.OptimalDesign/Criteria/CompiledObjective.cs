using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Criteria;

/// <summary>An objective that is ready for the kernels: at every atom the target exists, and some design can fit.</summary>
internal sealed record CompiledObjective
{
    private CompiledObjective(Objective objective, PriorTable table)
    {
        Objective = objective;
        Table = table;
    }

    /// <summary>A copy may differ in anything but its model and prior; for another prior, use <see cref="MeanUnder"/>.</summary>
    public Objective Objective { get; init; }

    public PriorTable Table { get; private init; }

    /// <summary>How much stricter than Theory the kernels are about singularity, so that Theory can confirm what a search ends on.</summary>
    public double Headroom { get; init; } = 30;

    public Criterion Criterion => Objective.Criterion;

    public DoseSpace Space => Objective.Space;

    public Prior Prior => Table.Prior;

    public ArmGrid Grid => Table.Grid;

    /// <summary>Equal shares on the whole grid.</summary>
    public ApproximateDesign Spread => new(Grid.Arms, Shares.Equal(Grid.Arms.Length));

    public static Either<Error, CompiledObjective> Of(Objective objective, RunOptions options) =>
        Identifiability.Check(
            new(objective, PriorTable.Of(objective.Experiment, objective.Prior, objective.Criterion.HasTarget, options)),
            options
        );

    /// <summary>The mean of the same criterion over another prior, on the same grid. New atoms need <see cref="Identifiability.Check"/>.</summary>
    public CompiledObjective MeanUnder(Prior prior, RunOptions options) =>
        this with
        {
            Objective = Objective.MeanUnder(prior),
            Table = Table.With(prior, options),
        };

    /// <summary>The mean of another criterion over the same prior.</summary>
    public CompiledObjective MeanOf(Criterion criterion) => this with { Objective = Objective.MeanOf(criterion) };

    public CompiledObjective WithSampleSize(int n) => this with { Objective = Objective.WithSampleSize(n) };

    public CompiledObjective AtAtom(int atom, RunOptions options) => MeanUnder(Prior.Only(atom), options);

    /// <summary>The same under the same rule, with a stand-in for the criterion; this very one if there is no stand-in.</summary>
    public CompiledObjective With(Criterion standIn) =>
        ReferenceEquals(standIn, Criterion) ? this : this with { Objective = Objective with { Criterion = standIn } };

    public DesignKernel Kernel(RunOptions options) =>
        new(Criterion.Kernel(Table, Objective.Experiment, Headroom, options), Objective.Rule.Kernel(Criterion, Table.Weights))
        {
            Factors = Space.Region.Dimensions[1..],
        };

    /// <summary>A criterion of <see cref="Spread"/> at each atom. No design can fit what that one cannot.</summary>
    public double[] ValuesOfSpread(Criterion criterion, RunOptions options) =>
        [.. MeanOf(criterion).Kernel(options).Evaluate(Spread).LocalValues];
}
