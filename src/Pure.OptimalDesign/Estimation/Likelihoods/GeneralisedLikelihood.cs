using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models.Families;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>How the errors of estimates of the curve go together.</summary>
/// <param name="Whitening">That of their covariance; of their covariance over σ², if that is unknown.</param>
/// <param name="HasUnknownScale">Whether they are adjusted means of normal responses, whose σ² a fit estimates.</param>
/// <param name="Coefficients">The coefficients of the covariates for which they were adjusted.</param>
internal sealed record JointErrors(Whitening Whitening, bool HasUnknownScale, int Coefficients);

/// <summary>
/// Generalised least squares: the loss is ½ (η − y)ᵀS⁻¹(η − y) for estimates y (Pinheiro, Bornkamp, Glimm and Bretz 2014).
/// With a known S that is χ²/2. For adjusted means, twice the loss plus the regression's residual sum of squares is the
/// residual sum of squares of the joint fit of curve and covariates, so all else follows as for normal groups.
/// </summary>
/// <param name="family">The study's family.</param>
/// <param name="errors">The errors of the estimates.</param>
/// <param name="scale">What makes a log-likelihood of a loss.</param>
internal sealed class GeneralisedLikelihood(Family family, JointErrors errors, Likelihood scale) : Likelihood(family, scale.Data)
{
    public override int ProfiledParameters => scale.ProfiledParameters + errors.Coefficients;

    public override ILaneSums LossOf(CompiledCandidate candidate, bool roundsKinks) =>
        new GeneralisedSums.Loss(roundsKinks ? candidate.RoundedCurve : candidate.Curve, candidate.Free.Length, Data);

    public override ILaneSums InformationOf(CompiledCandidate candidate) =>
        new GeneralisedSums.Information(candidate.Curve, candidate.Free.Length, Data);

    public override double LogLikelihood(double loss, int trial) => scale.LogLikelihood(loss, trial);

    public override double Unit(double loss, int trial) => scale.Unit(loss, trial);

    public override Lanes Unit(Lanes loss, Lanes within) => scale.Unit(loss, within);

    public override double? ResidualVariance(double loss, int trial, int parameters) =>
        scale.ResidualVariance(loss, trial, parameters + errors.Coefficients);

    public override double Quantile(int parameters) => scale.Quantile(parameters + errors.Coefficients);

    public override double Tail(double loss, double constrained, int trial, int parameters) =>
        scale.Tail(loss, constrained, trial, parameters + errors.Coefficients);
}
