using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>One of the four design problems in section 4 of the paper, with what the paper prints for it.</summary>
/// <param name="Letter">The subscript of its optimal design, A to D.</param>
/// <param name="Equation">The equation that states that design.</param>
/// <param name="ShortTable">The number of its table in section 4.</param>
/// <param name="Doses">The printed doses.</param>
/// <param name="Weights">The printed weights, which for C and D sum to 1.001.</param>
/// <param name="Errors">The printed mean squared errors, in the order of a simulation's cells.</param>
/// <param name="Setting">The study without its designs.</param>
internal sealed record PaperProblem(
    string Letter,
    string Equation,
    int ShortTable,
    double[] Doses,
    double[] Weights,
    double[] Errors,
    StudyDefinition Setting
)
{
    public const string Source = "Alhorn, Schorning and Dette (arXiv 1807.05234)";

    /// <summary>The simulated trials behind each printed error.</summary>
    public const int Runs = 1_000;

    /// <summary>The position of the truth that the tables of section 4 show.</summary>
    public const int ShortTableTruth = 3;

    public static PaperProblem A =>
        new(
            "A",
            "(4.1)",
            1,
            [0, 0.819, 1.665, 2.669, 8],
            [0.105, 0.138, 0.199, 0.273, 0.285],
            [.. PrintedErrors.A],
            SigmoidEmax("equal", [0.25, 0.25, 0.25, 0.25])
        );

    public static PaperProblem B =>
        new(
            "B",
            "(4.5)",
            2,
            [0, 0.809, 1.665, 2.691, 8],
            [0.152, 0.120, 0.175, 0.279, 0.274],
            [.. PrintedErrors.B],
            SigmoidEmax("unequal", [0.1, 0.1, 0.3, 0.5])
        );

    public static PaperProblem C =>
        new(
            "C",
            "(4.10)",
            3,
            [0, 2.585, 4.332, 5.419, 8],
            [0.094, 0.258, 0.239, 0.204, 0.206],
            [.. PrintedErrors.C],
            Logistic("equal", [0.25, 0.25, 0.25, 0.25])
        );

    public static PaperProblem D =>
        new(
            "D",
            "(4.12)",
            4,
            [0, 2.418, 4.259, 5.777, 8],
            [0.122, 0.284, 0.197, 0.253, 0.145],
            [.. PrintedErrors.D],
            Logistic("unequal", [0.1, 0.1, 0.1, 0.7])
        );

    public static PaperProblem[] All => [A, B, C, D];

    /// <summary>The number of its table in the appendix.</summary>
    public int LongTable => ShortTable + 4;

    /// <summary>The study, with the printed optimal design and the uniform designs ξ₁ and ξ₂.</summary>
    public StudyDefinition Definition =>
        Setting with
        {
            Designs =
            [
                new("printed", new(Arm.At(Doses), Weights)),
                Uniform("uniform5", [0, 2, 4, 6, 8]),
                Uniform("uniform9", [0, 1, 2, 3, 4, 5, 6, 7, 8]),
            ],
        };

    /// <summary>Equal shares at these doses.</summary>
    public static NamedDesign Uniform(string name, double[] doses) =>
        new(name, new(Arm.At(doses), Numerics.Shares.Equal(doses.Length)));

    private static StudyDefinition Common =>
        new()
        {
            SampleSize = 150,
            Variance = 4.5,
            DoseRange = new(0, 8),
            Runs = Runs,
        };

    /// <summary>Section 4.1.</summary>
    private static StudyDefinition SigmoidEmax(string kindOfWeights, double[] weights) =>
        Common with
        {
            Title = $"ED60, sigmoid Emax, {kindOfWeights} weights",
            Curve = "sigmoid-emax",
            Target = new EffectiveDose(0.6),
            Optional = [new("e0", 0, Marginal.Point(0.1)), new("h", 1, Marginal.Point(1))],
            Prior = new Dictionary<string, Marginal>
            {
                ["emax"] = Marginal.Point(1.81),
                ["ed50"] = Marginal.Discrete([0.79, 1.79, 2.79]),
                ["h"] = Marginal.Discrete([1, 2, 3]),
            },
            Candidates = Candidates(["Michaelis-Menten", "Hill", "Emax", "sigmoid Emax"], "h", weights),
            Truths = Truths(1.81, 0.1, "h", [0.79, 0.79, 1.79, 1.79], [1, 2, 2, 3]),
        };

    /// <summary>Section 4.2, with the priors of ed50 and delta the other way round than printed.</summary>
    private static StudyDefinition Logistic(string kindOfWeights, double[] weights) =>
        Common with
        {
            Title = $"AUC, logistic curve, {kindOfWeights} weights",
            Curve = "logistic",
            Target = new AreaUnderCurve(),
            Optional = [new("e0", 0, Marginal.Point(0.015)), new("delta", 1, Marginal.Point(-1.0 / 6))],
            Prior = new Dictionary<string, Marginal>
            {
                ["emax"] = Marginal.Point(-1.73),
                ["ed50"] = Marginal.Discrete([3, 4, 5]),
                ["delta"] = Marginal.Discrete([5.0 / 6, 1, 7.0 / 6]),
            },
            Candidates = Candidates(["narrow", "free slope", "free baseline", "wide"], "delta", weights),
            Truths = Truths(-1.73, 0.015, "delta", [4, 4, 5, 5], [1, 0.833, 0.833, 0.667]),
        };

    private static Candidate[] Candidates(string[] names, string slope, double[] weights) =>
        [
            new(names[0], [], weights[0]),
            new(names[1], [slope], weights[1]),
            new(names[2], ["e0"], weights[2]),
            new(names[3], ["e0", slope], weights[3]),
        ];

    /// <summary>Each curve without a baseline, and then with it.</summary>
    private static Dictionary<string, double>[] Truths(
        double emax,
        double baseline,
        string slope,
        double[] ed50,
        double[] slopes
    ) =>
        [
            .. from i in Enumerable.Range(0, ed50.Length)
            from e0 in new[] { 0, baseline }
            select new Dictionary<string, double>
            {
                ["emax"] = emax,
                ["ed50"] = ed50[i],
                ["e0"] = e0,
                [slope] = slopes[i],
            },
        ];
}
