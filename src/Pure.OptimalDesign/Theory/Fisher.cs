using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>Fisher information in the wide model, equation (2.13).</summary>
public static class Fisher
{
    /// <summary>
    /// J(ξ_x), the information in one observation at a dose. For a mean μ and a variance V, the integral in (2.13) is
    /// ∇μ∇μᵀ/V in every family, plus ∇V∇Vᵀ/(2V²) for a normal one.
    /// </summary>
    /// <param name="model">The wide model.</param>
    /// <param name="parameters">(θ₀, γ₀), in the order of <see cref="ResponseModel.Parameters"/>.</param>
    /// <param name="dose">x.</param>
    public static Either<Error, Matrix<double>> AtDose(ResponseModel model, IEnumerable<double> parameters, double dose)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameters);
        double[] values = [.. parameters];
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, model.Order, nameof(parameters));
        return AlongDoses(model, values)(dose);
    }

    /// <summary>J(ξ) = Σ ξᵢ J(ξ_xᵢ).</summary>
    /// <param name="model">The wide model.</param>
    /// <param name="parameters">(θ₀, γ₀), in the order of <see cref="ResponseModel.Parameters"/>.</param>
    /// <param name="design">ξ.</param>
    public static Either<Error, Matrix<double>> OfDesign(
        ResponseModel model,
        IEnumerable<double> parameters,
        ApproximateDesign design
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(design);
        return AtDoses(model, [.. parameters], design.Doses.ToArray()).Map(atDoses => Mixture(atDoses, design));
    }

    internal static Either<Error, Matrix<double>[]> AtDoses(ResponseModel model, double[] parameters, double[] doses) =>
        doses.Select(AlongDoses(model, parameters)).AllOrFirstError();

    /// <summary>J(ξ_x) as a function of the dose.</summary>
    internal static Func<double, Either<Error, Matrix<double>>> AlongDoses(ResponseModel model, double[] parameters)
    {
        var variables = Response.Variables(parameters);
        Problem At(double dose, string fault) =>
            new(model.PriorKey, $"at {model.Describe(parameters)} and dose {Words.Number(dose)}, {fault}");
        return dose =>
        {
            var response = Response.At(model, variables, dose);
            if (response.Fault() is { } fault)
                return At(dose, fault);
            var information = Matrix<double>.Build.Dense(model.Order, model.Order, response.Information);
            return Array.TrueForAll(information.AsColumnMajorArray(), double.IsFinite)
                ? information
                : At(dose, "the information overflows");
        };
    }

    private static Matrix<double> Mixture(Matrix<double>[] atDoses, ApproximateDesign design)
    {
        double Entry(int row, int column)
        {
            var sum = 0.0;
            for (var i = 0; i < atDoses.Length; i++)
                sum += design.Weights[i] * atDoses[i][row, column];
            return sum;
        }

        return Matrix<double>.Build.Dense(atDoses[0].RowCount, atDoses[0].RowCount, Entry);
    }
}
