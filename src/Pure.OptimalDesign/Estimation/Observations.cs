using System.Runtime.InteropServices;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Notices;

namespace Pure.OptimalDesign.Estimation;

/// <summary>The summary of the responses in one group. It has value equality.</summary>
/// <param name="Dose">The group's dose.</param>
/// <param name="Size">The number of responses.</param>
/// <param name="Mean">Their mean; for binomial responses, the share of responders.</param>
/// <param name="Sd">Their standard deviation, with the divisor n − 1. Only normal responses need it.</param>
public readonly record struct GroupSummary(double Dose, int Size, double Mean, double Sd = 0)
{
    /// <summary>A binomial group's size after an adjustment, as for survival, that leaves no whole number; otherwise null.</summary>
    internal double? AdjustedSize { get; init; }

    /// <summary>The values of the study's factors in its arm.</summary>
    public FactorValues Factors
    {
        get => field ?? FactorValues.None;
        init => field = value?.All.Length > 0 ? value : null;
    }

    internal double Subjects => AdjustedSize ?? Size;

    internal Arm Arm => new(Dose + 0, Factors);

    internal GroupSummary In(Arm arm) => this with { Dose = arm.Dose, Factors = arm.Factors };

    /// <summary>A group whose size may be adjusted.</summary>
    internal static GroupSummary Of(double dose, double size, double mean) =>
        new(dose, (int)Math.Ceiling(size), mean) { AdjustedSize = double.IsInteger(size) ? null : size };
}

/// <summary>
/// Observed responses, reduced to what the likelihood needs: a size, a mean and a sum of squares at each dose. Or else
/// estimates of the curve at each dose, with their covariance. It has no value equality.
/// </summary>
public sealed record Observations
{
    internal Observations(ResponseFamily family, TrialData groups, double? countTerm) =>
        (Family, Groups, CountTerm) = (family, groups, countTerm);

    /// <summary>The number of responses, or of estimates from another model.</summary>
    public int Count => (int)Math.Round(Sizes.Sum());

    /// <summary>The number of responses that were missing, and left out.</summary>
    public int Missing { get; internal init; }

    /// <summary>What was read, if the observations came from a file.</summary>
    public Option<DataSource> Source { get; internal init; }

    /// <summary>What a reader should know of how the data were read. A fit and a next stage repeat it.</summary>
    internal IReadOnlyList<Notice> Notices { get; init; } = [];

    internal ResponseFamily Family { get; }

    internal TrialData Groups { get; }

    /// <summary>
    /// For counts, the part of the log-likelihood that needs the single responses; null if there were only summaries.
    /// </summary>
    internal double? CountTerm { get; }

    /// <summary>The subjects at each dose. With exposures, the sizes of <see cref="Groups"/> are times instead.</summary>
    internal double[] Sizes =>
        Groups.Counts is { } counts
            ? Array.ConvertAll(counts.AtEachDose, rows => (double)rows.Sum(row => row.Subjects))
            : Groups.Sizes;

    /// <summary>For counts and binomial groups, the rows at each dose less one; null if no dose has rows that could show their spread.</summary>
    internal double[]? Replicates { get; init; }

    /// <summary>Whether the likelihood needs <see cref="CountTable.Cells"/>.</summary>
    internal bool AreNegativeBinomialRows => Family == ResponseFamily.NegativeBinomial && Groups.Counts is not null;

    /// <summary>For such rows, their fit without a curve; otherwise null.</summary>
    internal SaturatedCounts? Saturated { get; init; }

    /// <summary>The adjusted means, or the estimates from another model; null for ordinary groups.</summary>
    internal GroupEstimates? Estimates { get; init; }

    /// <summary>The regression that gave the adjusted means; null without covariates.</summary>
    internal Adjustment? Adjustment { get; init; }

    /// <summary>Whether these are estimates from another model, behind which no subjects are known.</summary>
    internal bool AreSupplied => Estimates is not null && Adjustment is null;

    /// <summary>The dose from which they are differences; null if they are none.</summary>
    internal Arm? Baseline => Estimates?.Baseline;

    /// <summary>Observations from one dose and one response per subject. A binomial response is 0 or 1.</summary>
    public static Either<Error, Observations> FromRows(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<double> responses
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(responses);
        return FromOwnedRows(model, [.. doses], [.. responses]);
    }

    /// <summary>The same in a study with factors or a comparator, where each subject has values of those beside the dose.</summary>
    public static Either<Error, Observations> FromArms(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<FactorValues> factors,
        IEnumerable<double> responses
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(factors);
        ArgumentNullException.ThrowIfNull(responses);
        return ApproximateDesign
            .Paired(doses, factors)
            .Bind(arms => model.Factors.Checked(arms, nameof(factors)))
            .Bind(arms => FromArms(model, arms, [.. responses], []));
    }

    /// <summary>Normal responses, adjusted for covariates. Curves are then those of a subject with the average covariates.</summary>
    public static Either<Error, Observations> FromRows(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<double> responses,
        IEnumerable<Covariate> covariates
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(responses);
        ArgumentNullException.ThrowIfNull(covariates);
        List<double> ownDoses = [.. doses];
        List<double> ownResponses = [.. responses];
        Covariate[] all = [.. covariates];
        if (Array.Exists(all, covariate => covariate is null))
            return Problem.OfNull(nameof(covariates));
        return all.Length == 0
            ? FromOwnedRows(model, ownDoses, ownResponses)
            : ArmsAt(model, ownDoses).Bind(arms => FromArms(model, arms, ownResponses, all));
    }

    /// <summary>Counts, each over its subject's exposure, such as a time of follow-up. The curve is then the rate for one unit of that.</summary>
    public static Either<Error, Observations> FromCounts(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<double> counts,
        IEnumerable<double> exposures
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(counts);
        ArgumentNullException.ThrowIfNull(exposures);
        List<double> ownDoses = [.. doses];
        List<double> ownCounts = [.. counts];
        double[] times = [.. exposures];
        if (times.Length != ownDoses.Count)
            return new Problem("", "there must be one exposure for each dose");
        return CheckRows(model, ownDoses, ownCounts) is { } problem
            ? problem
            : ArmsAt(model, ownDoses)
                .Bind(arms =>
                    CountRules.Observe(model, times.Select((time, i) => new CountRow(arms[i], time, ownCounts[i], Subjects: 1)))
                );
    }

    /// <summary>Estimates of the curve η from another model, such as log odds or log hazard ratios, one for each dose.</summary>
    /// <param name="model">The study's model.</param>
    /// <param name="doses">The doses, in any order.</param>
    /// <param name="estimates">The estimate at each.</param>
    /// <param name="covariance">Their covariance, in the same order. It is taken as known.</param>
    /// <param name="isPlaceboAdjusted">Whether they are differences from the lowest dose of the range, which has no entry.</param>
    public static Either<Error, Observations> FromEstimates(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<double> estimates,
        double[,] covariance,
        bool isPlaceboAdjusted
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(estimates);
        ArgumentNullException.ThrowIfNull(covariance);
        double[] RowOf(int i) => [.. Enumerable.Range(0, covariance.GetLength(1)).Select(k => covariance[i, k])];
        double[][] rows = [.. Enumerable.Range(0, covariance.GetLength(0)).Select(RowOf)];
        return ArmsAt(model, doses)
            .Bind(arms => SuppliedEstimates.Create(model.Family.Kind, arms, [.. estimates], rows, isPlaceboAdjusted));
    }

    /// <summary>The same for independent estimates, from their standard errors.</summary>
    public static Either<Error, Observations> FromEstimates(
        ResponseModel model,
        IEnumerable<double> doses,
        IEnumerable<double> estimates,
        IEnumerable<double> standardErrors,
        bool isPlaceboAdjusted
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(doses);
        ArgumentNullException.ThrowIfNull(estimates);
        ArgumentNullException.ThrowIfNull(standardErrors);
        double[] errors = [.. standardErrors];
        var faults = errors.Select(SuppliedEstimates.ErrorFault).Prepend(SuppliedEstimates.CountFault(errors.Length));
        return faults.FirstOrDefault(fault => fault is not null) is { } cause
            ? new Problem("", cause)
            : ArmsAt(model, doses)
                .Bind(arms =>
                    SuppliedEstimates.Create(
                        model.Family.Kind,
                        arms,
                        [.. estimates],
                        SuppliedEstimates.Diagonal(errors),
                        isPlaceboAdjusted
                    )
                );
    }

    /// <summary>Observations from group summaries. Groups at the same dose are pooled.</summary>
    public static Either<Error, Observations> FromGroups(ResponseModel model, IEnumerable<GroupSummary> groups)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(groups);
        GroupSummary[] all = [.. groups];
        if (all.Sum(group => (double)group.Size) is <= 0 or > Limits.SampleSize)
            return new Problem("", $"there must be from 1 to {Words.Count(Limits.SampleSize)} responses");
        if (Array.FindIndex(all, group => Fault(model.Family, group) is not null) is var bad and >= 0)
            return new Problem("", $"group {bad + 1}: {Fault(model.Family, all[bad])}");
        return model
            .Factors.Checked(Array.ConvertAll(all, group => group.Arm), "")
            .Map(arms => Pooled(model.Family, [.. all.Select((group, i) => group.In(arms[i]))], withCountTerm: false));
    }

    /// <summary>Observations from single responses in standard arms, adjusted for any covariates.</summary>
    internal static Either<Error, Observations> FromArms(
        ResponseModel model,
        Arm[] arms,
        List<double> responses,
        Covariate[] covariates
    )
    {
        if (
            (
                (covariates.Length > 0 ? CovariateRules.CheckModel(model) : null)
                ?? CheckRows(model, [.. Arm.DosesOf(arms)], responses)
            ) is
            { } problem
        )
            return problem;
        if (covariates.Length > 0)
            return Ancova.Of(arms, responses, covariates).Map(adjustment => adjustment.ToObservations());
        return model.Family.Dispersion is null
            ? CountRules.Observe(model, arms.Select((arm, i) => new CountRow(arm, Exposure: 1, responses[i], Subjects: 1)))
            : Pooled(
                model.Family,
                [.. arms.Select((arm, i) => new GroupSummary(0, 1, responses[i]).In(arm))],
                model.Family.HasResponseConstant
            );
    }

    /// <summary>Why a family cannot have given a group, or null. One response is a group of size 1.</summary>
    internal static string? Fault(Family family, GroupSummary group) =>
        SizeFault(group.Dose)
        ?? SizeFault(group.Mean)
        ?? SizeFault(group.Sd)
        ?? (
            group.Size < 1 ? "a group has at least one response"
            : group.Sd < 0 ? "a standard deviation cannot be negative"
            : family.Fault(group.Subjects, group.Mean)
        );

    /// <summary>Why a number cannot be part of any data, or null. The squares of larger ones would overflow when summed.</summary>
    internal static string? SizeFault(double value) =>
        Math.Abs(value) < 1e100 ? null : "the numbers must be finite, and below 1e100";

    /// <summary>The terms of ℓ that are free of the parameters, as far as these data give them. For supplied estimates ℓ is −χ²/2.</summary>
    internal double LikelihoodConstant(Family family) =>
        AreSupplied ? 0 : family.GroupConstant(Groups.Sizes, Groups.Means) + (CountTerm ?? 0);

    /// <summary>Observations from single responses. It sorts the lists in place.</summary>
    internal static Either<Error, Observations> FromOwnedRows(ResponseModel model, List<double> doses, List<double> responses)
    {
        if (model.Family.Dispersion is null || !model.Factors.IsEmpty)
            return ArmsAt(model, doses).Bind(arms => FromArms(model, arms, responses, []));
        if (CheckRows(model, doses, responses) is { } problem)
            return problem;

        // Sorted within each dose too, so that the order of the rows cannot change a bit of the result.
        CollectionsMarshal.AsSpan(doses).Sort(CollectionsMarshal.AsSpan(responses));
        for (int start = 0, end = 1; end <= doses.Count; end++)
        {
            if (end < doses.Count && doses[end] == doses[start])
                continue;
            CollectionsMarshal.AsSpan(responses)[start..end].Sort();
            start = end;
        }

        var countTerm = model.Family.HasResponseConstant ? responses.Sum(model.Family.ResponseConstant) : (double?)null;
        return Pooled(model.Family, doses.Count, i => new(doses[i], 1, responses[i]), countTerm);
    }

    /// <summary>Doses alone are arms only if no factor makes a difference to them.</summary>
    private static Either<Error, Arm[]> ArmsAt(ResponseModel model, IEnumerable<double> doses) =>
        model.Factors.Checked(Arm.At([.. doses.Select(dose => dose + 0)]), "");

    /// <summary>It sorts the groups in place, so that their order cannot change a bit of the result.</summary>
    private static Observations Pooled(Family family, GroupSummary[] groups, bool withCountTerm)
    {
        Array.Sort(
            groups,
            (a, b) =>
                a.Arm.CompareTo(b.Arm) is var order and not 0
                    ? order
                    : (a.Subjects, a.Mean, a.Sd).CompareTo((b.Subjects, b.Mean, b.Sd))
        );
        return Pooled(
            family,
            groups.Length,
            i => groups[i],
            withCountTerm ? groups.Sum(group => family.ResponseConstant(group.Mean)) : null
        );
    }

    private static Problem? CheckRows(ResponseModel model, List<double> doses, List<double> responses)
    {
        if (doses.Count != responses.Count || doses.Count == 0)
            return new("", "there must be at least one response, and one dose for each");
        for (var i = 0; i < doses.Count; i++)
        {
            if (Fault(model.Family, new(doses[i], 1, responses[i])) is { } fault)
                return new("", $"observation {i + 1}: {fault}");
        }

        return null;
    }

    /// <summary>Joins neighbours at the same dose, by the updating formula of Chan, Golub and LeVeque (1983).</summary>
    private static Observations Pooled(Family family, int count, Func<int, GroupSummary> sorted, double? countTerm)
    {
        var distinct = 1 + Enumerable.Range(1, count - 1).Count(i => sorted(i).Arm != sorted(i - 1).Arm);
        var data = new TrialData(new Arm[distinct], new double[distinct], 1);
        var replicates = new double[family.Summary == SummaryKind.MeanAndSpread ? 0 : distinct];
        var next = 0;
        for (var at = 0; at < distinct; at++)
        {
            var arm = sorted(next).Arm;
            var pooled = new Responses(arm.Dose);
            var first = next;
            var hasSpread = false;
            for (; next < count && sorted(next) is var group && group.Arm == arm; next++)
            {
                pooled.Add(group.Subjects, group.Mean, (group.Size - 1) * group.Sd * group.Sd);
                hasSpread |= group.Sd > 0;
            }

            data.Arms[at] = arm;
            data.Sizes[at] = pooled.Size;
            data.Means[at] = pooled.Mean;
            data.Squares[at] = pooled.Squares;

            // The spread of single binary responses follows from their mean.
            var areBinary = family.Summary == SummaryKind.Responders && pooled.Size == next - first;
            if (replicates.Length > 0 && !areBinary && !hasSpread)
                replicates[at] = next - first - 1;
        }

        return new(family.Kind, data, countTerm) { Replicates = Array.Exists(replicates, rows => rows > 0) ? replicates : null };
    }
}
