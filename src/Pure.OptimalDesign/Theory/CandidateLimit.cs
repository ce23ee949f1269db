using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Theory;

/// <summary>A dose of a design, with its share and the true mean m(x) and variance V(x) there.</summary>
internal sealed record TrueArm(Arm Arm, double Share, double Mean, double Variance);

/// <summary>What one candidate's expected log-likelihood contributes at a dose.</summary>
/// <param name="Score">u(x), the score at the response m(x).</param>
/// <param name="Information">−∂u(x)/∂θ.</param>
/// <param name="Influence">∂u(x)/∂m.</param>
internal sealed record ArmTerms(Vector<double> Score, Matrix<double> Information, Vector<double> Influence);

/// <summary>
/// A candidate at θ_s, the parameters to which its fit tends when the truth may be another curve (Alhorn, Dette and Schorning
/// 2021). A parameter on its bound is held there, and so has no derivatives.
/// </summary>
internal sealed class CandidateLimit
{
    private readonly CandidateModel candidate;
    private readonly double[] values;
    private readonly bool[] isHeld;
    private readonly TrueArm[] design;

    /// <summary>The expected log-likelihood and the natural parameter at each dose of the design, to the third order.</summary>
    private readonly (Jet LogLikelihood, Jet Natural)[] atArms;

    /// <param name="candidate">The candidate.</param>
    /// <param name="values">θ_s.</param>
    /// <param name="design">The design and the truth.</param>
    public CandidateLimit(CandidateModel candidate, double[] values, TrueArm[] design)
    {
        this.candidate = candidate;
        this.values = values;
        this.design = design;
        isHeld =
        [
            .. values.Select(
                (value, j) => candidate.Model.Bounds[j] is { } bounds && (value <= bounds.Low || value >= bounds.High)
            ),
        ];
        atArms = Array.ConvertAll(design, point => Expected(point.Arm, point.Mean, withThird: true));

        // A held parameter gets a unit row, which keeps it out of every product.
        var a = Square((i, j) => i == j && isHeld[i] ? 1 : -OverDesign(logLikelihood => logLikelihood[i, j]));
        var inverted = a.ForAll(double.IsFinite) ? Information.Invert(a) : null;
        Inverse = inverted?.Inverse;
        Inflation = inverted?.Inflation ?? double.PositiveInfinity;
        Target = Estimand.Of(candidate.Target!, values).Succeeds(out var target, out _) ? target : null;
    }

    /// <summary>A_s⁻¹, for the observed information A_s = −Σ ξᵢ ∂u(xᵢ)/∂θ; null if that is singular.</summary>
    public Matrix<double>? Inverse { get; }

    public double Inflation { get; }

    /// <summary>μ_s(θ_s); null if the curve there has no target.</summary>
    public Dual? Target { get; }

    /// <summary>c_s.</summary>
    public Vector<double> C => Column(j => isHeld[j] ? 0 : Target!.Value.Slope(j));

    /// <summary>Σ ξᵢ u(xᵢ), which is 0 at the maximum.</summary>
    public Vector<double> Score => Column(j => OverDesign(logLikelihood => logLikelihood[j]));

    /// <summary>∂u(xᵢ)/∂m at a dose of the design.</summary>
    public Vector<double> Influence(int point) => Column(j => atArms[point].Natural[j]);

    /// <summary>Its derivatives in the parameters.</summary>
    public Matrix<double> InfluenceSlopes(int point) => Square((i, j) => atArms[point].Natural[i, j]);

    /// <summary>∂A_s/∂θₖ.</summary>
    public Matrix<double> InformationSlope(int k) => Square((i, j) => -OverDesign(logLikelihood => logLikelihood[i, j, k]));

    /// <summary>∂c_s/∂θ.</summary>
    public Matrix<double> TargetCurvature() =>
        new TargetCurvature(candidate.Target!, values)
            .At(Target!.Value)
            .MapIndexed((i, j, entry) => isHeld[i] || isHeld[j] ? 0 : entry);

    public ArmTerms At(Arm arm, double mean)
    {
        var (logLikelihood, natural) = Expected(arm, mean, withThird: false);
        return new(Column(j => logLikelihood[j]), Square((i, j) => -logLikelihood[i, j]), Column(j => natural[j]));
    }

    /// <summary>The log-likelihood is linear in the response, so its expectation is its value at the mean.</summary>
    private (Jet LogLikelihood, Jet Natural) Expected(Arm arm, double mean, bool withThird)
    {
        var model = candidate.Model;
        Jet[] variables = [.. values.Select((value, j) => isHeld[j] ? value : Jet.Variable(value, j, values.Length, withThird))];
        Jet Of(Formula formula) =>
            Jet.Evaluate(formula, name => model.IndexOf(name) is var j and >= 0 ? variables[j] : model.VariableAt(name, arm));
        var (natural, cumulant) = model.Family.Exponent(
            Of(model.Tails.Mean ?? model.Link.MeanOf(model.Curve)),
            () => Of(model.Tails.Complement ?? model.Link.ComplementOf(model.Curve))
        );
        return ((mean * natural) - cumulant, natural);
    }

    private double OverDesign(Func<Jet, double> entry) =>
        design.Select((point, i) => point.Share * entry(atArms[i].LogLikelihood)).Sum();

    private Vector<double> Column(Func<int, double> entry) => Vector<double>.Build.Dense(values.Length, entry);

    private Matrix<double> Square(Func<int, int, double> entry) =>
        Matrix<double>.Build.Dense(values.Length, values.Length, entry);
}
