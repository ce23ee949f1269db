using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

public class DesignProperties
{
    [Seeded(500), Trait("Requirement", "R10")]
    public void Rounding_follows_Pukelsheims_rule_and_keeps_the_total_and_every_dose(Random random)
    {
        var design = Uneven(random);
        var (w, n) = (design.Weights.ToArray(), design.Points + random.Next(random.Pick(3, 40, 1_000)));

        // Section 12.5: start from ⌈(n − k/2) wᵢ⌉, then add where nᵢ / wᵢ is least or remove where (nᵢ − 1) / wᵢ is greatest.
        int[] counts = [.. w.Select(share => (int)Math.Ceiling((n - (w.Length / 2.0)) * share))];
        while (counts.Sum() < n)
            counts[Enumerable.Range(0, w.Length).MinBy(i => counts[i] / w[i])]++;
        while (counts.Sum() > n)
            counts[Enumerable.Range(0, w.Length).MaxBy(i => (counts[i] - 1) / w[i])]--;
        var rounded = design.Round(n).Ok();
        Assert.Equal(counts, rounded.Counts.ToArray());
        Assert.Equal(design.Doses.ToArray(), rounded.Doses.ToArray());
        Assert.Equal(n, rounded.Total);
    }

    [Seeded(2_000), Trait("Requirement", "R10")]
    public void Under_floors_no_subject_could_move_to_a_needier_dose(Random random)
    {
        var design = Uneven(random);
        var (w, n) = (design.Weights.ToArray(), design.Points + random.Next(random.Pick(40, 1_000, 100_000_000)));
        var space = new DoseSpace(
            new(0, 20),
            null,
            [.. w.Select((share, i) => new MinWeight(i, share)).Where(_ => random.Next(2) == 0)],
            null,
            null
        );
        int[] least = [.. w.Select((_, i) => Math.Max(1, space.LeastCount(i, n)))];
        if (least.Sum() > n)
        {
            Assert.Contains("is too small", space.Round(design, n).Messages());
            return;
        }

        var rounded = space.Round(design, n).Ok();
        var counts = rounded.Counts.ToArray();
        var neediest = counts.Select((count, i) => count / w[i]).Min();
        Assert.Equal(n, rounded.Total);
        Assert.Empty(space.Violations(rounded.ToShares()));
        Assert.All(counts, (count, i) => Assert.True(count == least[i] || (count - 1) / w[i] <= neediest + 2e-3));
    }

    [Seeded(60), Trait("Requirement", "R10")]
    public void Exchanging_subjects_finds_the_best_counts_for_a_separable_loss(Random random)
    {
        var (cost, n, floor) = (random.Shares(3), random.Next(6, 30), random.Pick(0.1, 0.5));
        var space = new DoseSpace(new(0, 2), null, [new(0, floor)], null, null);
        double Loss(ApproximateDesign design) => design.Weights.Select((share, i) => cost[i] * cost[i] / share).Sum();
        var all =
            from first in Enumerable.Range(1, n)
            from second in Enumerable.Range(1, n)
            where first + second < n && first >= (floor * n) - 1e-9
            select Loss(RoundingTests.On(first, second, n - first - second));
        Expect.Close(all.Min(), Loss(SubjectExchange.Improve(space, new([0, 1, 2], [n - 2, 1, 1]), Loss).ToShares()), 1e-7);
    }

    [Seeded(40), Trait("Requirement", "R09")]
    public void The_feasible_descent_is_the_rate_at_which_moving_the_free_mass_lowers_the_criterion(Random random)
    {
        var scenario = Scenario.Draw(random, random.Pick<Estimator?>(null, Estimator.Fixed), allocates: true);
        var (design, dose) = (scenario.Design, random.Between(0.2, 4));
        double[] floors = [.. design.Weights.Select(weight => weight * random.Pick(0, 0, 0.5, 1))];
        var space = scenario.Study.Space with
        {
            Floors = [.. floors.Select((floor, i) => new MinWeight(design.Doses[i], floor))],
        };
        double Moved(double share) =>
            Math.Log(
                (
                    scenario with
                    {
                        Design = new(
                            [.. design.Doses, dose],
                            [
                                .. design.Weights.Select((weight, i) => weight - (share * (weight - floors[i]))),
                                share * (1 - floors.Sum()),
                            ]
                        ),
                    }
                ).Value
            );
        var descent = Assessment.Of(scenario.Study, scenario.Prior, design, [.. design.Doses, dose], Line.Serial).Ok().Descent;
        var rate = new FeasibleDescent(space, design).Feasible(descent)[^1];
        Assert.Equal(-Near.ForwardSlope(Moved, 1e-4), rate, 1e-5 * (1 + Math.Abs(rate)));
    }

    [Seeded(20), Trait("Requirement", "R09")]
    public void No_dose_beats_the_peak_that_the_scan_finds(Random random)
    {
        var scenario = Scenario.Draw(random, Scenario.AnyCriterion(random));
        var (study, prior, design) = scenario;
        var peak = DescentScan.Peak(Assessment.Of(study, prior, design, [], Line.Serial).Ok(), prior, design, Line.Serial).Ok();
        var d = scenario.Sensitivity([peak, .. Enumerable.Range(0, 30).Select(_ => random.Between(study.Space.Range.Low, 4))]);
        Assert.True(d.Max() <= d[0] + (1e-8 * scenario.Value));
    }

    private static ApproximateDesign Uneven(Random random) =>
        RoundingTests.On([.. random.Shares(random.Next(1, 12)).Select(share => Math.Pow(share, random.Pick(1, 3)))]);
}
