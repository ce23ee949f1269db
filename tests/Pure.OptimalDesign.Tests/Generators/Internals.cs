using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics.Simd;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;
using Pure.OptimalDesign.Theory.AicChoice;

namespace Pure.OptimalDesign.Tests.Generators;

/// <summary>What the properties ask about a scenario and the public API does not tell. They reach it only through here.</summary>
internal static class Internals
{
    /// <summary>The atoms that a kernel takes at once.</summary>
    public const int AtomsPerBatch = Batch.Size;

    /// <summary>The atoms that a kernel gives to one thread. A test compares this with <see cref="Blocks"/>.</summary>
    public const int AtomsPerBlock = 4 * AtomsPerBatch;

    /// <summary>The variance inflation from which Theory refuses a design.</summary>
    public const double MostInflation = Information.MostInflation;

    /// <summary>Enough for blocks to run side by side.</summary>
    private static readonly RunOptions TwoThreads = new() { Threads = 2 };

    public static string[] CurveNames => Catalogue.Names;

    /// <summary>Theory's criterion, and its descent curve at these doses.</summary>
    public static (double Value, double[] Descent) Assess(this Scenario scenario, params double[] doses)
    {
        var theory = ObjectiveOf(scenario).Theory(scenario.Design, scenario.ArmsAt(doses), Line.Serial).Ok();
        return (theory.Criterion.Value, theory.Descent);
    }

    /// <summary>The candidates with the weights that Theory settles on.</summary>
    public static Candidate[] SettledCandidates(this Scenario scenario) =>
        (
            ObjectiveOf(scenario).RiskOf(scenario.Design, Line.Serial).Ok().OptimalWeights ?? scenario.Study.Candidates
        ).Candidates.ToArray();

    /// <summary>The dose at which Theory's scan finds the steepest descent.</summary>
    public static Arm Peak(this Scenario scenario) => ObjectiveOf(scenario).Peak(scenario.Design, Line.Serial).Ok();

    /// <summary>The rate of descent towards a dose, if each dose of the design must keep a floor.</summary>
    public static double FeasibleRate(this Scenario scenario, double[] floors, double dose)
    {
        var design = scenario.Design;
        var least = floors.Select((floor, i) => MinWeight.At(design.Arms[i], floor));
        var space = scenario.Study.Space with { Floors = [.. least] };
        return new FeasibleDescent(space, design).Feasible(scenario.Assess([.. design.Doses, dose]).Descent)[^1];
    }

    /// <summary>The risk at the first atom by the integral over AIC weights, even if there is nothing to choose.</summary>
    public static (double Value, double Bias) RiskByIntegral(this Scenario scenario, Estimator estimator)
    {
        var study = scenario.Study;
        var terms = new LocalCase(study.Experiment, scenario.Design, new(study.Experiment, scenario.Prior), 0)
            .Terms(study.Candidates)
            .Ok();
        var q = study.Nesting.Optional;
        var risk = AicRisk.Of(terms, estimator == Estimator.SmoothAic ? new SmoothChoice(q, false) : new HardChoice(q), 0);
        return (risk.Value, risk.Bias!.Value);
    }

    /// <summary>η at a dose.</summary>
    public static double CurveAt(this ResponseModel model, double[] values, double dose) =>
        Evaluate(model, model.Curve, values, dose, double.NaN);

    /// <summary>The variance of a normal response.</summary>
    public static double VarianceAt(this ResponseModel model, double[] values, double dose, double mean) =>
        model.Family.Variance(mean, 1 - mean, formula => Evaluate(model, formula, values, dose, mean)).Value;

    /// <summary>The number of blocks into which the kernels cut the prior.</summary>
    public static int Blocks(this Scenario scenario) => Compiled(scenario).Table.Curves[0].Atoms.BlockCount;

    public static Kernel MeanKernel(this Scenario scenario) => new(scenario, Compiled(scenario).Kernel(TwoThreads));

    /// <summary>The maximin kernel, which takes these for the criterion of each atom's own optimal design.</summary>
    public static Kernel MaximinKernel(this Scenario scenario, double[] localOptima) =>
        new(
            scenario,
            Compiled(scenario).Kernel(TwoThreads) with
            {
                OverPrior = Pure.OptimalDesign.Kernels.MaximinKernel.Against(localOptima),
            }
        );

    private static Objective ObjectiveOf(Scenario scenario) => CompiledStudy.Of(scenario.Study).Under(scenario.Prior);

    private static CompiledObjective Compiled(Scenario scenario) => CompiledObjective.Of(ObjectiveOf(scenario), TwoThreads).Ok();

    private static double Evaluate(ResponseModel model, Formula formula, double[] values, double dose, double mean) =>
        Dual.Evaluate(
            formula,
            name =>
                name == "mean" ? mean
                : model.IndexOf(name) is var j and >= 0 ? values[j]
                : model.VariableAt(name, new(dose))
        ).Value;

    /// <summary>A kernel whose every answer is for a design that is named.</summary>
    internal sealed class Kernel(Scenario scenario, DesignKernel first)
    {
        private DesignKernel kernel = first;

        public double Value(ApproximateDesign design) => kernel.Value(design);

        /// <summary>The logarithm of the criterion as the search sees it: smoothed, for a maximin kernel.</summary>
        public double LogValue(ApproximateDesign design) => At(design).LogValue;

        public double[] Descent(ApproximateDesign design, double[] doses) => At(design).Descent(scenario.ArmsAt(doses));

        /// <summary>The descent curve at each dose, followed by its slope at each dose.</summary>
        public double[] DescentAndSlopes(ApproximateDesign design, double[] doses) =>
            At(design).DescentAndSlopes(scenario.ArmsAt(doses))[..(2 * doses.Length)];

        /// <summary>Each atom's share in the gradient of a maximin kernel.</summary>
        public double[] Shares(ApproximateDesign design) => At(design).Shares!;

        /// <summary>Takes away some of the smoothing; false if none is left.</summary>
        public bool Sharpen(ApproximateDesign design)
        {
            var sharper = At(design).Sharpened();
            kernel = sharper ?? kernel;
            return sharper is not null;
        }

        private KernelValues At(ApproximateDesign design) => kernel.Evaluate(design);
    }
}
