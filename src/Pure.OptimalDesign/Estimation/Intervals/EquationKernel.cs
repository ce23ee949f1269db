using System.Runtime.CompilerServices;
using Pure.OptimalDesign.Estimation.Likelihoods;
using Pure.OptimalDesign.Formulas;
using Pure.OptimalDesign.Numerics.Simd;
using static Pure.OptimalDesign.Numerics.Simd.LaneMath;

namespace Pure.OptimalDesign.Estimation.Intervals;

/// <summary>The h of a <see cref="TargetEquation"/> with its first two derivatives, for a batch of lanes. It serves one thread.</summary>
internal sealed class EquationKernel
{
    private readonly TargetEquation equation;
    private readonly Hypotheses hypotheses;
    private readonly TapeRunner curve;
    private readonly Lanes[][]? denominator;

    /// <summary>The number of free parameters.</summary>
    private readonly int m;

    public EquationKernel(CompiledCandidate candidate, TargetEquation equation, Hypotheses hypotheses)
    {
        this.equation = equation;
        this.hypotheses = hypotheses;
        m = candidate.Free.Length;
        curve = new(candidate.TargetSummand, Batch.Vectors);
        Rows = Batch.Rows(candidate.TargetSummand.Outputs.Length);
        denominator = equation.IsRatio ? Batch.Rows(Rows.Length) : null;
    }

    /// <summary>h, its gradient in the free parameters, and the lower triangle of its Hessian.</summary>
    public Lanes[][] Rows { get; }

    /// <param name="parameters">A row for each parameter.</param>
    /// <param name="trials">The trial in each lane.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Lanes[][] parameters, ReadOnlySpan<int> trials)
    {
        for (var j = 0; j < parameters.Length; j++)
            parameters[j].CopyTo(curve.Parameter(j));
        curve.Bind(Vectors(trials.Length));
        for (var row = 0; row < Rows.Length; row++)
        {
            Array.Clear(Rows[row]);
            if (denominator is not null)
                Array.Clear(denominator[row]);
        }

        for (var lane = 0; lane < trials.Length; lane++)
            Rows[0].At(lane) = equation.Constant + (equation.OfValue * hypotheses.Values[trials[lane]]);
        foreach (var term in equation.Terms)
        {
            Read(term, trials);
            Add(Rows, term.InNumerator);
            if (term.InDenominator != 0)
                Add(denominator!, term.InDenominator);
        }

        if (denominator is not null)
            Divide(denominator);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(EquationTerm term, ReadOnlySpan<int> trials)
    {
        if (term.Place == Place.Fixed)
        {
            curve.RunAtDose(term.Dose);
            return;
        }

        var doses = term.Place == Place.Peak ? hypotheses.Peaks : hypotheses.Furthest;
        var lanes = curve.Doses.Scalars();
        for (var lane = 0; lane < trials.Length; lane++)
            lanes[lane] = doses[trials[lane]];
        curve.RunAtOwnDoses();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Lanes[][] sum, double weight)
    {
        for (var row = 0; row < sum.Length; row++)
        {
            var term = curve.Output(row);
            for (var v = 0; v < term.Length; v++)
                sum[row][v] += weight * term[v];
        }
    }

    /// <summary>The quotient rule, from differentiating h × D = N twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(Lanes[][] d)
    {
        var h = Rows;
        for (var v = 0; v < curve.Vectors; v++)
        {
            var reciprocal = Lanes.One / d[0][v];
            h[0][v] *= reciprocal;
            for (var i = 1; i <= m; i++)
                h[i][v] = (h[i][v] - (h[0][v] * d[i][v])) * reciprocal;
            var row = 1 + m;
            for (var i = 1; i <= m; i++)
            {
                for (var k = 1; k <= i; k++, row++)
                    h[row][v] = (h[row][v] - (h[0][v] * d[row][v]) - (h[i][v] * d[k][v]) - (h[k][v] * d[i][v])) * reciprocal;
            }
        }
    }
}
