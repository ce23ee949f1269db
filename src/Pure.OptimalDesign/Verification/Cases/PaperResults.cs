using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Simulation;

namespace Pure.OptimalDesign.Verification.Cases;

/// <summary>The paper's designs and tables, computed afresh.</summary>
/// <param name="Runs">The simulated trials for each truth and design.</param>
/// <param name="Seed">Their seed.</param>
/// <param name="Problems">The problems A to D.</param>
internal sealed record PaperResults(int Runs, long Seed, ReproducedProblem[] Problems);

/// <summary>One problem of the paper, computed afresh.</summary>
/// <param name="Paper">What the paper states.</param>
/// <param name="Optimal">The design that the search finds.</param>
/// <param name="Sensitivity">Its d_π over the range, by the literal formulas, if Figure 1 shows it.</param>
/// <param name="AsDefined">The paper's designs simulated, with the AIC as it defines it.</param>
/// <param name="Doubled">The AIC estimators on the same trials, with twice the log-likelihood.</param>
internal sealed record ReproducedProblem(
    PaperProblem Paper,
    OptimalDesign Optimal,
    Peak[] Sensitivity,
    ReproducedCell[] AsDefined,
    ReproducedCell[] Doubled
);

/// <summary>A simulated mean squared error beside the printed one.</summary>
/// <param name="Simulated">The cell of the simulation.</param>
/// <param name="Runs">Its trials.</param>
/// <param name="Printed">The paper's figure.</param>
internal sealed record ReproducedCell(SimulationCell Simulated, int Runs, double Printed)
{
    public double Mse => (double)Simulated.Mse;

    public double StandardError => (double)Simulated.MseStandardError;

    /// <summary>
    /// Ours less the printed one, in standard errors of that difference. The paper gives no standard errors, so its squared
    /// errors are taken to vary as much as ours, over its own 1,000 runs. None if ours do not vary, as can happen in few runs.
    /// </summary>
    public Option<double> Difference =>
        Results.IfFinite((Mse - Printed) / (StandardError * Math.Sqrt(1 + ((double)Runs / PaperProblem.Runs))));
}
