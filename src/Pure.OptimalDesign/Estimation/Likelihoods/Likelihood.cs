using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Distributions;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// What a fit needs of its data: the loss of a curve, and how a loss becomes a log-likelihood and a standard error. Each
/// kind of data has one.
/// </summary>
internal abstract class Likelihood(Family family, TrialData data)
{
    /// <summary>The upper end of a two-sided 95% interval.</summary>
    protected const double Level = 0.975;

    public TrialData Data => data;

    /// <summary>The parameters that are estimated beside a candidate's own, and that its AIC counts.</summary>
    public abstract int ProfiledParameters { get; }

    public static Likelihood Of(Family family, TrialData data)
    {
        if (data.Overdispersion is { } dispersion)
            return new Quasi(family, data, dispersion);
        if (family.Dispersion is null && data.Counts is { } counts)
            return new EstimatedDispersion(family, data, counts);
        var hasUnknownScale = data.Errors?.HasUnknownScale ?? family.HasUnknownScale;
        Likelihood scale = hasUnknownScale ? new Profiled(family, data) : new Full(family, data);
        return data.Errors is { } errors ? new GeneralisedLikelihood(family, errors, scale) : scale;
    }

    /// <summary>Sums a tape, such as a loss with its derivatives, over independent groups.</summary>
    public GroupSums Sums(Tape tape) => new(tape, data, family.Means);

    /// <summary>A candidate's loss, its gradient in the free parameters, and the lower triangle of its Hessian.</summary>
    public virtual ILaneSums LossOf(CompiledCandidate candidate, bool roundsKinks) =>
        Sums(roundsKinks ? candidate.RoundedLoss! : candidate.Loss);

    /// <summary>The lower triangle of its expected information, times σ² if that is estimated.</summary>
    public virtual ILaneSums InformationOf(CompiledCandidate candidate) => Sums(candidate.Information);

    /// <summary>ℓ at a loss, less the terms that depend on the responses alone.</summary>
    public abstract double LogLikelihood(double loss, int trial);

    /// <summary>The change in the loss that makes one unit of ℓ.</summary>
    public abstract double Unit(double loss, int trial);

    /// <summary>The same for a lane each, given <see cref="TrialData.Within"/>.</summary>
    public abstract Lanes Unit(Lanes loss, Lanes within);

    /// <summary>σ² with the divisor N − k, as in least squares, for a fit with k parameters; null if there is no σ² to estimate.</summary>
    public abstract double? ResidualVariance(double loss, int trial, int parameters);

    /// <summary>What the inverse of a candidate's information is multiplied by, for its covariance.</summary>
    public virtual double Scale(double loss, int trial, int parameters) => ResidualVariance(loss, trial, parameters) ?? 1;

    /// <summary>The standard errors on either side of a 95% interval, where the widest candidate has so many parameters.</summary>
    public virtual double Quantile(int parameters) => Special.NormalQuantile(Level);

    /// <summary>The one-sided p-value of one constraint that raises the loss of a fit with so many parameters.</summary>
    public virtual double Tail(double loss, double constrained, int trial, int parameters) =>
        Special.NormalCdf(-Math.Sqrt(2 * Math.Max(0, constrained - loss) / Unit(loss, trial)));

    /// <summary>The loss is minus the log-likelihood.</summary>
    internal class Full(Family family, TrialData data) : Likelihood(family, data)
    {
        public override int ProfiledParameters => 0;

        public override double LogLikelihood(double loss, int trial) => -loss;

        public override double Unit(double loss, int trial) => 1;

        public override Lanes Unit(Lanes loss, Lanes within) => Lanes.One;

        public override double? ResidualVariance(double loss, int trial, int parameters) => null;
    }

    /// <summary>
    /// The loss over a dispersion (Wedderburn 1974), which makes the AIC the QAIC of Burnham and Anderson (2002). Since the
    /// dispersion is estimated, tails are those of Student's t.
    /// </summary>
    private sealed class Quasi(Family family, TrialData data, Dispersion dispersion) : Full(family, data)
    {
        public override int ProfiledParameters => 1;

        public override double LogLikelihood(double loss, int trial) => -loss / dispersion.Factor;

        public override double Unit(double loss, int trial) => dispersion.Factor;

        public override Lanes Unit(Lanes loss, Lanes within) => new(dispersion.Factor);

        public override double Scale(double loss, int trial, int parameters) => dispersion.Factor;

        public override double Quantile(int parameters) => Student.Critical(1 - Level, dispersion.DegreesOfFreedom);

        public override double Tail(double loss, double constrained, int trial, int parameters) =>
            Student.Tail(Math.Sqrt(2 * Math.Max(0, constrained - loss) / dispersion.Factor), dispersion.DegreesOfFreedom);
    }

    /// <summary>The loss is half the lack of fit, and a constant σ² is at its maximum likelihood for that loss.</summary>
    private sealed class Profiled(Family family, TrialData data) : Likelihood(family, data)
    {
        public override int ProfiledParameters => 1;

        public override double LogLikelihood(double loss, int trial) => -Data.Subjects / 2 * (Math.Log(Unit(loss, trial)) + 1);

        public override double Unit(double loss, int trial) => ((2 * loss) + Data.Within(trial)) / Data.Subjects;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override Lanes Unit(Lanes loss, Lanes within) => ((2 * loss) + within) / Data.Subjects;

        public override double? ResidualVariance(double loss, int trial, int parameters) =>
            Unit(loss, trial) * (Data.Subjects / (Data.Subjects - parameters));

        /// <summary>By the root of the F statistic, which is exactly Student's t where the curve and the constraint are linear.</summary>
        public override double Tail(double loss, double constrained, int trial, int parameters)
        {
            var freedom = Math.Max(1, Data.Subjects - parameters);
            var squares = Unit(loss, trial) * Data.Subjects;
            var added = 2 * Math.Max(0, constrained - loss);
            return freedom < Student.AmpleFreedom
                ? Student.TailOfShare(squares / (squares + added), freedom)
                : base.Tail(loss, constrained, trial, parameters);
        }

        public override double Quantile(int parameters)
        {
            var freedom = Math.Max(1, Data.Subjects - parameters);
            return freedom < Student.AmpleFreedom ? StudentT.InvCDF(0, 1, freedom, Level) : base.Quantile(parameters);
        }
    }
}
