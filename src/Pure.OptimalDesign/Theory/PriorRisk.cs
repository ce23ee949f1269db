using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Theory;

/// <summary>What the literal formulas say about one design.</summary>
/// <param name="Criterion">Φ^π.</param>
/// <param name="Sensitivity">d_π at the doses asked for.</param>
/// <param name="Descent">The descent curve of <see cref="FeasibleDescent"/> there.</param>
internal sealed record TheoryValues(CriterionValue Criterion, double[] Sensitivity, double[] Descent);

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

    /// <summary>Φ^π, and d_π at these doses. Each block of atoms is summed at once, so a large prior takes little memory.</summary>
    public Either<Error, TheoryValues> Evaluate(Arm[] arms, RunOptions options) =>
        OverBlocks(options, atom => TermsAt(atom, arms), Integrals.Sum).Map(Integrals.Sum).Bind(Evaluation);

    /// <summary>Some part of the risk at each atom, in order.</summary>
    public Either<Error, T[]> OverAtoms<T>(RunOptions options, Func<AtomRisk, T> part) =>
        OverBlocks(options, atom => AtAtom(atom).Map(part), block => block)
            .Map(blocks => blocks.SelectMany(block => block).ToArray());

    private Either<Error, TBlock[]> OverBlocks<T, TBlock>(
        RunOptions options,
        Func<int, Either<Error, T>> ofAtom,
        Func<T[], TBlock> ofBlock
    )
    {
        var size = Prior.Count > 4 * AtomsPerBlock ? AtomsPerBlock : 1;
        IEnumerable<int> AtomsOf(int block) => Enumerable.Range(block * size, Math.Min(size, Prior.Count - (block * size)));
        var blocks = Blocks.Map(
            Blocks.Count(Prior.Count, size),
            options,
            block => AtomsOf(block).Select(ofAtom).AllOrFirstError().Map(ofBlock),
            "Confirming by the literal formulas"
        );
        return blocks.AllOrFirstError();
    }

    /// <summary>One atom's term in each integral.</summary>
    private Either<Error, Integrals> TermsAt(int atom, Arm[] arms) =>
        from risk in AtAtom(atom).AsQuery()
        from sensitivity in arms.Select(risk.Sensitivity).AllOrFirstError()
        let weight = Prior.Atoms[atom].Weight
        let bias2 = risk.Bias * risk.Bias
        select new Integrals(
            weight * Mean.OnScale(risk.Value),
            weight * bias2,
            weight * (risk.Value - bias2),
            risk.Value > 0 ? weight * Mean.Leverage(risk.Value) * risk.Rounding : 0,
            Array.ConvertAll(sensitivity, d => weight * Mean.Slope(risk.Value) * d)
        );

    private Either<Error, TheoryValues> Evaluation(Integrals integrals)
    {
        var value = Mean.FromScale(integrals.Scaled);
        var sensitivity = Array.ConvertAll(integrals.Sensitivity, integral => integral / Mean.Slope(value));
        if (!(value > 0 && double.IsFinite(value) && Array.TrueForAll(sensitivity, double.IsFinite)))
            return new Problem(
                "target",
                "the criterion is zero or overflows: the target does not depend on the estimated parameters, or the units are extreme"
            );

        var criterion = new CriterionValue
        {
            Value = value,
            Bias2 = Prelude.Optional(integrals.Bias2),
            Variance = Prelude.Optional(integrals.Variance),
            Digits = RoundingError.Digits(RoundingError.Least + (integrals.Rounding / Mean.Leverage(value))),
            Subjects = Experiment.AllSubjects,
        };

        // Only the n new subjects of the N can move.
        var descent = Array.ConvertAll(sensitivity, d => d / value * Experiment.NewSubjects / Experiment.AllSubjects);
        return new TheoryValues(criterion, sensitivity, descent);
    }

    /// <summary>Integrals over the prior, or over some of its atoms. For u, see <see cref="PriorMean"/>.</summary>
    /// <param name="Scaled">Of u(Φ).</param>
    /// <param name="Bias2">Of ν²; null for a criterion that has no bias.</param>
    /// <param name="Variance">Of τ²; likewise.</param>
    /// <param name="Rounding">Of the rounding error in u(Φ). An atom with few digits harms the mean only as far as it counts there.</param>
    /// <param name="Sensitivity">Of u′(Φ) d, at each dose.</param>
    private sealed record Integrals(double Scaled, double? Bias2, double? Variance, double Rounding, double[] Sensitivity)
    {
        public static Integrals Sum(Integrals[] parts) => parts.Aggregate((sum, next) => sum.Plus(next));

        private Integrals Plus(Integrals other) =>
            new(
                Scaled + other.Scaled,
                Bias2 + other.Bias2,
                Variance + other.Variance,
                Rounding + other.Rounding,
                [.. Sensitivity.Select((own, i) => own + other.Sensitivity[i])]
            );
    }
}
