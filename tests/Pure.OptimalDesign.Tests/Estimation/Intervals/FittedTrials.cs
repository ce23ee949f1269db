using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Estimation.Solver;
using Pure.OptimalDesign.Estimation.StartingValues;
using Pure.OptimalDesign.Estimation.Summary;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Reports;

namespace Pure.OptimalDesign.Tests.Estimation.Intervals;

/// <summary>A block of small trials with stated means, fitted as in a simulation.</summary>
internal static class FittedTrials
{
    public const double Size = 10;

    /// <summary>The sum of squares within each group, for a standard deviation of 1.</summary>
    private const double Squares = Size - 1;

    public static double[] Doses => [0, 1, 2, 4];

    public static double Subjects => Size * Doses.Length;

    /// <summary>The standard error of the slope where the means are <see cref="OnLine"/>: the doses have a sum of squares of 8.75.</summary>
    public static double SlopeError => Math.Sqrt(Squares * Doses.Length / (Subjects - 2) / (Size * 8.75));

    /// <summary>A line of probabilities without a link, predicted at dose 2.</summary>
    public static Study LineOfProbabilities =>
        StudyOf("linear", "kind = 'prediction', at = 2", "model.family = 'binomial'\nmodel.link = 'identity'");

    public static double[] OnLine(double slope) => Array.ConvertAll(Doses, dose => 1 + (slope * dose));

    public static Study StudyOf(string curve, string target, string more = "") =>
        Samples.Parse($"model.curve = '{curve}'\ndoses.range = [0, 4]\ntarget = {{ {target} }}\n{more}");

    public static TrialAnalyser Of(Study study, params double[][] means) => Of(study, sd: 1, means);

    public static TrialAnalyser Of(Study study, double sd, double[][] means)
    {
        var data = new TrialData(Arm.At(Doses), Array.ConvertAll(Doses, _ => Size), means.Length);
        means.SelectMany(trial => trial).ToArray().CopyTo(data.Means, 0);
        Array.Fill(data.Squares, Squares * sd * sd);
        var models = CompiledCandidate.Of(study.CandidateModels());
        var grids = ProfileGrid.For(models, data.Arms, data.Sizes, means[0], FitEffort.Quick);
        var fitter = new Fitter(models, grids, Likelihood.Of(study.Model.Family, data), FitEffort.Thorough);
        fitter.Fit(null, default);
        var analyser = new TrialAnalyser(fitter, fineness: 0, withErrors: true);
        analyser.Estimate();
        return analyser;
    }

    /// <summary>The deviance of a line of probabilities from x / 4, which is the best for these shares of responders.</summary>
    public static double DevianceFromEdges(double[] shares, Func<double, double> line)
    {
        double LogLikelihood(Func<double, double> curve) =>
            Doses.Select((dose, i) => Binomial.PMFLn(curve(dose), (int)Size, (int)Math.Round(Size * shares[i]))).Sum();
        return 2 * (LogLikelihood(x => x / 4) - LogLikelihood(line));
    }

    /// <summary>The residual sum of squares of all responses around a curve.</summary>
    public static double Residual(double[] means, Func<double, double> curve) =>
        Doses.Select((dose, i) => Squares + (Size * Math.Pow(means[i] - curve(dose), 2))).Sum();

    /// <summary>The least such sum for a curve that may be shifted and stretched.</summary>
    public static double LeastResidual(double[] means, Func<double, double> shape)
    {
        var (shift, stretch) = MathNet.Numerics.Fit.Line([.. Doses.Select(shape)], means);
        return Residual(means, dose => shift + (stretch * shape(dose)));
    }
}
