using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Integration;

namespace Pure.OptimalDesign.Theory.AicChoice;

/// <summary>
/// The expected loss when the highest score takes all the weight, equation (3.8). The integrand jumps, so the first
/// direction is integrated in closed form. Up to three dimensions, the second is cut wherever the sequence of winners
/// changes, which leaves smooth pieces for a Gauss rule and makes the result a smooth function of the coefficients.
/// Beyond three that costs too much, and the lines start from a lattice.
/// </summary>
internal sealed class HardChoice : IChoiceIntegral
{
    private const int MostSmoothDimensions = 3;
    private const int ScanSteps = 48;
    private const double WidestPiece = 1.5;

    /// <summary>A piece rougher than this share of the loss is halved. The derivative is then good to 3e-5, for 4% more work.</summary>
    private const double MostRoughness = 3e-4;

    /// <summary>A bound on the work; a piece is then a thousandth of its width.</summary>
    private const int MostHalvings = 10;

    private readonly double[][] axes;
    private readonly (double[] Node, double Weight)[] outer;
    private readonly Quadrature pieceRule;
    private readonly int halvings;

    /// <summary>At the rule's nodes, the two highest Legendre polynomials that it can tell apart.</summary>
    private readonly double[] highest,
        nextHighest;

    /// <param name="dimensions">The number of optional parameters, from 1 to 5.</param>
    /// <param name="isLight">Whether about three digits are enough, so that a small lattice serves from three dimensions on.</param>
    /// <param name="halvesRoughPieces">Whether it does so in two dimensions. In more, the outer rule is the coarser one.</param>
    public HardChoice(int dimensions, bool isLight = false, bool halvesRoughPieces = true)
    {
        halvings = halvesRoughPieces && dimensions == 2 ? MostHalvings : 0;
        axes = ObliqueAxes(dimensions);
        outer =
            dimensions <= 2 ? [([], 1)]
            : isLight ? LatticeNodes(dimensions - 1, dimensions == 3 ? 4_093 : 8_191)
            : dimensions <= MostSmoothDimensions ? NormalGrid.Of(dimensions - 2, 0.25, 5.1)
            : LatticeNodes(dimensions - 1, 65_521);

        // Where a line grazes a curved border, the integrand goes like a square root; u = (1 − cos πv) / 2 undoes that.
        var gauss = Quadrature.Legendre(dimensions == 2 ? 14 : 10);
        pieceRule = new(
            [.. gauss.Nodes.Select(v => (1 - double.CosPi(v)) / 2)],
            [.. gauss.Nodes.Select((v, i) => gauss.Weights[i] * Math.PI / 2 * double.SinPi(v))]
        );
        highest = Array.ConvertAll(gauss.Nodes, v => Legendre(gauss.Nodes.Length - 1, (2 * v) - 1));
        nextHighest = Array.ConvertAll(gauss.Nodes, v => Legendre(gauss.Nodes.Length - 2, (2 * v) - 1));
    }

    public double Expectation(ChoiceLoss loss)
    {
        Array.Clear(loss.ScoreSlopes);
        Array.Clear(loss.ErrorSlopes);
        var line = new ChoiceLine(loss, axes[0]);
        var origin = new double[loss.Dimensions + 1];
        var expectation = 0.0;
        foreach (var (node, weight) in outer)
        {
            var first = axes.Length - node.Length;
            origin[0] = 1;
            for (var i = 1; i < origin.Length; i++)
            {
                origin[i] = 0;
                for (var d = 0; d < node.Length; d++)
                    origin[i] += node[d] * axes[first + d][i];
            }

            expectation += first == 1 ? line.Integrate(origin, weight) : Plane(line, origin, weight);
        }

        return expectation;
    }

    /// <summary>P_n(x), by Bonnet's recurrence.</summary>
    private static double Legendre(int degree, double x)
    {
        var (before, current) = (1.0, x);
        for (var n = 1; n < degree; n++)
            (before, current) = (current, ((((2 * n) + 1) * x * current) - (n * before)) / (n + 1));
        return current;
    }

    /// <summary>Borders between candidates follow the coordinate axes; these orthonormal axes cross them all.</summary>
    private static double[][] ObliqueAxes(int dimensions)
    {
        double[] oblique = [.. Enumerable.Range(0, dimensions).Select(i => 1 + (0.9 * Math.Sqrt(i)))];
        var length = Math.Sqrt(oblique.Sum(entry => entry * entry));
        double[] mirror = [.. oblique.Select((entry, i) => (entry / length) + (i == 0 ? 1 : 0))];
        return
        [
            .. mirror.Select(
                (row, i) => (double[])[0, .. mirror.Select((column, j) => (i == j ? 1 : 0) - (row * column / mirror[0]))]
            ),
        ];
    }

    /// <summary>Nodes from a slightly wider normal distribution, so that the weighted integrand dies out in the tails.</summary>
    private static (double[] Node, double Weight)[] LatticeNodes(int dimensions, int size)
    {
        const double Spread = 1.45;
        var lattice = new Lattice(size, dimensions);
        var nodes = Enumerable
            .Range(0, lattice.Size)
            .Select(point =>
                Enumerable.Range(0, dimensions).Select(d => Spread * Special.NormalQuantile(lattice[point, d, 0])).ToArray()
            )
            .Select(node => (Node: node, Weight: Math.Exp(-node.Sum(z => z * z) * (1 - (1 / (Spread * Spread))) / 2)))
            .ToArray();
        var total = nodes.Sum(point => point.Weight);
        return [.. nodes.Select(point => (point.Node, point.Weight / total))];
    }

    private double Plane(ChoiceLine line, double[] centre, double weight)
    {
        var origin = new double[centre.Length];
        double[] At(double s)
        {
            for (var i = 0; i < origin.Length; i++)
                origin[i] = centre[i] + (s * axes[1][i]);
            return origin;
        }

        var edges = new List<double> { -ChoiceLine.Reach };
        void FindChanges(double low, long atLow, double high, long atHigh)
        {
            if (atLow == atHigh || edges.Count > 200)
                return;
            var middle = (low + high) / 2;
            if (high - low < 1e-9)
            {
                edges.Add(middle);
                return;
            }

            var atMiddle = line.FindWinners(At(middle));
            FindChanges(low, atLow, middle, atMiddle);
            FindChanges(middle, atMiddle, high, atHigh);
        }

        const double Step = 2 * ChoiceLine.Reach / ScanSteps;
        var pattern = line.FindWinners(At(edges[0]));
        for (var i = 1; i <= ScanSteps; i++)
        {
            var s = (i * Step) - ChoiceLine.Reach;
            FindChanges(s - Step, pattern, s, pattern = line.FindWinners(At(s)));
        }

        edges.Add(ChoiceLine.Reach);
        var integral = 0.0;

        // Adds a piece, or with the sign −1 takes it back. Its roughness is the size of the border term's last Legendre coefficients.
        Piece Add(double start, double width, int part, double sign = 1)
        {
            var last = 0.0;
            var nextToLast = 0.0;
            for (var node = 0; node < pieceRule.Nodes.Length; node++)
            {
                var s = start + (width * (part + pieceRule.Nodes[node]));
                integral += line.Integrate(At(s), sign * weight * width * pieceRule.Weights[node] * Special.NormalDensity(s));
                last += highest[node] * line.BorderTerm;
                nextToLast += nextHighest[node] * line.BorderTerm;
            }

            return new(start + (width * part), width, Math.Abs(last) + Math.Abs(nextToLast));
        }

        // Where a line almost grazes a border, the winners stay the same, so there is no edge, but the slopes have a narrow spike.
        void Refine(Piece piece, int halvingsLeft, double mostRoughness)
        {
            if (halvingsLeft == 0 || !(piece.Roughness > mostRoughness))
                return;
            Add(piece.Start, piece.Width, part: 0, sign: -1);
            Refine(Add(piece.Start, piece.Width / 2, part: 0), halvingsLeft - 1, mostRoughness);
            Refine(Add(piece.Start, piece.Width / 2, part: 1), halvingsLeft - 1, mostRoughness);
        }

        var pieces = new List<Piece>();
        for (var e = 1; e < edges.Count; e++)
        {
            var parts = (int)Math.Ceiling((edges[e] - edges[e - 1]) / WidestPiece);
            for (var part = 0; part < parts; part++)
                pieces.Add(Add(edges[e - 1], (edges[e] - edges[e - 1]) / parts, part));
        }

        var allowed = MostRoughness * integral;
        foreach (var piece in pieces)
            Refine(piece, halvings, allowed);
        return integral;
    }

    /// <summary>A stretch of the second direction that takes one Gauss rule.</summary>
    private sealed record Piece(double Start, double Width, double Roughness);
}
