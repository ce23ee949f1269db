using Pure.OptimalDesign.Designs;

namespace Pure.OptimalDesign.Search;

/// <summary>A design while it is being searched: its doses are in any order, and always include those with a floor.</summary>
internal sealed record Support(double[] Doses, double[] Weights)
{
    public int Count => Doses.Length;

    public static Support Of(ApproximateDesign design) => new(design.Doses.ToArray(), design.Weights.ToArray());

    /// <summary>The floors, and the mass above them in equal shares on these doses.</summary>
    public static Support Spread(DoseSpace space, double[] doses)
    {
        var floors = Array.ConvertAll(space.Floors, floor => floor.Weight);
        var share = Math.Max(0, 1 - floors.Sum()) / doses.Length;
        var (distinct, weights) = ApproximateDesign.Tally(
            [.. Array.ConvertAll(space.Floors, floor => floor.Dose), .. doses],
            [.. floors, .. Array.ConvertAll(doses, _ => share)]
        );
        return new(distinct, weights);
    }

    public ApproximateDesign ToDesign() => new(Doses, Weights);

    /// <summary>A point's mass above its floor.</summary>
    public double Free(DoseSpace space, int point) => Weights[point] - space.FloorAt(Doses[point]);

    public double FreeMass(DoseSpace space)
    {
        var mass = 0.0;
        for (var i = 0; i < Count; i++)
            mass += Free(space, i);
        return mass;
    }

    /// <summary>Moves a share of the free mass to a dose.</summary>
    public Support With(DoseSpace space, double dose, double share)
    {
        var at = Array.IndexOf(Doses, dose);
        Support next = at < 0 ? new([.. Doses, dose], [.. Weights, 0]) : new(Doses, [.. Weights]);
        for (var i = 0; i < Count; i++)
            next.Weights[i] -= share * Free(space, i);
        next.Weights[at < 0 ? Count : at] += share * FreeMass(space);
        return next;
    }

    /// <summary>Gives one point's mass to another, which then stands at <paramref name="dose"/>.</summary>
    public Support Merged(int from, int into, double dose)
    {
        var doses = new List<double>(Doses) { [into] = dose };
        var weights = new List<double>(Weights) { [into] = Weights[into] + Weights[from] };
        doses.RemoveAt(from);
        weights.RemoveAt(from);
        return new([.. doses], [.. weights]);
    }

    public Support Moved(int point, double dose)
    {
        var other = Array.IndexOf(Doses, dose);
        if (other >= 0 && other != point)
            return Merged(point, other, dose);
        double[] doses = [.. Doses];
        doses[point] = dose;
        return this with { Doses = doses };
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
