using FsCheck;
using FsCheck.Fluent;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Studies;
using Pure.OptimalDesign.Tests.Generators;
using Pure.OptimalDesign.Tests.Theory;
using Pure.OptimalDesign.Theory;

namespace Pure.OptimalDesign.Tests.Designs;

public class DesignProperties
{
    /// <summary>The doses that challenge a peak.</summary>
    private const int Rivals = 30;

    [Seeded(500), Trait("Requirement", "R10")]
    public Property Rounding_follows_Pukelsheims_rule_and_keeps_the_total_and_every_dose() =>
        Prop.ForAll(
            AnyDesign.Uneven,
            Any.WholeBelowOneOf(3, 40, 1_000),
            (design, spare) =>
            {
                var w = design.Weights.ToArray();
                var n = w.Length + spare;

                // Section 12.5: start from ⌈(n − k/2) wᵢ⌉, then add where nᵢ / wᵢ is least
                // or remove where (nᵢ − 1) / wᵢ is greatest.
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
        );

    [Seeded(2_000), Trait("Requirement", "R10")]
    public Property Under_floors_no_subject_could_move_to_a_needier_dose() =>
        Prop.ForAll(
            AnyDesign.Uneven,
            Any.WholeBelowOneOf(40, 1_000, 100_000_000),
            Any.Of(false, true).Cycle(AnyDesign.MostUnevenPoints),
            (design, spare, hasFloor) =>
            {
                var w = design.Weights.ToArray();
                var n = w.Length + spare;
                var floors = w.Select((share, i) => new MinWeight(i, share)).Where((_, i) => hasFloor[i]);
                var space = new DoseSpace(Regions.Range(new(0, 20)), [.. floors], null, null);
                int[] least = [.. w.Select((_, i) => Math.Max(1, space.LeastCount(new Arm(i), n)))];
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
        );

    [Seeded(60), Trait("Requirement", "R10")]
    public Property Exchanging_subjects_finds_the_best_counts_for_a_separable_loss() =>
        Prop.ForAll(
            Weights.Between(3, 3),
            Any.Whole(6, 29),
            Any.Of(0.1, 0.5),
            (cost, n, floor) =>
            {
                var space = new DoseSpace(Regions.Range(new(0, 2)), [new(0, floor)], null, null);
                double Loss(ApproximateDesign design) => design.Weights.Select((share, i) => cost[i] * cost[i] / share).Sum();
                var all =
                    from first in Enumerable.Range(1, n)
                    from second in Enumerable.Range(1, n)
                    where first + second < n && first >= (floor * n) - 1e-9
                    select Loss(RoundingTests.On(first, second, n - first - second));
                var improved = SubjectExchange.Improve(space, new(Arm.At([0, 1, 2]), [n - 2, 1, 1]), Loss);
                Expect.Close(all.Min(), Loss(improved.ToShares()), 1e-7);
            }
        );

    [Seeded(40), Trait("Requirement", "R09")]
    public Property The_feasible_descent_is_the_rate_at_which_moving_the_free_mass_lowers_the_criterion() =>
        Prop.ForAll(
            AnyScenario.Of(new(Estimator.Fixed, null) { Allocates = true }),
            Any.Of(0, 0, 0.5, 1).Cycle(AnyDesign.MostPoints),
            AnyScenario.Dose,
            (scenario, held, dose) =>
            {
                var design = scenario.Design;
                double[] floors = [.. design.Weights.Select((weight, i) => weight * held[i])];
                double Moved(double share)
                {
                    var left = design.Weights.Select((weight, i) => weight - (share * (weight - floors[i])));
                    var free = design.Weights.Select((weight, i) => weight - floors[i]).Sum();
                    return Math.Log(scenario.WithDesign([.. design.Doses, dose], [.. left, share * free]).Value);
                }

                // A steep criterion needs a short step.
                var rate = scenario.FeasibleRate(floors, dose);
                var size = 1 + Math.Abs(rate);
                Assert.Equal(-Near.ForwardSlope(Moved, 1e-4 / size), rate, 1e-5 * size);
            }
        );

    [Seeded(20), Trait("Requirement", "R09")]
    public Property No_dose_beats_the_peak_that_the_scan_finds() =>
        Prop.ForAll(
            AnyScenario.Of(ScenarioKind.EveryCriterion),
            Any.Number(0, 1).Cycle(Rivals),
            (scenario, places) =>
            {
                var range = scenario.Range;
                var rivals = places.Items.Select(place => range.Low + (place * (range.High - range.Low)));
                var peak = scenario.Peak();
                var height = Bayesian
                    .SensitivityAtArms(scenario.Study, scenario.Prior, scenario.Design, [peak.Dose], [peak.Factors])
                    .Ok()[0];
                Assert.InRange(scenario.Sensitivity([.. rivals]).Max(), double.MinValue, height + (1e-8 * scenario.Value));
            }
        );
}
