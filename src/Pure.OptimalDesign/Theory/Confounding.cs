using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>Names the parameters that some arms cannot tell apart.</summary>
internal static class Confounding
{
    /// <summary>A parameter with a smaller entry in the unit vector that the information leaves out is not part of the tangle.</summary>
    private const double LeastPart = 1e-3;

    /// <summary>Those on which a singular information has nothing; or else those in the direction that it leaves out.</summary>
    public static (int[] Idle, int[] Tangled) In(Matrix<double> information)
    {
        int[] all = [.. Enumerable.Range(0, information.RowCount)];
        if (Array.FindAll(all, j => !(information[j, j] > 0)) is [_, ..] idle)
            return (idle, []);
        var scaled = information.MapIndexed((i, k, entry) => entry / Math.Sqrt(information[i, i]) / Math.Sqrt(information[k, k]));
        var direction = scaled.Evd(Symmetricity.Symmetric).EigenVectors.Column(0);
        return ([], Array.FindAll(all, j => Math.Abs(direction[j]) > LeastPart));
    }

    /// <summary>The parameters of a candidate's curve that these arms leave open whatever their values; none if there are none.</summary>
    public static string[] Among(CandidateModel candidate, Arm[] arms)
    {
        var model = candidate.Model;
        var inCurve = model.Curve.Names();
        var free = Array.FindAll(candidate.Free, j => inCurve.Contains(model.Names[j]));
        var width = arms.Max(arm => Math.Abs(arm.Dose));
        Matrix<double>? singular = null;
        foreach (var values in FixedShape.Trials(new(0, width > 0 ? width : 1), free, candidate.Start))
        {
            var variables = Response.Variables(values);
            var slopes = arms.Select(arm => Array.ConvertAll(free, Response.At(model, variables, arm).Curve.Slope));
            double[][] rows = [.. slopes.Where(row => Array.TrueForAll(row, slope => double.IsFinite(slope * slope)))];
            if (rows.Length == 0 || free.Length == 0)
                continue;
            var gradients = Matrix<double>.Build.DenseOfRowArrays(rows);
            var information = gradients.TransposeThisAndMultiply(gradients);
            if (Information.Invert(information) is not null)
                return [];
            singular ??= information;
        }

        var (idle, tangled) = singular is null ? ([], []) : In(singular);
        return [.. idle.Concat(tangled).Select(i => model.Names[free[i]])];
    }
}
