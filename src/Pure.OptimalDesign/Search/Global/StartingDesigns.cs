using Pure.OptimalDesign.Criteria;
using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Kernels;
using Pure.OptimalDesign.Numerics.Portable;
using Pure.OptimalDesign.Search.Local;

namespace Pure.OptimalDesign.Search.Global;

/// <summary>
/// The fixed sequence of starts for an exploration, drawn along the arc length. Even starts have a dose in each of several
/// equal stretches. Odd ones are the best design so far, shaken; until there is one, they are spread or scattered.
/// </summary>
internal sealed class StartingDesigns(CompiledObjective compiled)
{
    /// <summary>A shaken dose moves by about this part of the mean distance between doses.</summary>
    private const int ShakeDivisor = 4;

    private ArmGrid Grid => compiled.Grid;

    private DoseSpace Space => compiled.Space;

    public Support At(int start, Support? best)
    {
        var random = new RandomStream(0, 0, start);
        var places =
            best is not null && start % 2 == 1 ? Shaken(best, addsADose: start % 4 == 1, random) : Fresh(start, best, random);
        var arms = new List<Arm>(places.Select(Grid.ArmAt));
        arms.AddRange(Space.Region.Comparator.Except(arms));
        Arm[] floors = [.. Space.Floors.Select(floor => floor.Arm)];
        while (arms.Count > 0 && arms.Union(floors).Count() > Space.MaxPoints)
            arms.RemoveAt((int)(random.NextDouble() * arms.Count));
        return Support.Spread(Space, arms.Count > 0 ? [.. arms] : floors);
    }

    /// <summary>One dose goes anywhere, and the others a little way.</summary>
    private List<double[]> Shaken(Support best, bool addsADose, RandomStream random)
    {
        var thrown = (int)(random.NextDouble() * best.Count);
        double[] Anywhere() => Grid.Anywhere(random.NextDouble(), random);
        double Shifted(double arc, int d) => arc + (random.NextNormal() * Grid.Axes[d].Length / (ShakeDivisor * best.Count));
        var places = new List<double[]>();
        for (var i = 0; i < best.Count; i++)
            places.Add(i == thrown ? Anywhere() : [.. Grid.PlaceOf(best.Arms[i]).Select(Shifted)]);
        if (addsADose)
            places.Add(Anywhere());
        return places;
    }

    /// <summary>As many doses as the best design has, or else as the model has parameters; or one or two more.</summary>
    private List<double[]> Fresh(int start, Support? best, RandomStream random)
    {
        var wanted = (best?.Count ?? compiled.Objective.Experiment.Order) + ((start + 1) % 3);
        var count = Math.Max(2, Math.Min(wanted, Space.MaxPoints ?? int.MaxValue));
        double Share(int i)
        {
            if (start % 4 == 3)
                return random.NextDouble();
            if (i == 0 || i == count - 1)
                return i / (count - 1.0);
            var withinStretch = start == 0 ? 0.5 : random.NextDouble();
            return (i - 0.5 + withinStretch) / (count - 1);
        }

        return [.. Enumerable.Range(0, count).Select(i => Grid.Anywhere(Share(i), random))];
    }
}
