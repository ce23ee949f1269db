using Pure.OptimalDesign.Designs;
using Pure.OptimalDesign.Simulation.Trials;
using Pure.OptimalDesign.Studies;

namespace Pure.OptimalDesign.Simulation.Ranking;

/// <summary>A design in whole subjects, under the name that a result gives it.</summary>
internal sealed record NamedCounts(string Name, ExactDesign Counts);

/// <summary>The designs that one of ours has to beat: the plain design and those that the study lists.</summary>
/// <param name="All">The listed ones in their order, and then the plain one unless it is among them.</param>
/// <param name="Plain">The plain one's position; null if n is too small for it.</param>
internal sealed record Rivals(NamedCounts[] All, int? Plain)
{
    /// <summary>A listed design with more doses than subjects is left out.</summary>
    public static Rivals Of(TrialSetting setting)
    {
        NamedCounts[] listed =
        [
            .. from one in setting.Study.Designs
            let counts = one.Design.Round(setting.Experiment.NewSubjects).OrNull()
            where counts is not null
            select new NamedCounts(one.Name, counts),
        ];
        if (PlainDesign.Of(setting) is not { } plain)
            return new(listed, Plain: null);
        var position = Array.FindIndex(listed, one => one.Counts.IsSameAs(plain));
        return position >= 0
            ? new(listed, position)
            : new([.. listed, new(FreeName(setting.Study, "plain"), plain)], listed.Length);
    }

    /// <summary>A name for a design of ours that no listed design has.</summary>
    public static string FreeName(Study study, string name) =>
        Enumerable
            .Range(1, study.Designs.Count + 1)
            .Select(i => i == 1 ? name : $"{name} {i}")
            .First(free => study.Designs.All(listed => listed.Name != free));

    /// <summary>The rule for ranking, from what each of these designs gave in a contest.</summary>
    public Scoring ScoringBy(Entrant[] entrants, Truth[] truths) => Scoring.Against(OfPlain(entrants)?.Tallies, truths);

    /// <summary>The plain design's item in a list that has one for each of these designs.</summary>
    public T? OfPlain<T>(IReadOnlyList<T> items)
        where T : class => Plain is { } plain ? items[plain] : null;
}
