using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Theory;

/// <summary>The second derivatives of a target in the parameters, by jets. The dose is one more variable, after them.</summary>
internal sealed class TargetCurvature(TargetFunction target, double[] values)
{
    private readonly int order = values.Length;
    private readonly Jet[] variables =
    [
        .. values.Select((value, j) => Jet.Variable(value, j, values.Length + 1, withThird: false)),
    ];
    private readonly Formula curve =
        target.Formula ?? (target.Scale == TargetScale.Link ? target.Model.Curve : target.Model.Link.MeanOf(target.Model.Curve));

    /// <param name="mu">The target with its gradient.</param>
    public Matrix<double> At(Dual mu) =>
        target.Recipe switch
        {
            TargetRecipe.Sum sum => Weighted(sum.Rule),
            TargetRecipe.Area area => OfArea(area.Over),
            TargetRecipe.Crossing crossing => OfCrossing(crossing, mu),
            _ => AtDose(target.Range.Low),
        };

    private Matrix<double> Weighted(Quadrature rule) =>
        rule.Nodes.Select((dose, i) => rule.Weights[i] * AtDose(dose)).Aggregate(Table((_, _) => 0), (sum, term) => sum + term);

    private Matrix<double> OfArea(Interval over) =>
        Matrix<double>.Build.Dense(
            order,
            order,
            AdaptiveIntegral.Of(
                dose => AtDose(dose).ToColumnMajorArray(),
                Grids.Graded(over.Low, over.High, steps: 4, halvings: 4)
            )
        );

    /// <summary>From differentiating f(μ(θ), θ) = level(θ) twice.</summary>
    private Matrix<double> OfCrossing(TargetRecipe.Crossing crossing, Dual mu)
    {
        var level = Weighted(crossing.Ends(target.Range));
        if (crossing.OfPeak != 0)
            level += crossing.OfPeak * OfPeak(new LiteralCurve(target, values).Peak().Dose);
        var f = Moving(mu.Value);
        var x = order;
        return Table(
            (i, j) =>
                (
                    level[i, j]
                    - f[i, j]
                    - (f[i, x] * mu.Slope(j))
                    - (f[j, x] * mu.Slope(i))
                    - (f[x, x] * mu.Slope(i) * mu.Slope(j))
                ) / f[x]
        );
    }

    /// <summary>A smooth peak within the range moves so that its slope stays 0.</summary>
    private Matrix<double> OfPeak(double dose)
    {
        var f = Moving(dose);
        var x = order;
        return dose < target.Range.High && f[x, x] != 0 ? Table((i, j) => f[i, j] - (f[i, x] * f[j, x] / f[x, x])) : AtDose(dose);
    }

    private Matrix<double> AtDose(double dose)
    {
        var f = Curve(dose);
        return Table((i, j) => f[i, j]);
    }

    private Jet Moving(double dose) => Curve(Jet.Variable(dose, order, order + 1, withThird: false));

    private Jet Curve(Jet dose) =>
        Jet.Evaluate(curve, name => name == Formula.Dose ? dose : variables[target.Model.IndexOf(name)]);

    private Matrix<double> Table(Func<int, int, double> entry) => Matrix<double>.Build.Dense(order, order, entry);
}
