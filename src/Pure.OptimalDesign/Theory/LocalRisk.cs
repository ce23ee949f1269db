using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Theory;

/// <summary>A study's criterion for one design at one atom of the prior.</summary>
/// <param name="Value">Φ.</param>
/// <param name="Bias">ν; 0 for D-optimality.</param>
/// <param name="J">The information of the whole trial, allocated subjects included.</param>
/// <param name="Rounding">A bound on the relative error that rounding has left in the value.</param>
/// <param name="Sensitivity">d(x, ξ) as a function of J(ξ_x).</param>
internal sealed record LocalRisk(
    double Value,
    double Bias,
    Matrix<double> J,
    double Rounding,
    Func<Matrix<double>, double> Sensitivity
)
{
    /// <summary>The criterion of a design, as a function of the atom.</summary>
    public static Func<PriorAtom, Either<Error, LocalRisk>> For(Study study, ApproximateDesign design)
    {
        var pooled = study.Space.Pool(design, study.NewSubjects);
        if (study.IsD)
            return atom => Fisher.OfDesign(study.Model, atom.Parameters, pooled).Bind(Determinant);
        var integral = study.UsesAic ? ChoiceIntegral(study, rough: false) : null;
        return atom =>
            from terms in Ingredients(study, atom, pooled).AsQuery()
            from risk in integral is null ? FixedWeights(terms) : DataDriven(terms, integral)
            let ofTarget = RoundingError.OfCrossing(Estimand.BaselineOverEffect(study, atom.Parameters.ToArray()))
            select risk with
            {
                Rounding = risk.Rounding + ofTarget,
            };
    }

    /// <summary>J, c and δ at an atom.</summary>
    public static Either<Error, LocalTerms> Ingredients(Study study, PriorAtom atom, ApproximateDesign pooled) =>
        from wide in Fisher.OfDesign(study.Model, atom.Parameters, pooled).AsQuery()
        from c in Estimand.Gradient(study, atom.Parameters)
        from information in Information.Create(wide, study.Candidates)
        select new LocalTerms(
            information,
            c,
            Math.Sqrt(study.AllSubjects) * Vector<double>.Build.DenseOfEnumerable(atom.Deviation)
        );

    /// <summary>The rule of integration for the study's data-driven estimator.</summary>
    public static IChoiceIntegral ChoiceIntegral(Study study, bool rough) =>
        rough || study.Definition.Estimator == Estimator.SmoothAic
            ? new SmoothChoice(study.Model.FixedAt.Length, rough)
            : new HardChoice(study.Model.FixedAt.Length);

    private static Either<Error, LocalRisk> FixedWeights(LocalTerms terms)
    {
        var (information, c, delta) = terms;
        var (value, bias) = (Asymptotics.LocalCriterion(information, c, delta), Asymptotics.Bias(information, c, delta));
        var rounding = RoundingError.OfRisk(information.InverseError, terms, bias, value);
        return new LocalRisk(value, bias, information.J, rounding, Derivatives.SensitivityCurve(information, c, delta));
    }

    private static Either<Error, LocalRisk> DataDriven(LocalTerms terms, IChoiceIntegral integral) =>
        Information.Invert(terms.Information.J) is var (_, inflation)
            ? AicRisk.Of(terms, integral, RoundingError.OfInverse(inflation, terms.C.Count))
            : Information.CannotFit("the wide model");

    /// <summary>Φ = (det J)^(−1/p), whose sensitivity is Φ (tr J⁻¹J(ξ_x) − p) / p.</summary>
    private static Either<Error, LocalRisk> Determinant(Matrix<double> j)
    {
        if (Information.Invert(j) is not var (inverse, inflation))
            return Information.CannotFit("the wide model");
        var p = j.RowCount;
        var value = Math.Exp(-j.Cholesky().DeterminantLn / p);
        return new LocalRisk(
            value,
            0,
            j,
            RoundingError.OfInverse(inflation, p),
            atDose => value * ((inverse * atDose).Trace() - p) / p
        );
    }
}

/// <summary>What the paper's formulas take at one atom: J, the target's gradient c, and δ.</summary>
internal sealed record LocalTerms(Information Information, Vector<double> C, Vector<double> Delta);
