using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>What the literal formulas say about one design.</summary>
/// <param name="Study">The study; with optimal weights, its fixed-weight form under those weights.</param>
/// <param name="Criterion">Φ^π.</param>
/// <param name="Sensitivity">d_π at the doses asked for.</param>
/// <param name="LocalValues">Φ at each atom.</param>
internal sealed record Assessment(Study Study, CriterionValue Criterion, double[] Sensitivity, double[] LocalValues)
{
    public const int AtomsPerBlock = 16;

    /// <summary>The descent curve of <see cref="FeasibleDescent"/>: only the n new subjects of the N can move.</summary>
    public double[] Descent => Array.ConvertAll(Sensitivity, d => d / Criterion.Value * Study.NewSubjects / Study.AllSubjects);

    public static Either<Error, Assessment> Of(
        Study study,
        Prior prior,
        ApproximateDesign design,
        double[] doses,
        RunOptions options
    ) =>
        from settled in OptimalWeights.Settle(study, prior, design, options).AsQuery()
        let riskAt = LocalRisk.For(settled, design)
        from rows in OverAtoms(
            prior,
            options,
            atom =>
                from risk in riskAt(atom)
                from atDoses in Fisher.AtDoses(study.Model, atom.Parameters.ToArray(), doses)
                select new Row(
                    risk.Value,
                    risk.Bias,
                    risk.Rounding,
                    Array.ConvertAll(atDoses, atDose => risk.Sensitivity(atDose))
                )
        )
        from assessment in Average(settled, prior.Weights, rows)
        select assessment;

    /// <summary>A result for each atom, in order.</summary>
    public static Either<Error, T[]> OverAtoms<T>(Prior prior, RunOptions options, Func<PriorAtom, Either<Error, T>> compute)
    {
        var (atoms, size) = (prior.Atoms.ToArray(), prior.Count > 4 * AtomsPerBlock ? AtomsPerBlock : 1);
        var blocks = Blocks.Map(
            Blocks.Count(atoms.Length, size),
            options,
            block => atoms.Skip(block * size).Take(size).Select(compute).AllOrFirstError().Case,
            "Confirming by the literal formulas"
        );
        return Array.Find(blocks, block => block is Error) is Error error
            ? error
            : blocks.SelectMany(block => (T[])block).ToArray();
    }

    /// <summary>The weight of each atom's d in d_π. D-optimality takes the geometric mean of Φ, where (3.2) takes its mean.</summary>
    public static double[] Multipliers(Study study, double[] weights, double[] localValues, double value) =>
        study.IsD ? [.. weights.Select((weight, j) => weight * value / localValues[j])] : weights;

    private static Either<Error, Assessment> Average(Study study, double[] weights, Row[] rows)
    {
        double Mean(Func<Row, double> quantity) => rows.Select((row, j) => weights[j] * quantity(row)).Sum();
        var value = study.IsD ? Math.Exp(Mean(row => Math.Log(row.Value))) : Mean(row => row.Value);
        var bias2 = Mean(row => row.Bias * row.Bias);
        var localValues = Array.ConvertAll(rows, row => row.Value);
        var multipliers = Multipliers(study, weights, localValues, value);
        double[] sensitivity =
        [
            .. rows[0].Sensitivity.Select((_, i) => rows.Select((row, j) => multipliers[j] * row.Sensitivity[i]).Sum()),
        ];
        if (!(value > 0 && double.IsFinite(value) && Array.TrueForAll(sensitivity, double.IsFinite)))
            return new Problem(
                "target",
                "the criterion is zero or overflows: the target does not depend on the estimated parameters, or the units are extreme"
            );
        var criterion = new CriterionValue
        {
            Value = value,
            Bias2 = study.IsD ? default : Option<double>.Some(bias2),
            Variance = study.IsD ? default : Option<double>.Some(Mean(row => row.Value - (row.Bias * row.Bias))),

            // An atom with few digits harms the mean only as far as it contributes to it.
            Digits = RoundingError.Digits(
                RoundingError.Least
                    + rows.Select((row, j) => row.Value > 0 ? multipliers[j] * row.Value / value * row.Rounding : 0).Sum()
            ),
        };
        return new Assessment(study, criterion, sensitivity, localValues);
    }

    private sealed record Row(double Value, double Bias, double Rounding, double[] Sensitivity);
}
