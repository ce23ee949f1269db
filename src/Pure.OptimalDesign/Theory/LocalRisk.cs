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
/// <param name="Digits">The significant digits of the value.</param>
/// <param name="Sensitivity">d(x, ξ) as a function of J(ξ_x).</param>
internal sealed record LocalRisk(double Value, double Bias, Matrix<double> J, int Digits, Func<Matrix<double>, double> Sensitivity)
{
    /// <summary>The criterion of a design, as a function of the atom.</summary>
    public static Func<PriorAtom, Either<Error, LocalRisk>> For(Study study, ApproximateDesign design)
    {
        var pooled = study.Space.Pool(design, study.NewSubjects);
        if (study.IsD)
            return atom => Fisher.OfDesign(study.Model, atom.Parameters, pooled).Bind(Determinant);
        var integral = study.UsesAic ? ChoiceIntegral(study, rough: false) : null;
        return atom => Ingredients(study, atom, pooled).Bind(parts => integral is null
            ? FixedWeights(parts.Information, parts.C, parts.Delta)
            : DataDriven(parts.Information, parts.C, parts.Delta, integral));
    }

    /// <summary>J, c and δ at an atom.</summary>
    public static Either<Error, LocalTerms> Ingredients(Study study, PriorAtom atom, ApproximateDesign pooled) =>
        from wide in Fisher.OfDesign(study.Model, atom.Parameters, pooled)
        from c in Estimand.Gradient(study, atom.Parameters)
        from information in Information.Create(wide, study.Candidates)
        select new LocalTerms(information, c, Math.Sqrt(study.AllSubjects) * Vector<double>.Build.DenseOfEnumerable(atom.Deviation));

    /// <summary>The rule of integration for the study's data-driven estimator.</summary>
    public static IChoiceIntegral ChoiceIntegral(Study study, bool rough) =>
        rough || study.Definition.Estimator == Estimator.SmoothAic
            ? new SmoothChoice(study.Model.FixedAt.Length, rough)
            : new HardChoice(study.Model.FixedAt.Length);

    private static Either<Error, LocalRisk> FixedWeights(Information information, Vector<double> c, Vector<double> delta) => new LocalRisk(
        Asymptotics.LocalCriterion(information, c, delta),
        Asymptotics.Bias(information, c, delta),
        information.J,
        information.Digits,
        Derivatives.SensitivityCurve(information, c, delta));

    private static Either<Error, LocalRisk> DataDriven(Information information, Vector<double> c, Vector<double> delta, IChoiceIntegral integral) =>
        Information.Invert(information.J) is var (_, inflation)
            ? AicRisk.Of(information.J, information.Candidates, c, delta, integral, Information.DigitsLeft(inflation, c.Count))
            : Information.CannotFit("the wide model");

    /// <summary>Φ = (det J)^(−1/p), whose sensitivity is Φ (tr J⁻¹J(ξ_x) − p) / p.</summary>
    private static Either<Error, LocalRisk> Determinant(Matrix<double> j)
    {
        if (Information.Invert(j) is not var (inverse, inflation))
            return Information.CannotFit("the wide model");
        var p = j.RowCount;
        var value = Math.Exp(-j.Cholesky().DeterminantLn / p);
        return new LocalRisk(value, 0, j, Information.DigitsLeft(inflation, p), atDose => value * ((inverse * atDose).Trace() - p) / p);
    }
}

/// <summary>What the paper's formulas take at one atom: J, the target's gradient c, and δ.</summary>
internal sealed record LocalTerms(Information Information, Vector<double> C, Vector<double> Delta);
