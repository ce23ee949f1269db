using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Models;

/// <summary>How a prior was made finite: a size for each marginal's rule, or else the size of a lattice rule.</summary>
/// <param name="Nodes">For each marginal, the size of its Gauss rule; ignored for a discrete one.</param>
/// <param name="LatticePoints">The number of quasi-Monte Carlo points; 0 for a product of Gauss rules.</param>
/// <param name="Error">The estimated relative error of the criterion; null if the rule is exact.</param>
/// <param name="Cutoff">Products of Gauss weights below this are left out: so far out in the tails, a model is often not computable.</param>
internal sealed record PriorRule(int[] Nodes, int LatticePoints = 0, double? Error = null, double Cutoff = 0);

/// <summary>One marginal, with its key in the study and its place in an atom's parameters followed by its deviations.</summary>
internal sealed record PriorFactor(string Key, int Column, Marginal Marginal);

/// <summary>A prior as the study states it: independent marginals, times joint draws if there are any.</summary>
internal sealed record PriorProduct(int Order, int Optional, PriorFactor[] Factors, int[] DrawColumns, double[][] Draws)
{
    public int DrawCount => Draws.Length == 0 ? 1 : Draws[0].Length;

    public bool IsContinuous => Array.Exists(Factors, factor => factor.Marginal.IsContinuous);

    /// <summary>The rule with the sizes that the study gives, and this many nodes elsewhere.</summary>
    public PriorRule RuleWith(int nodes, double cutoff = 0) =>
        new(Array.ConvertAll(Factors, factor => factor.Marginal.Nodes ?? nodes), Cutoff: cutoff);

    /// <summary>The number of atoms; as a double, because a product may not fit an integer.</summary>
    public double Size(PriorRule rule) =>
        rule.LatticePoints > 0
            ? rule.LatticePoints
            : Factors
                .Select((factor, f) => factor.Marginal.IsContinuous ? rule.Nodes[f] : factor.Marginal.Values.Count)
                .Aggregate((double)DrawCount, (size, count) => size * count);

    /// <summary>The atoms of a rule. Each <paramref name="shift"/> gives another lattice rule of the same quality.</summary>
    public Prior Atoms(PriorRule rule, int shift = 0)
    {
        var lattice = rule.LatticePoints > 0 ? new Lattice(rule.LatticePoints, Factors.Length + 1) : null;
        Quadrature[] rules = lattice is null ? [.. Factors.Select((factor, f) => factor.Marginal.Rule(rule.Nodes[f]))] : [];
        var (atoms, values) = (new PriorAtom[(int)Size(rule)], new double[Order + Optional]);
        for (var atom = 0; atom < atoms.Length; atom++)
        {
            var (weight, gauss, rest) = (1.0, 1.0, atom);
            for (var f = Factors.Length - 1; f >= 0; f--)
            {
                if (lattice is not null)
                {
                    values[Factors[f].Column] = Factors[f].Marginal.Quantile(lattice[atom, f, shift]);
                    continue;
                }

                (rest, var node) = Math.DivRem(rest, rules[f].Nodes.Length);
                (values[Factors[f].Column], weight) = (rules[f].Nodes[node], weight * rules[f].Weights[node]);
                gauss *= Factors[f].Marginal is { Kind: MarginalKind.Normal or MarginalKind.Lognormal, Nodes: null }
                    ? rules[f].Weights[node]
                    : 1;
            }

            var draw = lattice is null ? rest : (int)(lattice[atom, Factors.Length, shift] * DrawCount);
            for (var c = 0; c < Draws.Length; c++)
                values[DrawColumns[c]] = Draws[c][draw];
            atoms[atom] = new(values[..Order], values[Order..], gauss < rule.Cutoff ? 0 : weight / (lattice?.Size ?? DrawCount));
        }

        return new(atoms);
    }
}
