using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Models.Families;

/// <summary>μ and 1 − μ at one η, each computed directly so that neither loses its digits, and dμ/dη.</summary>
internal readonly record struct LinkValues(double Mean, double Complement, double Slope);

/// <summary>The same for the kernels, with the logarithms that they work in.</summary>
internal sealed record LinkTerms(Term Mean, Term LogMean, Term LogComplement, Term LogSlope);

/// <summary>The function between the mean μ and the curve η, in both directions.</summary>
internal abstract class LinkFunction
{
    public abstract Link Kind { get; }

    /// <summary>The means that finite curves give.</summary>
    public abstract Interval Means { get; }

    /// <summary>The means that <see cref="Of"/> takes without running off to infinity; they serve only to find starts.</summary>
    public abstract Interval WorkingMeans { get; }

    public static LinkFunction For(Link link) =>
        link switch
        {
            Link.Identity => new Identity(),
            Link.Log => new Logarithm(),
            Link.Logit => new Logit(),
            Link.Probit => new Probit(),
            _ => new Cloglog(),
        };

    /// <summary>η at a mean.</summary>
    public abstract double Of(double mean);

    /// <summary>dμ/dη at a mean.</summary>
    public abstract double SlopeAt(double mean);

    /// <summary>The inverse, for Theory.</summary>
    public abstract LinkValues Inverse(double eta);

    /// <summary>The inverse, for the kernels.</summary>
    public abstract LinkTerms Inverse(Term eta);

    /// <summary>The inverse as a formula, for Theory's higher derivatives.</summary>
    public abstract Formula MeanOf(Formula eta);

    /// <summary>One minus that, with all its digits.</summary>
    public virtual Formula ComplementOf(Formula eta) => Formula.One - MeanOf(eta);

    private sealed class Identity : LinkFunction
    {
        public override Formula MeanOf(Formula eta) => eta;

        public override Link Kind => Link.Identity;

        public override Interval Means { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

        public override Interval WorkingMeans => Means;

        public override double Of(double mean) => mean;

        public override double SlopeAt(double mean) => 1;

        public override LinkValues Inverse(double eta) => new(eta, 1 - eta, 1);

        public override LinkTerms Inverse(Term eta) => new(eta, eta.Log(), (1 - eta).Log(), eta.Graph.Constant(0));
    }

    private sealed class Logarithm : LinkFunction
    {
        public override Link Kind => Link.Log;

        public override Formula MeanOf(Formula eta) => new Formula.Call(Function.Exp, eta);

        public override Interval Means { get; } = new(0, double.PositiveInfinity);

        public override Interval WorkingMeans { get; } = new(1e-30, double.PositiveInfinity);

        public override double Of(double mean) => Math.Log(mean);

        public override double SlopeAt(double mean) => mean;

        public override LinkValues Inverse(double eta) => new(Math.Exp(eta), -Special.Expm1(eta), Math.Exp(eta));

        public override LinkTerms Inverse(Term eta) => new(eta.Exp(), eta, (-eta.Apply(Op.Expm1)).Log(), eta);
    }

    private abstract class OfProbability : LinkFunction
    {
        public override Interval Means { get; } = new(0, 1);

        /// <summary>No group is large enough to show a probability nearer to an end.</summary>
        public override Interval WorkingMeans { get; } = new(1e-9, 1 - 1e-9);
    }

    private sealed class Logit : OfProbability
    {
        public override Link Kind => Link.Logit;

        public override Formula MeanOf(Formula eta) => new Formula.Call(Function.Plogis, eta);

        public override Formula ComplementOf(Formula eta) => MeanOf(-eta);

        public override double Of(double mean) => Math.Log(mean / (1 - mean));

        public override double SlopeAt(double mean) => mean * (1 - mean);

        public override LinkValues Inverse(double eta) =>
            new(Special.Logistic(eta), Special.Logistic(-eta), Special.Logistic(eta) * Special.Logistic(-eta));

        public override LinkTerms Inverse(Term eta)
        {
            var mean = eta.Logistic();
            var logMean = eta.Apply(Op.LogLogistic);
            return new(mean, logMean, logMean - eta, (2 * logMean) - eta);
        }
    }

    private sealed class Probit : OfProbability
    {
        public override Link Kind => Link.Probit;

        public override Formula MeanOf(Formula eta) => new Formula.Call(Function.Pnorm, eta);

        public override Formula ComplementOf(Formula eta) => MeanOf(-eta);

        public override double Of(double mean) => Special.NormalQuantile(mean);

        public override double SlopeAt(double mean) => Special.NormalDensity(Special.NormalQuantile(mean));

        public override LinkValues Inverse(double eta) =>
            new(Special.NormalCdf(eta), Special.NormalCdf(-eta), Special.NormalDensity(eta));

        public override LinkTerms Inverse(Term eta) =>
            new(eta.Apply(Op.NormalCdf), eta.Apply(Op.LogNormalCdf), (-eta).Apply(Op.LogNormalCdf), eta.LogNormalDensity());
    }

    private sealed class Cloglog : OfProbability
    {
        public override Link Kind => Link.Cloglog;

        public override Formula MeanOf(Formula eta) => -new Formula.Call(Function.Expm1, -new Formula.Call(Function.Exp, eta));

        public override Formula ComplementOf(Formula eta) => new Formula.Call(Function.Exp, -new Formula.Call(Function.Exp, eta));

        public override double Of(double mean) => Math.Log(-Special.Log1p(-mean));

        public override double SlopeAt(double mean) => -(1 - mean) * Special.Log1p(-mean);

        public override LinkValues Inverse(double eta)
        {
            var hazard = Math.Exp(eta);
            return new(-Special.Expm1(-hazard), Math.Exp(-hazard), double.IsInfinity(hazard) ? 0 : Math.Exp(eta - hazard));
        }

        public override LinkTerms Inverse(Term eta)
        {
            var mean = -(-eta.Exp()).Apply(Op.Expm1);
            return new(mean, mean.Log(), -eta.Exp(), eta - eta.Exp());
        }
    }
}
