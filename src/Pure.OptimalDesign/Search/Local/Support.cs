using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Search.Local;

/// <summary>A design while it is being searched: its doses are in any order, and always include those with a floor.</summary>
internal sealed record Support(Arm[] Arms, double[] Weights)
{
    public int Count => Arms.Length;

    public static Support Of(ApproximateDesign design) => new(design.Arms, design.Weights.ToArray());

    /// <summary>The floors, and the mass above them in equal shares on these doses.</summary>
    public static Support Spread(DoseSpace space, Arm[] arms)
    {
        var floors = Array.ConvertAll(space.Floors, floor => floor.Weight);
        var share = Math.Max(0, 1 - floors.Sum()) / arms.Length;
        var (distinct, weights) = ApproximateDesign.Tally(
            [.. Array.ConvertAll(space.Floors, floor => floor.Arm), .. arms],
            [.. floors, .. Array.ConvertAll(arms, _ => share)]
        );
        return new(distinct, weights);
    }

    public ApproximateDesign ToDesign() => new(Arms, Weights);

    /// <summary>A point's mass above its floor.</summary>
    public double Free(DoseSpace space, int point) => Weights[point] - space.FloorAt(Arms[point]);

    public double FreeMass(DoseSpace space)
    {
        var mass = 0.0;
        for (var i = 0; i < Count; i++)
            mass += Free(space, i);
        return mass;
    }

    /// <summary>Moves a share of the free mass to a dose.</summary>
    public Support With(DoseSpace space, Arm arm, double share)
    {
        var at = arm.PlaceIn(Arms);
        Support next = at < 0 ? new([.. Arms, arm], [.. Weights, 0]) : new(Arms, [.. Weights]);
        for (var i = 0; i < Count; i++)
            next.Weights[i] -= share * Free(space, i);
        next.Weights[at < 0 ? Count : at] += share * FreeMass(space);
        return next;
    }

    /// <summary>Gives one point's mass to another, which then stands at <paramref name="arm"/>.</summary>
    public Support Merged(int from, int into, Arm arm)
    {
        var arms = new List<Arm>(Arms) { [into] = arm };
        var weights = new List<double>(Weights) { [into] = Weights[into] + Weights[from] };
        arms.RemoveAt(from);
        weights.RemoveAt(from);
        return new([.. arms], [.. weights]);
    }

    /// <summary>Drops a point, and gives its mass to the heaviest of the others.</summary>
    public Support Without(DoseSpace space, int point)
    {
        var heir = Heaviest(space, except: point);
        return Merged(point, heir, Arms[heir]);
    }

    public Support Moved(int point, Arm arm)
    {
        var other = arm.PlaceIn(Arms);
        if (other >= 0 && other != point)
            return Merged(point, other, arm);
        Arm[] arms = [.. Arms];
        arms[point] = arm;
        return this with { Arms = arms };
    }

    /// <summary>The point with the most mass above its floor, other than <paramref name="except"/>.</summary>
    public int Heaviest(DoseSpace space, int except = -1)
    {
        var heaviest = except == 0 ? 1 : 0;
        for (var i = 0; i < Count; i++)
        {
            if (i != except && Free(space, i) > Free(space, heaviest))
                heaviest = i;
        }

        return heaviest;
    }
}
