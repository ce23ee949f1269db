using Pure.OptimalDesign.Numerics;

namespace Pure.OptimalDesign.Models;

/// <summary>A candidate model f_S of equation (2.2), with its weight g_S. It has value equality.</summary>
public sealed record Candidate
{
    /// <summary>Describes a candidate; <see cref="CandidateSet.Create"/> checks it.</summary>
    /// <param name="name">Any text.</param>
    /// <param name="estimates">S: the optional parameters that it estimates.</param>
    /// <param name="weight">g_S.</param>
    public Candidate(string name, IEnumerable<string> estimates, double weight)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(estimates);
        (Name, Estimates, Weight) = (name, new Arr<string>(estimates), weight);
    }

    /// <summary>The candidate's name.</summary>
    public string Name { get; }

    /// <summary>S: the optional parameters that it estimates. It fixes the others.</summary>
    public Arr<string> Estimates { get; }

    /// <summary>g_S.</summary>
    public double Weight { get; }

    /// <summary>The name of the candidate in a position of a study file, if it has none of its own.</summary>
    internal static string NameAt(int position) => $"candidate {position + 1}";
}

/// <summary>The set 𝒮 of equation (2.3), with weights that sum to 1. It has value equality.</summary>
public sealed record CandidateSet
{
    private CandidateSet(string[] optional, IReadOnlyCollection<Candidate> candidates, IEnumerable<double> weights)
    {
        Optional = new(optional);
        Candidates = new(
            Enumerable.Zip(candidates, Shares.Rescale(weights), (one, weight) => new Candidate(one.Name, one.Estimates, weight))
        );
    }

    /// <summary>The names of γ's q components, in order.</summary>
    public Arr<string> Optional { get; }

    /// <summary>The candidates, in the order given.</summary>
    public Arr<Candidate> Candidates { get; }

    internal int Count => Candidates.Count;

    internal double[] Weights => Array.ConvertAll(Candidates.ToArray(), candidate => candidate.Weight);

    /// <summary>S for each candidate; see <see cref="Subset"/>.</summary>
    internal int[][] Subsets => [.. Enumerable.Range(0, Count).Select(Subset)];

    /// <summary>The set of a study without optional parameters.</summary>
    internal static CandidateSet Single => new([], EverySubset([]), [1]);

    /// <summary>The given candidates; if there are none, all 2^q subsets of the optional parameters with equal weights.</summary>
    public static Either<Error, CandidateSet> Create(IEnumerable<string> optionalParameters, IEnumerable<Candidate> candidates)
    {
        ArgumentNullException.ThrowIfNull(optionalParameters);
        ArgumentNullException.ThrowIfNull(candidates);
        string[] optional = [.. optionalParameters];
        Candidate[] given = [.. candidates];
        if (Array.Exists(optional, name => name is null))
            return Problem.OfNull("optional");
        if (Array.Exists(given, candidate => candidate is null || candidate.Estimates.ToArray().Any(name => name is null)))
            return Problem.OfNull("candidates");
        return Problem.Unless(
            Check(optional, given),
            () =>
            {
                var all = given.Length > 0 ? given : EverySubset(optional);
                return new CandidateSet(optional, all, all.Select(candidate => candidate.Weight));
            }
        );
    }

    /// <summary>S as positions in γ, in increasing order.</summary>
    internal int[] Subset(int candidate)
    {
        var optional = Optional.ToArray();
        var estimates = Candidates[candidate].Estimates.ToArray();
        var subset = new List<int>();
        for (var k = 0; k < optional.Length; k++)
        {
            if (Array.IndexOf(estimates, optional[k]) >= 0)
                subset.Add(k);
        }

        return [.. subset];
    }

    /// <summary>The positions in (θ, γ) of the parameters that a candidate estimates.</summary>
    internal int[] Estimated(int candidate, int common) =>
        [.. Enumerable.Range(0, common), .. Subset(candidate).Select(k => common + k)];

    internal CandidateSet WithWeights(IEnumerable<double> weights) => new(Optional.ToArray(), Candidates.ToArray(), weights);

    private static Candidate[] EverySubset(string[] optional)
    {
        var count = 1 << optional.Length;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(mask =>
                {
                    string[] free = [.. optional.Where((_, k) => ((mask >> k) & 1) == 1)];
                    var name =
                        count == 1 ? "model"
                        : mask == 0 ? "narrow"
                        : mask == count - 1 ? "wide"
                        : $"free {Words.List(free)}";
                    return new Candidate(name, free, 1.0 / count);
                }),
        ];
    }

    private static IEnumerable<Problem> Check(string[] optional, Candidate[] candidates)
    {
        if (optional.Length > Limits.OptionalParameters)
            yield return new(
                "optional",
                $"there are {optional.Length} optional parameters; the limit is {Limits.OptionalParameters}"
            );
        if (optional.Distinct(StringComparer.Ordinal).Count() < optional.Length)
            yield return new("optional", "an optional parameter is listed twice");
        if (candidates.Length > Limits.Candidates)
        {
            yield return new(
                "candidates",
                $"there are {Words.Count(candidates.Length)} candidates; the limit is {Limits.Candidates}"
            );
            yield break;
        }

        for (var i = 0; i < candidates.Length; i++)
        {
            if (Array.FindIndex(candidates, other => other.Name == candidates[i].Name) < i)
                yield return new($"candidates[{i}].name", $"two candidates are named {Words.Quote(candidates[i].Name)}");
            foreach (var name in candidates[i].Estimates.ToArray().Where(name => Array.IndexOf(optional, name) < 0))
                yield return new(
                    $"candidates[{i}].estimates",
                    $"{Words.Quote(name)} is not an optional parameter; {Words.Suggest(name, optional)}"
                );
        }

        if (candidates.Length == 0)
            yield break;
        foreach (
            var problem in Shares.Check(Array.ConvertAll(candidates, one => one.Weight), candidates.Length, "candidates.weight")
        )
            yield return problem;
    }
}
