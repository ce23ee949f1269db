using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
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
        return AtArm(model, parameters, dose, model.Factors.Held);
    }

    /// <summary>The same in an arm with these values of the factors. <see cref="AtDose"/> holds them where the target is read.</summary>
    public static Either<Error, Matrix<double>> AtArm(
        ResponseModel model,
        IEnumerable<double> parameters,
        double dose,
        FactorValues factors
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(factors);
        double[] values = [.. parameters];
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, model.Order, nameof(parameters));
        return model.Factors.Checked([new(dose, factors)], nameof(factors)).Bind(arms => OverArms(model, values)(arms[0]));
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
        return model
            .Factors.Checked(design.Arms, "design.factors")
            .Bind(arms => AtArms(model, [.. parameters], arms))
            .Map(atArms => Mixture(atArms, design));
    }

    internal static Either<Error, Matrix<double>[]> AtArms(ResponseModel model, double[] parameters, Arm[] arms) =>
        arms.Select(OverArms(model, parameters)).AllOrFirstError();

    /// <summary>J(ξ_x) as a function of the dose.</summary>
    internal static Func<Arm, Either<Error, Matrix<double>>> OverArms(ResponseModel model, double[] parameters)
    {
        var variables = Response.Variables(parameters);
        Problem At(Arm arm, string fault) => new(model.PriorKey, $"at {model.Describe(parameters)} and {arm.Text}, {fault}");
        return arm =>
        {
            var response = Response.At(model, variables, arm);
            if (response.Fault() is { } fault)
                return At(arm, fault);
            var information = Matrix<double>.Build.Dense(model.Order, model.Order, response.Information);
            return Array.TrueForAll(information.AsColumnMajorArray(), double.IsFinite)
                ? information
                : At(arm, "the information overflows");
        };
    }

    private static Matrix<double> Mixture(Matrix<double>[] atArms, ApproximateDesign design)
    {
        double Entry(int row, int column)
        {
            var sum = 0.0;
            for (var i = 0; i < atArms.Length; i++)
                sum += design.Weights[i] * atArms[i][row, column];
            return sum;
        }

        return Matrix<double>.Build.Dense(atArms[0].RowCount, atArms[0].RowCount, Entry);
    }
}
