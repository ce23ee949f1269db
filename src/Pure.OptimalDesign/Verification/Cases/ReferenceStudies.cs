using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>The studies of the reference cases, other than the paper's.</summary>
internal static class ReferenceStudies
{
    public static StudyDefinition MedEmax => MinimumEffectiveDose("emax", 0.2, ("e0", 0), ("emax", 2.0 / 3), ("ed50", 25));

    public static StudyDefinition Compartment =>
        Local("scale * (exp(-ke * x) - exp(-ka * x))", 0, 48, ("scale", 21.8), ("ke", 0.05884), ("ka", 4.298)) with
        {
            SampleSize = 18,
            Criterion = CriterionKind.D,
            Designs = [PaperProblem.Uniform("usual", [0.25, 0.5, 1, 2, 4, 8, 12, 24, 48])],
        };

    public static StudyDefinition Enzyme =>
        new()
        {
            SampleSize = 60,
            Curve = "vmax * x / (km + x + inhibition * x^2)",
            VarianceFormula = "sigma2 * mean^power",
            DoseRange = new(0.1, 50),
            Target = new TargetFormula("km"),
            Optional = [new("inhibition", 0, Marginal.Point(0.002)), new("power", 1, Marginal.Point(0.3))],
            Prior = new Dictionary<string, Marginal>(Known(("vmax", 10), ("sigma2", 0.05))) { ["km"] = Marginal.Uniform(2, 6) },
            Designs = [PaperProblem.Uniform("usual", [0.5, 1, 2, 5, 10, 20, 50])],
        };

    public static StudyDefinition Responders =>
        new()
        {
            SampleSize = 500,
            Curve = "sigmoid-emax",
            Family = ResponseFamily.Binomial,
            DoseRange = new(0, 200),
            Target = new TargetDose(1),
            Optional = [new("h", 1, Marginal.Point(0.5))],
            Prior = new Dictionary<string, Marginal>
            {
                ["e0"] = Marginal.Point(-2.2),
                ["emax"] = Marginal.Discrete([1.6, 2]),
                ["ed50"] = Marginal.Discrete([10, 20, 40], [0.25, 0.5, 0.25]),
            },
            Designs = [new("usual", new(Arm.At([0, 2.5, 5, 10, 20, 50, 100, 200]), [130, 30, 40, 60, 60, 60, 60, 60]))],
        };

    public static StudyDefinition SecondStage =>
        PaperProblem.A.Setting with
        {
            SampleSize = 110,
            Allocated = new(Arm.At([0, 2, 4, 8]), [10, 10, 10, 10]),
            Designs = [PaperProblem.Uniform("usual", [0, 2, 4, 6, 8])],
        };

    public static StudyDefinition Tablets =>
        PaperProblem.A.Setting with
        {
            DoseRange = null,
            DoseLevels = [0, 0.5, 1, 2, 3, 4, 6, 8],
            MinWeights = [new(0, 0.2)],
            Designs = [PaperProblem.Uniform("uniform5", [0, 2, 4, 6, 8])],
        };

    /// <summary>
    /// A straight line on [−1, 1] whose slope is optional, predicted at 1 from both ends. There J is the identity, and the
    /// asymptotic formulas are exact at any n. With n = 100, δ is ten times the slope.
    /// </summary>
    public static StudyDefinition OptionalSlope(double slope) =>
        Local("linear", -1, 1, ("e0", 0)) with
        {
            Target = new Prediction(1),
            Optional = [new("delta", 0, Marginal.Point(slope))],
            Candidates = [new("flat", [], 0.5), new("sloped", ["delta"], 0.5)],
            Designs = [PaperProblem.Uniform("ends", [-1, 1])],
        };

    /// <summary>The setting of Dette, Bretz, Pepelyshev and Pinheiro (2008), with their standard design.</summary>
    public static StudyDefinition MinimumEffectiveDose(
        string curve,
        double effect,
        params (string Name, double Value)[] parameters
    ) =>
        Local(curve, 0, 150, parameters) with
        {
            Target = new TargetDose(effect),
            Designs = [PaperProblem.Uniform("usual", [0, 10, 25, 50, 100, 150])],
        };

    /// <summary>100 normal responses of variance 1, with parameters that are taken as known.</summary>
    public static StudyDefinition Local(string curve, double low, double high, params (string Name, double Value)[] parameters) =>
        new()
        {
            SampleSize = 100,
            Curve = curve,
            Variance = 1,
            DoseRange = new(low, high),
            Prior = Known(parameters),
        };

    private static Dictionary<string, Marginal> Known(params (string Name, double Value)[] parameters) =>
        parameters.ToDictionary(parameter => parameter.Name, parameter => Marginal.Point(parameter.Value));
}
