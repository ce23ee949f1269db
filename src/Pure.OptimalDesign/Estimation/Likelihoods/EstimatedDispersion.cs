using MathNet.Numerics;
using Pure.OptimalDesign.Estimation.Data;
using Pure.OptimalDesign.Models.Families;
using Pure.OptimalDesign.Numerics.Distributions;
using Pure.OptimalDesign.Numerics.Simd;

namespace Pure.OptimalDesign.Estimation.Likelihoods;

/// <summary>
/// The negative binomial likelihood with k as a parameter. Beside the groups' losses it has the term Σ log(Γ(k + y) / (Γ(k) k^y))
/// over the subjects' counts y, which no tape can compute.
/// </summary>
internal sealed class EstimatedDispersion(Family family, TrialData data, CountTable counts) : Likelihood.Full(family, data)
{
    /// <summary>Counts of 0 and 1 add nothing to that term.</summary>
    private readonly (double Count, double Subjects)[] histogram =
    [
        .. from row in counts.Rows
        where row.Count > 1
        group row by row.Count into same
        select (same.Key, same.Sum(row => (double)row.Subjects)),
    ];

    public override ILaneSums LossOf(CompiledCandidate candidate, bool roundsKinks) =>
        new Amended(base.LossOf(candidate, roundsKinks), (sums, lanes) => SubtractTerm(candidate, sums, lanes));

    /// <summary>k is orthogonal to the curve's parameters (Lawless 1987). Its own information is the observed one.</summary>
    public override ILaneSums InformationOf(CompiledCandidate candidate)
    {
        var loss = LossOf(candidate, roundsKinks: false);
        var own = PositionIn(candidate);
        void AddObserved(ILaneSums information, int lanes)
        {
            for (var j = 0; j < loss.Parameters.Length; j++)
                information.Parameters[j].CopyTo(loss.Parameters[j], 0);
            for (var lane = 0; lane < lanes; lane++)
                loss.Assign(lane, trial: 0);
            loss.Run(lanes);
            for (var lane = 0; lane < lanes; lane++)
            {
                // On its bound it counts as known.
                var isKnown = candidate.IsOnBound(own, information.Parameters[candidate.Free[own]].At(lane));
                var observed = loss.Totals[1 + candidate.Free.Length + Diagonal(own)].At(lane);
                information.Totals[Diagonal(own)].At(lane) = isKnown ? double.PositiveInfinity : observed;
            }
        }

        return own < 0 ? base.InformationOf(candidate) : new Amended(base.InformationOf(candidate), AddObserved);
    }

    /// <summary>Among the free parameters; −1 if the candidate fixes k.</summary>
    private static int PositionIn(CompiledCandidate candidate) =>
        Array.IndexOf(candidate.Free, candidate.Model.IndexOf(NegativeBinomialFamily.Parameter));

    private static int Diagonal(int position) => LaneMath.Triangle(position) + position;

    private void SubtractTerm(CompiledCandidate candidate, ILaneSums sums, int lanes)
    {
        var own = PositionIn(candidate);
        var values = sums.Parameters[candidate.Model.IndexOf(NegativeBinomialFamily.Parameter)];
        for (var lane = 0; lane < lanes; lane++)
        {
            var (value, slope, bend) = Term(values.At(lane));
            sums.Totals[0].At(lane) -= value;
            if (own < 0)
                continue;
            sums.Totals[1 + own].At(lane) -= slope;
            sums.Totals[1 + candidate.Free.Length + Diagonal(own)].At(lane) -= bend;
        }
    }

    /// <summary>The term, and its first two derivatives in k.</summary>
    private (double Value, double Slope, double Bend) Term(double k)
    {
        var digamma = SpecialFunctions.DiGamma(k);
        var trigamma = Special.Trigamma(k);
        var (value, slope, bend) = (0.0, 0.0, 0.0);
        foreach (var (y, subjects) in histogram)
        {
            value += subjects * Special.LogRisingOverPower(k, y);
            slope += subjects * (SpecialFunctions.DiGamma(k + y) - digamma - (y / k));
            bend += subjects * (Special.Trigamma(k + y) - trigamma + (y / (k * k)));
        }

        return (value, slope, bend);
    }

    /// <summary>Sums that are changed after each run.</summary>
    private sealed class Amended(ILaneSums sums, Action<ILaneSums, int> amend) : ILaneSums
    {
        public Lanes[][] Parameters => sums.Parameters;

        public Lanes[][] Totals => sums.Totals;

        public void Assign(int lane, int trial) => sums.Assign(lane, trial);

        public void Run(int lanes, double barrier = 0)
        {
            sums.Run(lanes, barrier);
            amend(sums, lanes);
        }
    }
}
