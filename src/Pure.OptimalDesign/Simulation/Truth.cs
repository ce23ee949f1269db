using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Simulation;

/// <summary>Parameter values from which trials are simulated.</summary>
public sealed record Truth
{
    /// <summary>Where the study lists no truths, so many atoms stand for its prior.</summary>
    private const int FromPrior = 32;

    private Truth(double[] parameters, double target, double weight) =>
        (Parameters, Target, Weight) = (new Arr<double>(parameters), target, weight);

    /// <summary>The values, in the order of <see cref="ResponseModel.Parameters"/>.</summary>
    public Arr<double> Parameters { get; }

    /// <summary>The true value of the target.</summary>
    public double Target { get; }

    /// <summary>The truth's share in an average over truths.</summary>
    internal double Weight { get; }

    /// <summary>The study's truths; if it lists none, the atoms of its prior with their deviations added.</summary>
    internal static Either<Error, Truth[]> Of(Study study, double[] doses, RunOptions options)
    {
        var (listed, model) = (study.Definition.Truths, study.Model);
        if (listed.Count > 0)
            return All(
                listed.Select(
                    (truth, t) =>
                        Checked(
                            study,
                            Array.ConvertAll(model.Names, name => truth[name]),
                            1.0 / listed.Count,
                            doses,
                            $"simulation.truths[{t}]"
                        )
                )
            );
        return Plan.Choose(study, null, [], null, options)
            .Bind(plan =>
                All(
                    plan.Prior.Summary(FromPrior)
                        .Atoms.ToArray()
                        .Select(atom =>
                            Checked(
                                study,
                                [
                                    .. atom
                                        .Parameters.ToArray()
                                        .Select((value, j) => value + (j < model.Common ? 0 : atom.Deviation[j - model.Common])),
                                ],
                                atom.Weight,
                                doses,
                                "prior"
                            )
                        )
                )
            );
    }

    /// <summary>
    /// The asymptotic mean squared error and bias: the local criterion with θ from the truth, γ₀ = fixed_at and δ = √N (γ − γ₀).
    /// </summary>
    internal (double Mse, double Bias) Predict(Study study, Func<PriorAtom, Either<Error, LocalRisk>> riskAt)
    {
        var (model, values) = (study.Model, Parameters.ToArray());
        var atom = new PriorAtom(
            [.. values[..model.Common], .. model.FixedAt],
            model.FixedAt.Select((at, k) => values[model.Common + k] - at),
            1
        );
        return riskAt(atom).OrNull() is { } risk
            ? (risk.Value / study.AllSubjects, risk.Bias / Math.Sqrt(study.AllSubjects))
            : (double.NaN, double.NaN);
    }

    /// <summary>The doses at which a truth must be defined for these designs, and for any that the search might add.</summary>
    internal static double[] DosesOf(Study study, IEnumerable<ApproximateDesign> designs) =>
        Numerics.Peaks.Merge([
            study.Space.Levels ?? [study.Space.Range.Low, study.Space.Range.High],
            study.Space.Allocated?.Doses.ToArray() ?? [],
            .. designs.Select(design => design.Doses.ToArray()),
        ]);

    private static Either<Error, Truth[]> All(IEnumerable<Either<Error, Truth>> truths)
    {
        var problems = new List<Problem>();
        Truth?[] all = [.. truths.Select(truth => truth.OrReport(problems))];
        return Problem.Unless(problems, () => all.OfType<Truth>().ToArray());
    }

    private static Either<Error, Truth> Checked(Study study, double[] values, double weight, double[] doses, string key) =>
        (
            from information in Fisher.AtDoses(study.Model, values, doses)
            from target in Estimand.Value(study, values)
            select new Truth(values, target, weight)
        ).MapLeft(Error (error) => new Problem(key, Problem.In(error)[0].Cause));
}
