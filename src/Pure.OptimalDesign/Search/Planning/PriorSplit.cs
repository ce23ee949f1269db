using Pure.OptimalDesign.Models;
using Pure.OptimalDesign.Numerics;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Search.Planning;

/// <summary>
/// Where the target ceases to exist, the integrand of the criterion jumps to 0, and across a jump the error of a Gauss rule
/// falls only as 1 / nodes. So one marginal is split at that edge, anew for each combination of the others, and each piece
/// gets a Gauss rule of its own. Positions along a marginal are on its standard scale; see <see cref="Marginal.Span"/>.
/// </summary>
internal sealed class PriorSplit(PriorProduct product, TargetScreen screen)
{
    /// <summary>The steps in which a marginal is searched for edges. The number is odd, so that none ends on a round centre.</summary>
    private const int Steps = 15;

    /// <summary>These fix an edge to 1e-12 of a step.</summary>
    private const int Halvings = 40;

    /// <summary>The marginal along which the target most often ceases to exist, from some atoms; null if it never does.</summary>
    public int? BestFactor(Prior prior)
    {
        var lines = prior.Summary(Batch.Size).Atoms.ToArray();
        var crossed = Array.ConvertAll(
            product.Factors,
            factor => factor.IsSplittable(product) ? Brackets(factor, lines).DistinctBy(edge => edge.Line).Count() : 0
        );
        return crossed.Max() > 0 ? Array.IndexOf(crossed, crossed.Max()) : null;
    }

    /// <summary>The atoms of a rule, on both sides of any edges.</summary>
    public Prior Atoms(IntegrationRule rule, int shift = 0)
    {
        if (rule.Split is not { } split)
            return product.Atoms(rule, shift);

        var factor = product.Factors[split];
        var lines = product.Atoms(rule.Resized(split, nodes: 1)).Atoms.ToArray();
        var edges = Narrowed(factor, lines, Brackets(factor, lines)).ToLookup(edge => edge.Line, edge => edge.Middle);
        var whole = factor.Marginal.Rule(rule.Nodes[split]);

        IEnumerable<PriorAtom> Along(PriorAtom line, int index) =>
            from piece in edges.Contains(index) ? factor.Marginal.RulesBetween([.. edges[index]], rule.Nodes[split]) : [whole]
            from node in Enumerable.Range(0, piece.Nodes.Length)
            where piece.Weights[node] >= rule.Cutoff
            select line.WithParameter(factor.Column, piece.Nodes[node]).WithWeight(line.Weight * piece.Weights[node]);

        return new([.. lines.SelectMany(Along)]);
    }

    private static PriorAtom Moved(PriorAtom line, PriorFactor factor, double position) =>
        line.WithParameter(factor.Column, factor.Marginal.FromStandard(position));

    /// <summary>The steps over which the target comes or goes, when each atom is moved along a marginal.</summary>
    private Edge[] Brackets(PriorFactor factor, PriorAtom[] lines)
    {
        var positions = Grids.Graded(factor.Marginal.Span.Low, factor.Marginal.Span.High, Steps, halvings: 0);
        var lacks = Array.ConvertAll(
            positions,
            position => screen.Lacks(Array.ConvertAll(lines, line => Moved(line, factor, position)))
        );
        var edges = new List<Edge>();
        for (var line = 0; line < lines.Length; line++)
        {
            for (var step = 0; step < Steps; step++)
            {
                if (lacks[step][line] != lacks[step + 1][line])
                    edges.Add(new(line, positions[step], positions[step + 1], lacks[step][line]));
            }
        }

        return [.. edges];
    }

    private Edge[] Narrowed(PriorFactor factor, PriorAtom[] lines, Edge[] edges)
    {
        for (var halving = 0; halving < Halvings; halving++)
        {
            var lacks = screen.Lacks(Array.ConvertAll(edges, edge => Moved(lines[edge.Line], factor, edge.Middle)));
            edges =
            [
                .. edges.Select(
                    (edge, e) => lacks[e] == edge.LacksAtLow ? edge with { Low = edge.Middle } : edge with { High = edge.Middle }
                ),
            ];
        }

        return edges;
    }

    /// <summary>Two positions on the line through one atom, of which just one has the target.</summary>
    private sealed record Edge(int Line, double Low, double High, bool LacksAtLow)
    {
        public double Middle => (Low + High) / 2;
    }
}
