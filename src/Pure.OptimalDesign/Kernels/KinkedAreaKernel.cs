using System.Numerics;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Integration;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Kernels;

/// <summary>The area under a curve with kinks. A Gauss rule loses its digits across one, so each lane cuts a panel at its own.</summary>
/// <param name="tapes">The target, whose <see cref="TargetTapes.Piece"/> is not null.</param>
/// <param name="rule">The rule for one panel.</param>
/// <param name="edges">The edges of the panels.</param>
internal sealed class KinkedAreaKernel(TargetTapes tapes, Quadrature rule, double[] edges) : TargetKernel(tapes)
{
    /// <summary>So many bisections find a kink to the rounding of its panel.</summary>
    private const int Bisections = 50;

    /// <summary>The last of so many parts takes the rest of its panel, so that rounding around a kink cannot cut it for ever.</summary>
    private const int MostParts = 16;

    private readonly TapeRunner piece = new(tapes.Piece!, Batch.Vectors);

    /// <summary>The ends of the part of a panel that is integrated next.</summary>
    private readonly Lanes[] start = Batch.Row(),
        end = Batch.Row();

    /// <summary>The piece of the curve at the start, and the highest dose that is known to be on it.</summary>
    private readonly Lanes[] firstPiece = Batch.Row(),
        below = Batch.Row();

    public override void Run(Lanes[][] columns, int first, int vectors, bool withGradient)
    {
        var summand = withGradient ? SummandAndDerivatives : Summand;
        Lanes[][] sums = withGradient ? [Values, .. Gradient] : [Values];
        summand.Bind(columns, first, vectors);
        piece.Bind(columns, first, vectors);
        foreach (var sum in sums)
            Array.Clear(sum);
        for (var panel = 1; panel < edges.Length; panel++)
        {
            Array.Fill(end, new Lanes(edges[panel - 1]));
            var isCut = true;
            for (var part = 1; isCut; part++)
            {
                end.CopyTo(start, 0);
                Array.Fill(end, new Lanes(edges[panel]));
                isCut = part < MostParts && CutAtKink(vectors);
                Add(summand, sums, vectors);
            }
        }
    }

    /// <summary>Draws each lane's end back to just beyond its first kink; false if no lane has one.</summary>
    private bool CutAtKink(int vectors)
    {
        PieceAt(start).CopyTo(firstPiece);
        if (PieceAt(end).SequenceEqual(firstPiece.AsSpan(0, vectors)))
            return false;
        start.CopyTo(below, 0);
        for (var step = 0; step < Bisections; step++)
        {
            for (var v = 0; v < vectors; v++)
                piece.Doses[v] = 0.5 * (below[v] + end[v]);
            piece.RunAtOwnDoses();
            for (var v = 0; v < vectors; v++)
            {
                var isSame = Vector.Equals(piece[0, v], firstPiece[v]);
                below[v] = LaneMath.Where(isSame, piece.Doses[v], below[v]);
                end[v] = LaneMath.Where(isSame, end[v], piece.Doses[v]);
            }
        }

        return true;
    }

    private Span<Lanes> PieceAt(Lanes[] doses)
    {
        doses.CopyTo(piece.Doses);
        piece.RunAtOwnDoses();
        return piece.Output(0);
    }

    private void Add(TapeRunner summand, Lanes[][] sums, int vectors)
    {
        for (var node = 0; node < rule.Nodes.Length; node++)
        {
            for (var v = 0; v < vectors; v++)
                summand.Doses[v] = start[v] + (rule.Nodes[node] * (end[v] - start[v]));
            summand.RunAtOwnDoses();
            for (var output = 0; output < sums.Length; output++)
            {
                for (var v = 0; v < vectors; v++)
                    sums[output][v] += rule.Weights[node] * (end[v] - start[v]) * summand[output, v];
            }
        }
    }
}
