using MathNet.Numerics.LinearAlgebra;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Contrasts;

/// <summary>How a family's groups become the estimates that the test compares, in a real trial and in a planned one.</summary>
internal abstract class Grouping
{
    /// <summary>Whether the covariance is the same but for a factor whatever the responses, so that a design has one set of contrasts.</summary>
    public virtual bool HasFixedContrasts => false;

    /// <summary>What groups must have for <see cref="Freedom"/> to be positive and the variances too.</summary>
    public virtual string Need => "groups whose variance can be estimated";

    public static Grouping For(ResponseModel model) =>
        model.Family.Summary != SummaryKind.MeanAndSpread ? new OnLinkScale(model.Family, model.Link)
        : model.Family.HasUnknownScale ? new PooledVariance()
        : new OwnVariances();

    /// <summary>The degrees of freedom of the covariance.</summary>
    public abstract double Freedom(double[] sizes);

    /// <summary>The estimates of one trial; null if they have no covariance.</summary>
    public GroupEstimates? Observed(TrialData data, int trial)
    {
        var groups = new Group[data.Groups];
        Observe(data, trial, groups);
        return Independent(data.Arms, data.Sizes, groups);
    }

    /// <summary>What those estimate under a true curve, with their large-sample covariance; null if they have none.</summary>
    public GroupEstimates? Expected(ModelCurve truth, Arm[] arms, double[] sizes) =>
        Independent(arms, sizes, [.. arms.Select((arm, i) => Expect(truth.At(arm), sizes[i]))]);

    /// <summary>A shape on the scale of the estimates.</summary>
    public double[] Heights(ModelCurve shape, Arm[] arms, double[] sizes) =>
        [.. arms.Select((arm, i) => Expect(shape.At(arm), sizes[i]).Value)];

    /// <summary>Fills in the groups of one trial.</summary>
    public abstract void Observe(TrialData data, int trial, Span<Group> groups);

    protected virtual Group Expect(Response truth, double size) => new(truth.Mean.Value, truth.Variance.Value / size);

    private GroupEstimates? Independent(Arm[] arms, double[] sizes, Group[] groups)
    {
        var freedom = Freedom(sizes);
        if (freedom < 1 || !Array.TrueForAll(groups, group => group.IsSound))
            return null;
        var covariance = Matrix<double>.Build.Diagonal(Array.ConvertAll(groups, group => group.Variance));
        return new(arms, Array.ConvertAll(groups, group => group.Value), covariance, freedom);
    }

    /// <summary>One group's estimate, and the variance of that estimate.</summary>
    public readonly record struct Group(double Value, double Variance)
    {
        public bool IsSound => double.IsFinite(Value) && double.IsNormal(Variance) && Variance > 0;
    }

    /// <summary>Normal responses with one σ². The means are compared whatever the link, since their t statistics are exact.</summary>
    private sealed class PooledVariance : Grouping
    {
        public override bool HasFixedContrasts => true;

        public override string Need => "more responses than doses, to estimate the variance";

        public override double Freedom(double[] sizes) => sizes.Sum() - sizes.Length;

        public override void Observe(TrialData data, int trial, Span<Group> groups)
        {
            var variance = data.Within(trial) / (data.Subjects - data.Groups);
            for (var i = 0; i < groups.Length; i++)
                groups[i] = new(data.Means[(trial * data.Groups) + i], variance / data.Sizes[i]);
        }
    }

    /// <summary>
    /// Normal responses with a variance formula, which the test does not rely on. Each group has its own variance, and the
    /// degrees of freedom are the smallest group's, which is the lower bound of Welch's.
    /// </summary>
    private sealed class OwnVariances : Grouping
    {
        public override string Need => "two different responses at every dose, to estimate its variance";

        public override double Freedom(double[] sizes) => sizes.Min() - 1;

        public override void Observe(TrialData data, int trial, Span<Group> groups)
        {
            var first = trial * data.Groups;
            for (var i = 0; i < groups.Length; i++)
                groups[i] = new(data.Means[first + i], data.Squares[first + i] / (data.Sizes[i] - 1) / data.Sizes[i]);
        }
    }

    /// <summary>
    /// Responders and counts, as a generalised linear model with the dose as a factor estimates them. Where nobody or everybody
    /// responds that estimate is infinite or has no variance, so that group alone is moved off the edge.
    /// </summary>
    private sealed class OnLinkScale(Family family, LinkFunction link) : Grouping
    {
        public override double Freedom(double[] sizes) => double.PositiveInfinity;

        public override void Observe(TrialData data, int trial, Span<Group> groups)
        {
            for (var i = 0; i < groups.Length; i++)
                groups[i] = AtMean(data.Means[(trial * data.Groups) + i], data.Sizes[i]);
        }

        /// <summary>The curve itself has all its digits where its mean rounds to an edge.</summary>
        protected override Group Expect(Response truth, double size)
        {
            var slope = link.Inverse(truth.Curve.Value).Slope;
            var group = new Group(truth.Curve.Value, truth.Variance.Value / slope / slope / size);
            if (group.IsSound)
                return group;
            var atEdge = AtMean(truth.Mean.Value, size);
            return double.IsFinite(group.Value) ? atEdge with { Value = group.Value } : atEdge;
        }

        private Group AtMean(double observed, double size)
        {
            var isInside = observed > family.Means.Low && observed < family.Means.High;
            var mean = isInside ? observed : family.OffTheEdge(observed, size);
            var slope = link.SlopeAt(mean);
            return new(link.Of(mean), family.WorkingVariance(mean) / slope / slope / size);
        }
    }
}
