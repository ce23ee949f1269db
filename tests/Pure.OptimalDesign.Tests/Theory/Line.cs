using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Tests.Theory;

/// <summary>
/// A study with closed forms: the line a + b·x, predicted at one dose, whose slope is optional. If a design's doses have
/// mean m and variance v, and the wide model has weight g, then ν = (1 − g) δ (m − t) and τ² = σ² (1 + g² (t − m)² / v).
/// </summary>
internal static class Line
{
    public const double Sigma2 = 3,
        At = 5,
        WideWeight = 0.75;

    /// <summary>The mean and the variance of the doses of <see cref="Design"/>.</summary>
    public const double Mean = 2.5,
        Spread = 2.75;

    public static RunOptions Serial { get; } = new() { Threads = 1 };

    public static ApproximateDesign Design { get; } = new(Arm.At([0, 2, 4]), [0.25, 0.25, 0.5]);

    /// <summary>With n = 100, δ is ten times the deviation.</summary>
    public static StudyDefinition Definition { get; } =
        new()
        {
            SampleSize = 100,
            Curve = "a + b * x",
            Variance = Sigma2,
            DoseRange = new(0, 4),
            Target = new Prediction(At),
            Optional = [new("b", 0)],
            Candidates = [new("flat", [], 1 - WideWeight), new("sloped", ["b"], WideWeight)],
        };

    public static Study Study { get; } = Definition.Build();

    public static Study Build(this StudyDefinition definition) => Study.Create(definition).Ok();

    /// <summary>A prior on the deviation alone, with weights in proportion to 1, 2, 3 and so on.</summary>
    public static Prior Deviations(params double[] deviations) =>
        new([.. deviations.Select((deviation, j) => new PriorAtom([1, 0], [deviation], j + 1))]);

    public static Prior Point(params double[] parameters) => new([new PriorAtom(parameters, [], 1)]);

    public static Vector<double> Vector(params double[] entries) => Vector<double>.Build.DenseOfArray(entries);

    public static Matrix<double> Matrix(params double[][] rows) => Matrix<double>.Build.DenseOfRowArrays(rows);

    public static double Bias(double delta, double g = WideWeight) => (1 - g) * delta * (Mean - At);

    public static double Variance(double g = WideWeight) => Sigma2 * (1 + (g * g * (At - Mean) * (At - Mean) / Spread));

    /// <summary>The derivative of ν towards a dose, along which m moves by x − m.</summary>
    public static double BiasSlope(double x, double delta) => (1 - WideWeight) * delta * (x - Mean);

    /// <summary>The derivative of τ² towards a dose, along which v moves by (x − m)² − v.</summary>
    public static double VarianceSlope(double x) =>
        Sigma2
        * WideWeight
        * WideWeight
        * ((-2 * (At - Mean) * (x - Mean) / Spread) - (Math.Pow((At - Mean) / Spread, 2) * (Math.Pow(x - Mean, 2) - Spread)));

    public static double Sensitivity(double x, double delta) => (-2 * Bias(delta) * BiasSlope(x, delta)) - VarianceSlope(x);
}
