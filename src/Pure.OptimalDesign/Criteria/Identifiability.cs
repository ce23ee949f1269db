using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Criteria;

/// <summary>Whether any design can be judged under a prior. The kernels find a faulty atom, and Theory finds the words for it.</summary>
internal static class Identifiability
{
    public static Either<Error, CompiledObjective> Check(CompiledObjective compiled, RunOptions options)
    {
        if (Undefined(compiled) is { } undefined)
            return undefined;
        var screened = Array.ConvertAll(compiled.Criterion.Screens, screen => compiled.ValuesOfSpread(screen, options));
        foreach (var values in screened)
        {
            var singular = Array.FindIndex(values, value => !double.IsFinite(value));
            if (singular >= 0)
                return compiled.Criterion.WhyNoDesign(compiled, singular, options);
        }

        // The criterion is then 0 but for rounding, or a constant, which must not choose a design.
        if (compiled.Criterion.HasFixedShape(compiled.Objective))
            return new Problem(
                "target",
                "no data can move this target: as on a straight line, it does not depend on any estimated parameter, "
                    + $"so no design is better than another. {FixedShape.Advice}"
            );

        var constant = Array.IndexOf(screened[0], 0);
        if (constant < 0 || compiled.Objective.Rule.ToleratesZeros(screened[0]))
            return compiled;
        var atom = compiled
            .Objective.Experiment.CurveOf(compiled.Prior.Atoms[constant])
            .Model.Describe(compiled.Prior.Atoms[constant].Parameters);
        return new Problem(
            "target",
            $"at {atom}, the target does not depend on any estimated parameter, so no design is better than another"
        );
    }

    /// <summary>Why the model or the target does not exist at some atom, or null.</summary>
    public static Problem? Undefined(CompiledObjective compiled)
    {
        if (compiled.Table.Fault is not var (atom, arm))
            return null;
        var curve = compiled.Objective.Experiment.CurveOf(atom);
        var model = curve.Model;
        var values = atom.Parameters.ToArray();
        if (Fisher.OverArms(model, values)(arm).Problems() is [var ofModel])
            return ofModel;
        if (
            compiled.Criterion.HasTarget
            && arm == compiled.Grid.Arms[0]
            && Estimand.Of(curve.Target!, values).Problems() is [var ofTarget]
        )
            return ofTarget;
        return new(model.PriorKey, $"at {model.Describe(values)}, the curve has a pole or is undefined near {arm.Text}");
    }

    /// <summary>Names the parameters in the direction that the information of the whole grid leaves out, in the smallest model that has one.</summary>
    public static Problem Unidentified(CompiledObjective compiled, PriorAtom atom)
    {
        var experiment = compiled.Objective.Experiment;
        var model = experiment.CurveOf(atom).Model;
        var values = atom.Parameters.ToArray();
        var wide = (Matrix<double>)Fisher.OfDesign(model, values, experiment.Pooled(compiled.Spread));
        Matrix<double> Block(int[] free) =>
            Matrix<double>.Build.Dense(free.Length, free.Length, (i, k) => wide[free[i], free[k]]);
        var free =
            compiled
                .Criterion.ModelsToFit([model])
                .Select(fitted => fitted.Parameters)
                .OrderBy(parameters => parameters.Length)
                .FirstOrDefault(parameters => Information.Invert(Block(parameters)) is null)
            ?? [.. Enumerable.Range(0, model.Order)];

        var region = experiment.Space.Region;
        var (key, noDesign) = region switch
        {
            { Listed: not null } => ("doses.arms", "no design on these arms"),
            { Factors.All: [_, ..] factors } => (
                "factors",
                $"no design on these doses and values of {Words.Quoted(Array.ConvertAll(factors, one => one.Factor!))}"
            ),
            { IsContinuous: true } => (model.PriorKey, "no design"),
            _ => ("doses.levels", "no design on these levels"),
        };
        string Named(int[] some) => Words.List(some.Select(i => model.Names[free[i]]));
        var (idle, tangled) = Confounding.In(Block(free));
        if (idle.Length > 0)
            return new(
                key,
                $"at {model.Describe(values)}, the response does not depend on {Named(idle)}, so {noDesign} can estimate that"
            );

        return new(key, $"at {model.Describe(values)}, {noDesign} can tell the parameters {Named(tangled)} apart");
    }
}
