using Pure.OptimalDesign.Estimation;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Models;

namespace Pure.OptimalDesign.Files.Data.Layouts;

/// <summary>Keeps what has been read, until it can be pooled in an order that does not depend on the file's.</summary>
internal abstract class Sample
{
    public abstract int Count { get; }

    public abstract void Add(GroupSummary group);

    public abstract Either<Error, Observations> Pooled(ResponseModel model);
}

/// <summary>Single responses, from which counts get their whole likelihood.</summary>
internal sealed class SubjectSample(int expected) : Sample
{
    private readonly List<double> doses = new(expected);
    private readonly List<double> responses = new(expected);

    /// <summary>Empty in a study with one dose.</summary>
    private readonly List<FactorValues> factors = [];

    public override int Count => doses.Count;

    public override void Add(GroupSummary group)
    {
        doses.Add(group.Dose);
        responses.Add(group.Mean);
        if (group.Arm.HasFactors)
            factors.Add(group.Factors);
    }

    public override Either<Error, Observations> Pooled(ResponseModel model) =>
        factors.Count == 0
            ? Observations.FromOwnedRows(model, doses, responses)
            : Observations.FromArms(model, Arm.At([.. doses], [.. factors]), responses, []);
}

/// <summary>Summaries of groups.</summary>
internal sealed class GroupSample : Sample
{
    private readonly List<GroupSummary> groups = [];

    public override int Count => groups.Count;

    public override void Add(GroupSummary group) => groups.Add(group);

    public override Either<Error, Observations> Pooled(ResponseModel model) => Observations.FromGroups(model, groups);
}
