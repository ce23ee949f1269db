using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Notices;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>The part of a prior at which the target does not exist. There is no error to minimise there, so it is left out.</summary>
/// <param name="Atoms">Those atoms, with their weights in the whole prior.</param>
internal sealed record AbsentTarget(PriorAtom[] Atoms)
{
    /// <summary>Beyond a half, a design would be for the exception. The rest allows for rounding in a sum of weights.</summary>
    private const double MostShare = 0.5 + 1e-9;

    public static AbsentTarget None { get; } = new([]);

    public double Share => Atoms.Sum(atom => atom.Weight);

    private string ShareText => $"{Words.Number(100 * Share, 3)}%";

    public IEnumerable<Problem> Check(Experiment experiment, bool isAfterData)
    {
        if (Share > MostShare)
            yield return new(
                "prior",
                $"more than half of {Whole(isAfterData)} ({ShareText}) has no target, so no design can aim at it; {Example(experiment)}"
            );
    }

    /// <summary>Most normal priors lack the target far out in a tail. A share below the accuracy of their integral is no news.</summary>
    public IEnumerable<Notice> Notices(Experiment experiment, bool isAfterData, bool isIntegrated)
    {
        if (Atoms.Length > 0 && !(isIntegrated && Share < IntegrationRuleChoice.Goal))
            yield return PlanNotices.TargetAbsent(Share, $"{ShareText} of {Whole(isAfterData)}", Example(experiment));
    }

    private static string Whole(bool isAfterData) => isAfterData ? "the prior as the data update it" : "the prior";

    private string Example(Experiment experiment)
    {
        var heaviest = Atoms.MaxBy(atom => atom.Weight)!;
        return Estimand.WhyAbsent(experiment.CurveOf(heaviest).Target!, heaviest.Parameters);
    }
}
