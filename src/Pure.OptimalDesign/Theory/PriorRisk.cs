using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>What the literal formulas say about one design.</summary>
/// <param name="Criterion">Φ^π.</param>
/// <param name="Sensitivity">d_π at the doses asked for.</param>
/// <param name="Descent">The descent curve of <see cref="FeasibleDescent"/> there.</param>
/// <param name="LocalValues">Φ at each atom.</param>
/// <param name="Multipliers">The weight of each atom's d in d_π.</param>
internal sealed record TheoryEvaluation(
    CriterionValue Criterion,
    double[] Sensitivity,
    double[] Descent,
    double[] LocalValues,
    double[] Multipliers
);

/// <summary>The risk of one design over a prior: equations (3.2) and (3.6), for any local criterion.</summary>
/// <param name="Experiment">The model, the doses and n.</param>
/// <param name="Design">The design of the new subjects.</param>
/// <param name="Prior">The atoms.</param>
/// <param name="Mean">How their values are averaged.</param>
/// <param name="AtAtom">The local criterion at the atom in a position.</param>
internal sealed record PriorRisk(
    Experiment Experiment,
    ApproximateDesign Design,
    Prior Prior,
    PriorMean Mean,
    Func<int, Either<Error, AtomRisk>> AtAtom
)
{
    /// <summary>So many atoms are worth handing to a thread, once there are enough for several such blocks.</summary>
    private const int AtomsPerBlock = 16;

    /// <summary>The candidates with the weights that were chosen for this design, if the criterion chooses them.</summary>
    public CandidateSet? OptimalWeights { get; init; }

    /// <summary>Φ^π, and d_π at these doses.</summary>
    public Either<Error, TheoryEvaluation> Evaluate(double[] doses, RunOptions options) =>
        OverAtoms(options, atom => RowAt(atom, doses)).Bind(Average);

    /// <summary>A result for each atom, in order.</summary>
    public Either<Error, T[]> OverAtoms<T>(RunOptions options, Func<int, Either<Error, T>> compute)
    {
        var size = Prior.Count > 4 * AtomsPerBlock ? AtomsPerBlock : 1;
        IEnumerable<int> AtomsOf(int block) => Enumerable.Range(block * size, Math.Min(size, Prior.Count - (block * size)));
        var blocks = Blocks.Map(
            Blocks.Count(Prior.Count, size),
            options,
            block => AtomsOf(block).Select(compute).AllOrFirstError().Case,
            "Confirming by the literal formulas"
        );
        return Array.Find(blocks, block => block is Error) is Error error
            ? error
            : blocks.SelectMany(block => (T[])block).ToArray();
    }

    private Either<Error, Row> RowAt(int atom, double[] doses) =>
        from risk in AtAtom(atom).AsQuery()
        from sensitivity in doses.Select(risk.Sensitivity).AllOrFirstError()
        select new Row(risk.Value, risk.Bias * risk.Bias, risk.Rounding, sensitivity);

    private Either<Error, TheoryEvaluation> Average(Row[] rows)
    {
        var weights = Prior.Weights;
        var localValues = Array.ConvertAll(rows, row => row.Value);
        var value = Mean.Of(weights, localValues);
        double[] multipliers = [.. weights.Select((weight, j) => Mean.Multiplier(weight, localValues[j], value))];
        double[] sensitivity =
        [
            .. rows[0].Sensitivity.Select((_, i) => rows.Select((row, j) => multipliers[j] * row.Sensitivity[i]).Sum()),
        ];
        if (!(value > 0 && double.IsFinite(value) && Array.TrueForAll(sensitivity, double.IsFinite)))
            return new Problem(
                "target",
                "the criterion is zero or overflows: the target does not depend on the estimated parameters, or the units are extreme"
            );

        Option<double> Part(Func<Row, double?> part) =>
            part(rows[0]) is null ? default : Option<double>.Some(rows.Select((row, j) => weights[j] * part(row)!.Value).Sum());

        // An atom with few digits harms the mean only as far as it contributes to it.
        var rounding = rows.Select((row, j) => row.Value > 0 ? multipliers[j] * row.Value / value * row.Rounding : 0).Sum();
        var criterion = new CriterionValue
        {
            Value = value,
            Bias2 = Part(row => row.Bias2),
            Variance = Part(row => row.Value - row.Bias2),
            Digits = RoundingError.Digits(RoundingError.Least + rounding),
            Subjects = Experiment.AllSubjects,
        };

        // Only the n new subjects of the N can move.
        var descent = Array.ConvertAll(sensitivity, d => d / value * Experiment.NewSubjects / Experiment.AllSubjects);
        return new TheoryEvaluation(criterion, sensitivity, descent, localValues, multipliers);
    }

    private sealed record Row(double Value, double? Bias2, double Rounding, double[] Sensitivity);
}
