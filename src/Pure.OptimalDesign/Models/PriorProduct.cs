using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Models;

/// <summary>How a prior was made finite: a size for each marginal's rule, or else the size of a lattice rule.</summary>
/// <param name="Nodes">For each marginal, the size of its Gauss rule; ignored for a discrete one.</param>
/// <param name="LatticePoints">The number of quasi-Monte Carlo points; 0 for a product of Gauss rules.</param>
/// <param name="Error">The estimated relative error of the criterion; null if the rule is exact.</param>
/// <param name="Cutoff">Products of Gauss weights below this are left out: so far out in the tails, a model is often not computable.</param>
internal sealed record IntegrationRule(int[] Nodes, int LatticePoints = 0, double? Error = null, double Cutoff = 0)
{
    /// <summary>The marginal that has a Gauss rule on each side of where the target ceases to exist; null if none has.</summary>
    public int? Split { get; init; }

    /// <summary>Whether each interval has equally spaced nodes from end to end, in place of a Gauss rule.</summary>
    public bool HasEnds { get; init; }

    /// <summary>The further atoms within those intervals, which come last.</summary>
    public SupportPoint[] Added { get; init; } = [];

    /// <summary>Whether it has the sizes of another rule for the same prior.</summary>
    public bool HasAtomsOf(IntegrationRule other) => LatticePoints == other.LatticePoints && Nodes.SequenceEqual(other.Nodes);

    public IntegrationRule Resized(int factor, int nodes) =>
        this with
        {
            Nodes = [.. Nodes.Select((size, f) => f == factor ? nodes : size)],
        };
}

/// <summary>A curve that a prior with intervals allows.</summary>
/// <param name="Cell">Which of the combinations of the other marginals' values it has; see <see cref="PriorMixture.Cells"/>.</param>
/// <param name="Values">Its value in each interval of its curve.</param>
internal sealed record SupportPoint(int Cell, double[] Values);

/// <summary>One marginal, with its key in the study and its place in an atom's parameters followed by its deviations.</summary>
internal sealed record PriorFactor(string Key, int Column, Marginal Marginal)
{
    /// <summary>A rule whose size the study gives stays as it is, and no deviation decides whether the target exists.</summary>
    public bool IsSplittable(PriorProduct product) => Marginal.IsOpen && Column < product.Order;
}

/// <summary>
/// A prior as the study states it: independent marginals, times joint draws if there are any. A separate curve has no deviations,
/// and its atoms carry an uncertain effect in their place until they are scaled to it.
/// </summary>
internal sealed record PriorProduct(int Order, int Optional, PriorFactor[] Factors, int[] DrawColumns, double[][] Draws)
{
    /// <summary>See <see cref="PriorAtom.Curve"/>.</summary>
    public string Curve { get; init; } = "";

    public int DrawCount => Draws.Length == 0 ? 1 : Draws[0].Length;

    public bool IsContinuous => Array.Exists(Factors, factor => factor.Marginal.IsContinuous);

    /// <summary>The rule with the sizes that the study gives, and this many nodes elsewhere.</summary>
    public IntegrationRule RuleWith(int nodes, double cutoff = 0) =>
        new(Array.ConvertAll(Factors, factor => factor.Marginal.Nodes ?? nodes), Cutoff: cutoff);

    /// <summary>The number of atoms; as a double, because a product may not fit an integer.</summary>
    public double Size(IntegrationRule rule) =>
        rule.LatticePoints > 0
            ? rule.LatticePoints
            : Factors
                .Select((factor, f) => factor.Marginal.IsContinuous ? rule.Nodes[f] : factor.Marginal.Values.Count)
                .Aggregate((double)DrawCount, (size, count) => size * count);

    /// <summary>The same with other marginals.</summary>
    public PriorProduct With(Func<PriorFactor, Marginal> marginal) =>
        this with
        {
            Factors = Array.ConvertAll(Factors, factor => factor with { Marginal = marginal(factor) }),
        };

    /// <summary>The median of each parameter's prior.</summary>
    public double[] Centre()
    {
        var centre = new double[Order + Optional];
        foreach (var factor in Factors)
            centre[factor.Column] = factor.Marginal.Centre;
        for (var c = 0; c < Draws.Length; c++)
            centre[DrawColumns[c]] = Draws[c].Order().ElementAt(DrawCount / 2);
        return centre[..Order];
    }

    /// <summary>The atoms of a rule. Each <paramref name="shift"/> gives another lattice rule of the same quality.</summary>
    public Prior Atoms(IntegrationRule rule, int shift = 0) =>
        new(rule.LatticePoints > 0 ? LatticeAtoms(rule.LatticePoints, shift) : GaussAtoms(rule));

    private PriorAtom[] LatticeAtoms(int points, int shift)
    {
        var lattice = new Lattice(points, Factors.Length + 1);
        var atoms = new PriorAtom[points];
        var values = new double[Order + Optional];
        for (var atom = 0; atom < atoms.Length; atom++)
        {
            for (var f = 0; f < Factors.Length; f++)
                values[Factors[f].Column] = Factors[f].Marginal.Quantile(lattice[atom, f, shift]);
            var draw = (int)(lattice[atom, Factors.Length, shift] * DrawCount);
            atoms[atom] = WithDraw(values, draw, 1.0 / lattice.Size, atoms.ElementAtOrDefault(atom - 1));
        }

        return atoms;
    }

    /// <summary>An atom's number has a digit for each factor's node, the last factor's changing fastest, and then its draw.</summary>
    private PriorAtom[] GaussAtoms(IntegrationRule rule)
    {
        Quadrature RuleOf(Marginal marginal, int nodes) =>
            rule.HasEnds && marginal.IsInterval ? marginal.RuleWithEnds(nodes) : marginal.Rule(nodes);
        Quadrature[] rules = [.. Factors.Select((factor, f) => RuleOf(factor.Marginal, rule.Nodes[f]))];
        var atoms = new PriorAtom[(int)Size(rule)];
        var values = new double[Order + Optional];
        for (var atom = 0; atom < atoms.Length; atom++)
        {
            var weight = 1.0;
            var weightInTails = 1.0;
            var rest = atom;
            for (var f = Factors.Length - 1; f >= 0; f--)
            {
                (rest, var node) = Math.DivRem(rest, rules[f].Nodes.Length);
                values[Factors[f].Column] = rules[f].Nodes[node];
                weight *= rules[f].Weights[node];
                if (Factors[f].Marginal is { HasTails: true, IsOpen: true })
                    weightInTails *= rules[f].Weights[node];
            }

            atoms[atom] = WithDraw(values, rest, weightInTails < rule.Cutoff ? 0 : weight / DrawCount, atoms.ElementAtOrDefault(atom - 1));
        }

        return atoms;
    }

    /// <summary>An atom shares the deviation of the one before if that is the same, which saves a quarter of its memory.</summary>
    private PriorAtom WithDraw(double[] values, int draw, double weight, PriorAtom? before)
    {
        for (var c = 0; c < Draws.Length; c++)
            values[DrawColumns[c]] = Draws[c][draw];
        var deviation = values[Order..];
        var isSame = before is not null && deviation.AsSpan().SequenceEqual(before.Deviation.ToArray());
        return new(new(values[..Order]), isSame ? before!.Deviation : new(deviation), weight, Curve);
    }
}
