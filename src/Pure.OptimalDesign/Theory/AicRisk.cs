using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Theory.AicChoice;
using static Pure.OptimalDesign.Theory.MovingMatrix;

namespace Pure.OptimalDesign.Theory;

/// <summary>
/// The limit risk with data-driven weights (Hjort and Claeskens 2003): τ₀² + E (ωᵀ(δ − Σ g_S(D) G_S D))² for D ~ N(δ, Q).
/// With Q⁻¹ = CCᵀ and D = δ + QCz, the expectation is over a standard normal z.
/// </summary>
internal static class AicRisk
{
    /// <summary>The risk, for a J that is known to be invertible.</summary>
    public static LocalRisk Of(LocalTerms terms, IChoiceIntegral integral, double inverseError)
    {
        var j = terms.Information.J;
        var candidates = terms.Information.Candidates;
        var c = terms.C;
        var delta = terms.Delta;
        var loss = new ChoiceLoss(delta.Count, candidates.Count);
        var still = Terms(Still(j), candidates, c, delta);
        Coefficients(still.Scores, score => score.Value).CopyTo(loss.Scores, 0);
        still.Errors.SelectMany(error => error.Value.Enumerate()).ToArray().CopyTo(loss.Errors, 0);
        var risk = still.Tau0Squared.Value[0, 0] + integral.Expectation(loss);

        // Adding a constant to every error changes the expected loss by twice the mean error.
        var bias = loss.ErrorSlopes.Where((_, i) => i % (delta.Count + 1) == 0).Sum() / 2;
        double Sensitivity(Matrix<double> atDose)
        {
            var moving = Terms(new(j, atDose - j), candidates, c, delta);
            return -(
                moving.Tau0Squared.Slope[0, 0]
                + Coefficients(moving.Scores, score => score.Slope).Select((slope, i) => slope * loss.ScoreSlopes[i]).Sum()
                + moving
                    .Errors.SelectMany(error => error.Slope.Enumerate())
                    .Select((slope, i) => slope * loss.ErrorSlopes[i])
                    .Sum()
            );
        }

        return new(risk, bias, j, RoundingError.OfRisk(inverseError, terms, bias, risk), Sensitivity);
    }

    /// <summary>τ₀², and for each candidate its AIC as a quadratic form in (1, z) and its error as a linear one.</summary>
    private static (MovingMatrix Tau0Squared, MovingMatrix[] Scores, MovingMatrix[] Errors) Terms(
        MovingMatrix j,
        CandidateSet candidates,
        Vector<double> gradient,
        Vector<double> deviation
    )
    {
        var order = gradient.Count;
        var optional = deviation.Count;
        MovingMatrix Rows(int first, int count, int of) => Still(Information.Selection([.. Enumerable.Range(first, count)], of));
        var theta = Rows(0, order - optional, order);
        var gamma = Rows(order - optional, optional, order);
        var one = Rows(0, 1, optional + 1);
        var z = Rows(1, optional, optional + 1);
        var c = Still(gradient.ToColumnMatrix());
        var delta = Still(deviation.ToColumnMatrix());

        var j00Inverse = (theta * j * theta.T).Inverse();
        var tau0Squared = (theta * c).T * j00Inverse * (theta * c);
        var omega = (gamma * j * theta.T * j00Inverse * (theta * c)) - (gamma * c);
        var q = gamma * j.Inverse() * gamma.T;
        var qInverse = q.Inverse();
        var d = (delta * one) + (q * qInverse.Cholesky() * z);

        var scores = new MovingMatrix[candidates.Count];
        var errors = new MovingMatrix[candidates.Count];
        for (var s = 0; s < candidates.Count; s++)
        {
            var pi = Still(Information.Selection(candidates.Subset(s), optional));
            var gS = pi.T * (pi * qInverse * pi.T).Inverse() * pi * qInverse;
            scores[s] = (d.T * qInverse * gS * d) - (one.T * Still(2 * pi.Value.RowCount * one.Value));
            errors[s] = omega.T * ((delta * one) - (gS * d));
        }

        return (tau0Squared, scores, errors);
    }

    /// <summary>The coefficients of the quadratic forms, in the order of <see cref="ChoiceLoss.Scores"/>.</summary>
    private static double[] Coefficients(MovingMatrix[] forms, Func<MovingMatrix, Matrix<double>> part) =>
        [
            .. from form in forms.Select(part)
            from i in Enumerable.Range(0, form.RowCount)
            from k in Enumerable.Range(0, i + 1)
            select i == k ? form[i, i] : form[i, k] + form[k, i],
        ];
}
