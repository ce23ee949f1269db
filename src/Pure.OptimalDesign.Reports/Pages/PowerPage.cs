using Pure.OptimalDesign.Reports.Documents;
using Pure.OptimalDesign.Search;
using Pure.OptimalDesign.Simulation.Ranking;

namespace Pure.OptimalDesign.Reports.Pages;

/// <summary>The power of a study's designs at its n, where it has no target.</summary>
internal static class PowerPage
{
    public static Document Of(Evaluation result)
    {
        var study = result.Study;
        var designs = result.Designs.ToArray();
        var best = designs.MaxBy(design => design.Power.OrNull()!.Under(study.Test!))!;
        var among = designs.Length == 1 ? "" : $", the most powerful of {Words.Count(designs.Length)}";
        return new(
            "Power",
            study,
            [
                new Paragraph(
                    $"These figures are for {study.CountOfSubjects(study.NewSubjects)} in the design {Words.Quote(best.Name)}{among}.{Parts.Allocated(study.Experiment)}"
                        + TestText.OfDesign(study, best.Power),
                    Tone.Answer
                ),
                .. ListedDesigns.Remarks(designs, check: null),
                .. TeamSections.Implied(study),
                .. Parts.Notices(result.Notices),
                .. ListedDesigns.ForTeam(result, best),
                .. TestText.Powers(study, designs.Select(design => (design.Name, design.Power))),
                Scores.Designs(
                    study,
                    "Designs",
                    designs.Select(design => new NamedCounts(design.Name, design.Power.OrNull()!.Counts))
                ),
            ]
        );
    }
}
