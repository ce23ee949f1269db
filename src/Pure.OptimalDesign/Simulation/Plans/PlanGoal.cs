using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Simulation.Ranking;
using Pure.OptimalDesign.Simulation.Refining;

namespace Pure.OptimalDesign.Simulation.Plans;

/// <summary>
/// What a plan minimises: its error over that of practice, in each of three parts of the truths. Within a part the errors
/// are pooled, since a ratio for each truth would chase those under which practice happens to be lucky.
/// </summary>
internal sealed class PlanGoal
{
    /// <summary>The share of the listed truths in the loss. The unlisted ones have the rest.</summary>
    private const double ListedShare = 0.5;

    /// <summary>The listed truths, whose errors vary less, share the trials of so many unlisted ones.</summary>
    private const int ListedRepeats = 48;

    /// <summary>The loss is the mean of the ratios to this power, so that a gain in one part does not pay for a loss in another.</summary>
    private const double Guarding = 4;

    /// <summary>A study that lists more truths is tuned on a sample of so many.</summary>
    private const int MostListed = 64;

    private readonly Range[] parts;

    public PlanGoal(Truth[] listed, UnlistedTruths unlisted)
    {
        var share = unlisted.All.Length == 0 ? 1 : ListedShare;
        var own = Sampled(listed)
            .Select(truth =>
                truth with
                {
                    Weight = share * truth.Weight,
                    Repeats = (int)Math.Max(1, Math.Round(truth.Weight * ListedRepeats)),
                }
            );
        Truth[] Scaled(Truth[] truths) => Array.ConvertAll(truths, truth => truth with { Weight = (1 - share) * truth.Weight });
        Truths = [.. own, .. Scaled(unlisted.Varied), .. Scaled(unlisted.Reshaped)];
        var reshaped = Truths.Length - unlisted.Reshaped.Length;
        var varied = reshaped - unlisted.Varied.Length;
        parts = Array.FindAll<Range>([0..varied, varied..reshaped, reshaped..Truths.Length], part => Truths[part].Length > 0);
    }

    /// <summary>The truths of the tuning, part by part.</summary>
    public Truth[] Truths { get; }

    /// <summary>The goal, from what practice gave under those truths.</summary>
    public Goal Against(Entrant practice)
    {
        var scorings = Array.ConvertAll(parts, part => Scoring.Against(practice.Tallies[part], Truths[part]));
        double[] ofPractice = [.. parts.Select((part, p) => Math.Max(practice.Under(part).Loss(scorings[p]), double.Epsilon))];
        var goals = Array.ConvertAll(scorings, Goal.LeastError);
        var shares = Array.ConvertAll(parts, part => Truths[part].Sum(truth => truth.Weight));
        double Loss(double[] errors)
        {
            var ratios = parts.Select((part, p) => goals[p].OfErrors(errors[part]) / ofPractice[p]);
            return Math.Pow(ratios.Select((ratio, p) => shares[p] * Math.Pow(ratio, Guarding)).Sum(), 1 / Guarding);
        }

        return new([.. goals.SelectMany(goal => goal.FailureLosses)], Loss);
    }

    private static IEnumerable<Truth> Sampled(Truth[] listed) =>
        listed.Length <= MostListed
            ? listed
            : Sequence
                .Stratified(Array.ConvertAll(listed, truth => truth.Weight), MostListed)
                .Select(drawn => listed[drawn.Item] with { Weight = drawn.Share });
}
