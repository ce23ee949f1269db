using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Search.Planning;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Reporting;

/// <summary>The numbers that only a result's figures show, and that are too dear to compute every time.</summary>
internal static class Profiler
{
    /// <summary>As many as one figure can tell apart, and as many figures as a reader will look at.</summary>
    private const int MostRivals = 3,
        MostDescentCurves = 6;

    /// <summary>With more candidates or parameters than these, a search is slow enough to be run at only a few atoms.</summary>
    private const int ManyCandidates = 16,
        ManyParameters = 8,
        FewAtoms = 4;

    public static DesignProfile Of(ConfirmedOptimum result, EvaluatedDesign[] rivals, RunOptions options)
    {
        var typical = result.Study.CurveSet.Typical(result.Plan.Prior, result.Candidates);
        var curves = Array.ConvertAll(typical, curve => new ModelCurve(curve.Model, curve.Values));
        var descent = Descent(result.Plan, result.Design, result.Assessment, options);
        return new(curves, descent, OverPrior(result, rivals, options));
    }

    /// <summary>The descent curves of the first few designs.</summary>
    public static DescentCurve[] Descents(Plan plan, EvaluatedDesign[] ranked, RunOptions options) =>
        [.. ranked.Take(MostDescentCurves).Select(one => Descent(plan, one.Design, one.Assessment!, options))];

    /// <summary>The atoms at which a profile is taken; null if there is none.</summary>
    public static Prior? AtomsOf(Objective objective)
    {
        var affordable = objective.Criterion.Effort.ProfiledAtoms;
        var isLarge = objective.Criterion.Candidates.Count > ManyCandidates || objective.Experiment.Order > ManyParameters;
        var atoms = isLarge ? Math.Min(affordable, FewAtoms) : affordable;
        return atoms == 0 ? null : objective.Prior.Summary(atoms);
    }

    /// <summary>The listed designs that a profile compares.</summary>
    public static EvaluatedDesign[] RivalsOf(Arr<EvaluatedDesign> listed) => [.. EvaluatedDesign.Ranked(listed).Take(MostRivals)];

    private static DescentCurve Descent(Plan plan, ApproximateDesign design, Assessment assessment, RunOptions options)
    {
        var space = plan.Experiment.Space;
        var support = design.Arms;
        var axis = DoseAxis.For(space.Range, design.Doses.ToArray());
        var prior = assessment.PriorOfCondition(plan.Prior);
        var attempt = CompiledObjective.Of(plan.Objective.MeanUnder(prior), options);
        if (!attempt.Succeeds(out var compiled, out var error))
            return new(axis, [], [], error.Message);
        if (compiled.Kernel(options).Evaluate(design) is not { IsFinite: true } byKernel)
            return new(axis, [], []);

        double[] AlongRange() =>
            Array.FindAll(
                Grids.Merge(axis.Grid, compiled.Grid.Axes[0].Doses, Arm.DosesOf(support), [assessment.Condition!.At]),
                space.Range.Contains
            );
        Arm[] probes = [.. support, .. ToDraw(space.Region, support, AlongRange())];
        var heights = new FeasibleDescent(space, design).Feasible(byKernel.Descent(probes));
        ArmHeight[] points = [.. probes.Select((arm, i) => new ArmHeight(arm, heights[i]))];
        return new(axis, points[..support.Length], points[support.Length..]);
    }

    /// <summary>The cells of the maps through a design, or else these doses along every line.</summary>
    private static Arm[] ToDraw(Region region, Arm[] support, double[] doses) =>
        Plane.Through(region, support) is [_, ..] planes
            ? [.. planes.SelectMany(plane => plane.Cells)]
            : [.. region.Listed ?? region.Product(region.Thinned(_ => doses, Limits.Arms)), .. region.Comparator];

    private static Either<Error, EfficiencyProfile>? OverPrior(
        ConfirmedOptimum result,
        EvaluatedDesign[] rivals,
        RunOptions options
    )
    {
        if (result.Plan.Prior.Count == 1)
            return null;
        if (result.Plan.AtomOptima.Length > 0)
        {
            var known = rivals.Select(rival => rival.Assessment!).Prepend(result.Assessment).Select(one => one.Efficiencies);
            return Either<Error, EfficiencyProfile>.Right(new(result.Plan.Prior, result.Plan.AtomOptima, rivals, [.. known]));
        }

        if (AtomsOf(result.Plan.Objective) is not { } atoms)
            return null;
        ApproximateDesign[] designs = [result.Design, .. rivals.Select(rival => rival.Design)];
        return (
            from compiled in CompiledObjective.Of(result.Plan.Objective.MeanUnder(atoms), options).AsQuery()
            from optima in AtomOptima.Of(compiled, result.Study.Methods, options)
            select new EfficiencyProfile(atoms, optima, rivals, Efficiencies(compiled, optima, designs, options))
        );
    }

    private static double[][] Efficiencies(
        CompiledObjective compiled,
        AtomOptimum[] optima,
        ApproximateDesign[] designs,
        RunOptions options
    )
    {
        DesignKernel[] kernels = [.. optima.Select((_, j) => compiled.AtAtom(j, options).Kernel(options))];
        var values = Array.ConvertAll(designs, design => Array.ConvertAll(kernels, kernel => kernel.Value(design)));
        return Array.ConvertAll(
            values,
            own => own.Select((value, j) => EfficiencyProfile.Efficiency(optima[j].Value, values[0][j], value)).ToArray()
        );
    }
}
