using Pure.OptimalDesign.Formulas;

namespace Pure.OptimalDesign.Designs;

/// <summary>What the arms of a trial must be like to be run.</summary>
/// <param name="Supply">The doses that can be made.</param>
/// <param name="Subjects">n.</param>
/// <param name="MinSubjects">The least number of subjects in an arm.</param>
internal sealed record ArmRules(DoseSupply Supply, int Subjects, int MinSubjects)
{
    public DoseSpace Space => Supply.Space;

    public int MostArms => Math.Min(Space.MaxPoints ?? int.MaxValue, Subjects / MinSubjects);

    /// <summary>Efficient rounding that honours the floors and the least arm; null if n is too small for them.</summary>
    public ExactDesign? Round(ApproximateDesign design) =>
        Rounding.Efficient(design, Subjects, Array.ConvertAll(design.Arms, LeastCount)).OrNull();

    public int LeastCount(Arm arm) => Math.Max(MinSubjects, Space.LeastCount(arm, Subjects));

    /// <summary>Each rule that a design breaks, in words.</summary>
    public IEnumerable<string> Violations(ExactDesign design)
    {
        foreach (var violation in Space.Violations(design.ToShares()))
            yield return violation;
        var arms = design.Arms;
        for (var i = 0; i < arms.Length; i++)
        {
            var arm = arms[i];
            if (Space.Region.Allows(arm) && !Supply.Has(arm.Dose))
                yield return $"{arm.Text} is no multiple of doses.step";
            if (design.Counts[i] < MinSubjects)
                yield return $"{arm.Text} has fewer than {Words.Count(MinSubjects, "subject")}";
        }
    }
}
