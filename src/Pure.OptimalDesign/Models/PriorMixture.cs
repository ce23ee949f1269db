namespace Pure.OptimalDesign.Models;

/// <summary>
/// A study's whole prior: that of each curve that may be true, with its probability. A rule of integration has a size for
/// each of their marginals, one curve after another.
/// </summary>
internal sealed record PriorMixture(StudyCurve[] Curves)
{
    public PriorFactor[] Factors { get; } = [.. Curves.SelectMany(curve => curve.Prior.Factors)];

    public bool IsContinuous => Array.Exists(Curves, curve => curve.Prior.IsContinuous);

    public int DrawCount => Curves.Sum(curve => curve.Prior.DrawCount);

    /// <summary>The rule with the sizes that the study gives, and this many nodes elsewhere.</summary>
    public IntegrationRule RuleWith(int nodes, double cutoff = 0) =>
        new(Array.ConvertAll(Factors, factor => factor.Marginal.Nodes ?? nodes), Cutoff: cutoff);

    /// <summary>The number of atoms; as a double, because a product may not fit an integer.</summary>
    public double Size(IntegrationRule rule) => Curves.Select((curve, k) => curve.Prior.Size(PartOf(rule, k))).Sum();

    /// <summary>The position among <see cref="Factors"/> of a curve's first marginal.</summary>
    public int FirstFactor(int curve) => Curves.Take(curve).Sum(earlier => earlier.Prior.Factors.Length);

    public bool IsSplittable(int factor) =>
        Array.Exists(
            Curves,
            curve => Array.Exists(curve.Prior.Factors, own => own.Key == Factors[factor].Key && own.IsSplittable(curve.Prior))
        );

    /// <summary>The atoms of a rule, as the study states them.</summary>
    public Prior Atoms(IntegrationRule rule) => Atoms(rule, (k, part) => Curves[k].Prior.Atoms(part));

    /// <summary>The atoms of a rule, from those that each curve's part of it gives.</summary>
    public Prior Atoms(IntegrationRule rule, Func<int, IntegrationRule, Prior> atomsOf) =>
        Curves.Length == 1
            ? atomsOf(0, rule)
            : new([
                .. Curves.SelectMany(
                    (curve, k) =>
                        atomsOf(k, PartOf(rule, k))
                            .Atoms.ToArray()
                            .Select(atom => atom.WithWeight(curve.Probability * atom.Weight))
                ),
            ]);

    /// <summary>The intervals in the prior of an atom's curve.</summary>
    public PriorFactor[] IntervalsOf(PriorAtom atom) =>
        Array.FindAll(StudyCurve.Named(Curves, atom.Curve).Prior.Factors, factor => factor.Marginal.IsInterval);

    /// <summary>An atom for each combination of the values that a rule gives the marginals that are no intervals.</summary>
    public PriorAtom[] Cells(IntegrationRule rule) =>
        Atoms(new([.. rule.Nodes.Select((nodes, f) => Factors[f].Marginal.IsInterval ? 1 : nodes)])).Atoms.ToArray();

    /// <summary>Whether each of a rule's added points has a cell, and a value within each of its intervals.</summary>
    public bool Allows(IntegrationRule rule)
    {
        var cells = Cells(rule);
        bool IsWithin(double[] values, PriorFactor[] intervals) =>
            values.Length == intervals.Length
            && intervals.Select((factor, k) => factor.Marginal.Ends.Contains(values[k])).All(isSo => isSo);
        return rule.Added.Length <= Limits.AtomsWithMaximin
            && Array.TrueForAll(
                rule.Added,
                point => point.Cell < cells.Length && IsWithin(point.Values, IntervalsOf(cells[point.Cell]))
            );
    }

    /// <summary>The atom of a cell at these values.</summary>
    public PriorAtom At(PriorAtom cell, double[] values)
    {
        double[] all = [.. cell.Parameters.ToArray(), .. cell.Deviation.ToArray()];
        foreach (var (factor, value) in Enumerable.Zip(IntervalsOf(cell), values))
            all[factor.Column] = value;
        return new(new(all[..cell.Parameters.Count]), new(all[cell.Parameters.Count..]), cell.Weight, cell.Curve);
    }

    /// <summary>A curve with no continuous marginal keeps its own atoms beside another's lattice.</summary>
    private IntegrationRule PartOf(IntegrationRule rule, int curve)
    {
        var own = Curves[curve].Prior;
        var first = FirstFactor(curve);
        return rule with
        {
            Nodes = rule.Nodes[first..(first + own.Factors.Length)],
            LatticePoints = own.IsContinuous ? rule.LatticePoints : 0,
            Split = rule.Split >= first && rule.Split < first + own.Factors.Length ? rule.Split - first : null,
        };
    }
}
